// A gold tree in terms of a forest's tokens, with which it is aligned by characters.
#pragma once

#include <vector>

#include "forest/features.hpp"
#include "forest/forest_data.hpp"
#include "treebank/spacing.hpp"

namespace concord::detail {

/// Throws Error unless each word's heads lead to the root.
void require_tree(const DependencyTree& gold);

class GoldTokens {
 public:
  GoldTokens(const ForestData& forest, const DependencyTree& gold);

  /// How much of the gold tree the factor has. A right head counts for 1.
  double gain(const Factor& factor) const;

 private:
  const DependencyWord* top_word_in(Extent token) const;

  const DependencyTree& gold_;
  std::vector<Extent> words_;
  std::vector<Extent> tokens_;
  std::vector<const DependencyWord*> tops_;
  std::vector<bool> cuts_word_;  // It begins a word, where the gold tree begins none.
};

}  // namespace concord::detail
