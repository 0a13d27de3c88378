// Inside probabilities: for each node of a forest, the sum over its trees of the product of their
// weights. It is all done in logarithms, so nothing underflows.
//
// Nodes that lie on no cycle take one pass, daughters first. The nodes of a cycle are the unknowns
// of a system of equations, which is solved and not merely iterated: see equations.hpp.
#pragma once

#include "forest/packed.hpp"

namespace concord::detail {

/// The logarithm of the root's inside probability.
double log_inside(const PackedForest& forest);

}  // namespace concord::detail
