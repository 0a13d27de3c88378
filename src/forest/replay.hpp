// Resolves a tree of a grammar with goals, by matching its rules again and running their goals on
// the real values. Of each rule's answers it takes the one that the chart recorded.
#pragma once

#include <span>
#include <vector>

#include "forest/forest_data.hpp"
#include "forest/ranking.hpp"
#include "grammar/matcher.hpp"

namespace concord::detail {

/// A category for each node of a derivation. A word's is kAny.
struct NodeCategories {
  std::vector<TermId> own;    // As the node's rule and daughters make it.
  std::vector<TermId> shown;  // With all that the tree binds, and one numbering of tags.
};

/// `paths` has the step for each daughter of a node whose rule is no plain sequence.
NodeCategories replay(const ForestData& forest, const Derivation& derivation,
                      std::span<const std::vector<StepId>> paths, Matcher& matcher,
                      Unifier& unifier);

}  // namespace concord::detail
