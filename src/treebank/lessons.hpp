// What a gold tree teaches: the gradients of two conditional likelihoods over the same weights.
#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "concord/dependencies.hpp"
#include "forest/forest_data.hpp"
#include "treebank/learner.hpp"

namespace concord::detail {

/// A forest seldom holds the gold tree itself. So this favours those of its trees that are nearest
/// to it, over all of them, with a margin that grows with their errors (Gimpel and Smith 2012).
/// False if the forest is too large.
bool learn_from_forest(const ForestData& forest, const DependencyTree& gold,
                       WeightLearner& learner);

/// Needs no parse: each word's tag is favoured over the other tags, and its arc over those to other
/// heads and with other relations. So the sentences that the grammar fails on teach it of words
/// too.
class GoldLessons {
 public:
  explicit GoldLessons(std::span<const DependencyTree> treebank);

  void learn(const DependencyTree& gold, WeightLearner& learner) const;

 private:
  std::map<std::string, Label, std::less<>> tags_;
  std::map<std::string, std::map<std::string, Label, std::less<>>>
      relations_;  // By the dependent's tag.
};

}  // namespace concord::detail
