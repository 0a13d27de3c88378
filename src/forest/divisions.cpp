#include "forest/divisions.hpp"

#include <algorithm>

#include "forest/resolve.hpp"
#include "forest/tree_order.hpp"

namespace concord::detail {

std::vector<std::uint32_t> tokens_read(const ForestData& forest) {
  std::vector<std::uint32_t> tokens;
  for (std::uint32_t i = 0; i < forest.packed.size(); ++i) {
    const ForestNode& node = forest.packed[NodeId{i}];
    if (node.role == NodeRole::word) tokens.push_back(node.token);
  }
  std::ranges::sort(tokens);
  return tokens;
}

TokenPath first_division(const ForestData& forest) {
  const std::optional<Derivation> first =
      forest.packed.empty() ? std::nullopt : TreeOrder(forest, true).next();
  return first ? leaves_of(forest.packed, *first) : best_path(forest.tokens);
}

}  // namespace concord::detail
