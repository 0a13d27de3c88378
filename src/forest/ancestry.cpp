#include "forest/ancestry.hpp"

#include <algorithm>
#include <utility>

#include "forest/components.hpp"

namespace concord::detail {

Ancestry::Ancestry(const PackedForest& forest) {
  if (!forest.is_cyclic()) return;
  members_.resize(forest.size());
  for_each_component(forest, [&](std::span<const NodeId> nodes) {
    if (nodes.size() == 1) return;
    const auto number = static_cast<std::uint32_t>(components_.size());
    // The nodes that were entered last lie lowest, and are best worked out first.
    std::uint32_t place = 0;
    for (const NodeId node : components_.emplace_back(nodes.rbegin(), nodes.rend())) {
      members_[static_cast<std::size_t>(node)] = {number, place++,
                                                  forest[node].role == NodeRole::phrase};
    }
  });
}

Vertex Ancestry::below(Vertex above, NodeId part) {
  const bool stays_on_cycle = !members_.empty() && at(part).component != 0 &&
                              at(part).component == at(above.node).component;
  if (!stays_on_cycle) return {part};
  if (!at(above.node).is_phrase) return {part, above.ancestors};
  std::vector<NodeId> set = phrases(above.ancestors);
  set.insert(std::ranges::lower_bound(set, above.node), above.node);
  const auto [entry, is_new] =
      numbers_.try_emplace(set, AncestorsId{static_cast<std::uint32_t>(sets_.size())});
  if (is_new) sets_.push_back(std::move(set));
  return {part, entry->second};
}

bool Ancestry::is_repeat(Vertex vertex) const {
  return std::ranges::binary_search(phrases(vertex.ancestors), vertex.node);
}

}  // namespace concord::detail
