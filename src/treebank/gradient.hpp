// What one sentence teaches, by inside and outside sums over its forest.
//
// A forest seldom holds the gold tree itself. So the likelihood is that of the trees that are
// nearest to it, among all, with a margin that grows with their errors (Gimpel and Smith 2012).
#pragma once

#include "concord/dependencies.hpp"
#include "forest/forest_data.hpp"
#include "treebank/learner.hpp"

namespace concord::detail {

/// False if the forest is too large.
bool add_gradient_of(const ForestData& forest, const DependencyTree& gold, WeightLearner& learner);

}  // namespace concord::detail
