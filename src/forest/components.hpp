// The strongly connected components of a forest, by Tarjan's algorithm, in one pass over its edges.
#pragma once

#include <functional>
#include <span>

#include "forest/packed.hpp"

namespace concord::detail {

/// Visits daughters first, and gives a component's nodes in the order in which they were entered.
/// No edge names its own node, so a component is a cycle just if it has more than one.
void for_each_component(const PackedForest& forest,
                        const std::function<void(std::span<const NodeId>)>& visit);

}  // namespace concord::detail
