#include "forest/packed.hpp"

#include <algorithm>

namespace concord::detail {

std::vector<std::uint32_t> PackedForest::tokens_of_entry(ForestEdge edge) const {
  std::vector<std::uint32_t> tokens;
  while (edge.item() != NodeId::none) {
    edge = edges(edge.item()).front();
    tokens.insert(tokens.begin(), (*this)[edge.daughter()].token);
  }
  return tokens;
}

void ForestBuilder::clear() {
  nodes_.assign(1, {});
  edges_.clear();
  reasons_.clear();
  for (std::vector<std::uint32_t>& rooms : vacant_) rooms.clear();
}

void ForestBuilder::double_room(GrowingNode& node) {
  const auto exponent = static_cast<std::size_t>(std::countr_zero(node.edge_count));
  std::vector<std::uint32_t>& larger = vacant_[exponent + 1];
  if (larger.empty()) {
    larger.push_back(static_cast<std::uint32_t>(edges_.size()));
    edges_.resize(edges_.size() + 2 * std::size_t{node.edge_count});
  }
  std::copy_n(&edges_[node.first_edge], node.edge_count, &edges_[larger.back()]);
  if (exponent > 0) vacant_[exponent].push_back(node.first_edge);
  node.first_edge = larger.back();
  larger.pop_back();
}

std::vector<NodeId> ForestBuilder::post_order(NodeId root,
                                              const std::function<void(NodeId)>& complete,
                                              bool& is_cyclic) {
  std::vector<NodeId> order{NodeId::none};
  std::vector<std::pair<NodeId, std::uint32_t>> path;  // A node, and its edges left to follow.
  const auto enter = [&](NodeId id) {
    if (id == NodeId::none || at(id).packed != NodeId::none) return false;
    if (at(id).is_open) {
      is_cyclic = true;
      return false;
    }
    if (complete && at(id).node.role == NodeRole::phrase) complete(id);
    at(id).is_open = true;
    path.emplace_back(id, at(id).edge_count);
    return true;
  };
  for (enter(root); !path.empty();) {
    const auto [id, left] = path.back();
    if (left == 0) {
      at(id).packed = NodeId{static_cast<std::uint32_t>(order.size())};
      order.push_back(id);
      path.pop_back();
      continue;
    }
    const ForestEdge edge = edges_[at(id).first_edge + left - 1];
    const bool has_daughter = at(id).node.role == NodeRole::item;
    if (!enter(edge.item()) && !(has_daughter && enter(edge.daughter()))) --path.back().second;
  }
  return order;
}

PackedForest ForestBuilder::finish(std::span<const NodeId> tops,
                                   const std::function<void(NodeId)>& complete) {
  PackedForest forest;
  if (tops.empty()) return forest;
  const NodeId root = add_node({NodeRole::item, kAny, 0, at(tops.front()).node.end});
  for (const NodeId top : tops) add_daughter(root, NodeId::none, top);

  const std::vector<NodeId> order = post_order(root, complete, forest.is_cyclic_);
  forest.nodes_.reserve(order.size());
  forest.first_edges_.reserve(order.size() + 1);
  std::size_t edge_count = 0;
  for (const NodeId id : order) edge_count += at(id).edge_count;
  forest.edges_.reserve(edge_count);
  for (const NodeId id : order) {
    const GrowingNode& growing = at(id);
    forest.nodes_.push_back(growing.node);
    forest.first_edges_.push_back(static_cast<std::uint32_t>(forest.edges_.size()));
    for (const ForestEdge edge :
         std::span(edges_).subspan(growing.first_edge, growing.edge_count)) {
      if (growing.node.role == NodeRole::item) {
        forest.edges_.emplace_back(at(edge.item()).packed, at(edge.daughter()).packed);
      } else {
        forest.edges_.emplace_back(at(edge.item()).packed,
                                   ReasonId{static_cast<std::uint32_t>(forest.reasons_.size())});
        forest.reasons_.push_back(reasons_[static_cast<std::size_t>(edge.reason())]);
      }
    }
  }
  forest.first_edges_.push_back(static_cast<std::uint32_t>(forest.edges_.size()));
  return forest;
}

std::size_t ForestBuilder::memory() const {
  return nodes_.capacity() * sizeof(GrowingNode) + edges_.capacity() * sizeof(ForestEdge) +
         reasons_.capacity() * sizeof(Reason);
}

}  // namespace concord::detail
