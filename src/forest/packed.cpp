#include "forest/packed.hpp"

#include <algorithm>

namespace concord::detail {

void ForestBuilder::clear() {
  nodes_.assign(1, {});
  edges_.clear();
  reasons_.clear();
}

std::vector<NodeId> ForestBuilder::post_order(NodeId root,
                                              const std::function<void(NodeId)>& complete,
                                              bool& is_cyclic) {
  std::vector<NodeId> order{NodeId::none};
  std::vector<std::pair<NodeId, std::uint32_t>> path;  // A node, and its next edge to follow.
  const auto enter = [&](NodeId id) {
    if (id == NodeId::none || at(id).packed != NodeId::none) return false;
    if (at(id).is_open) {
      is_cyclic = true;
      return false;
    }
    if (complete && at(id).node.role == NodeRole::phrase) complete(id);
    at(id).is_open = true;
    path.emplace_back(id, at(id).last_edge);
    return true;
  };
  for (enter(root); !path.empty();) {
    const auto [id, next] = path.back();
    if (next == kNoEdge) {
      at(id).packed = NodeId{static_cast<std::uint32_t>(order.size())};
      order.push_back(id);
      path.pop_back();
      continue;
    }
    const LinkedEdge link = edges_[next];
    const bool has_daughter = at(id).node.role == NodeRole::item;
    if (!enter(link.edge.item()) && !(has_daughter && enter(link.edge.daughter()))) {
      path.back().second = link.previous;
    }
  }
  return order;
}

PackedForest ForestBuilder::finish(std::span<const NodeId> tops,
                                   const std::function<void(NodeId)>& complete) {
  PackedForest forest;
  if (tops.empty()) return forest;
  const NodeId root = add_node({.end = at(tops.front()).node.end});
  for (const NodeId top : tops) add_daughter(root, NodeId::none, top);

  const std::vector<NodeId> order = post_order(root, complete, forest.is_cyclic_);
  forest.nodes_.reserve(order.size());
  forest.first_edges_.reserve(order.size() + 1);
  for (const NodeId id : order) {
    const LinkedNode& linked = at(id);
    const std::size_t first = forest.edges_.size();
    forest.nodes_.push_back(linked.node);
    forest.first_edges_.push_back(static_cast<std::uint32_t>(first));
    for (std::uint32_t i = linked.last_edge; i != kNoEdge; i = edges_[i].previous) {
      const ForestEdge edge = edges_[i].edge;
      if (linked.node.role == NodeRole::item) {
        forest.edges_.emplace_back(at(edge.item()).packed, at(edge.daughter()).packed);
      } else {
        forest.edges_.emplace_back(at(edge.item()).packed,
                                   ReasonId{static_cast<std::uint32_t>(forest.reasons_.size())});
        forest.reasons_.push_back(reasons_[static_cast<std::size_t>(edge.reason())]);
      }
    }
    std::ranges::reverse(std::span(forest.edges_).subspan(first));
  }
  forest.first_edges_.push_back(static_cast<std::uint32_t>(forest.edges_.size()));
  return forest;
}

std::size_t ForestBuilder::memory() const {
  return nodes_.capacity() * sizeof(LinkedNode) + edges_.capacity() * sizeof(LinkedEdge) +
         reasons_.capacity() * sizeof(Reason);
}

}  // namespace concord::detail
