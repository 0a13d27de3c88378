// What one sentence teaches, by inside and outside sums over its forest.
//
// A forest seldom holds the gold tree itself. So the likelihood is that of the trees that are
// nearest to it, among all, with a margin that grows with their errors (Gimpel and Smith 2012).
#pragma once

#include "forest/head_graph.hpp"
#include "treebank/gold_tokens.hpp"
#include "treebank/learner.hpp"

namespace concord::detail {

/// The graph has the scores of the learner's weights.
void add_gradient_of(const HeadGraph& graph, const GoldTokens& tokens, WeightLearner& learner);

}  // namespace concord::detail
