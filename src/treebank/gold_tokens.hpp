// A gold tree in terms of a forest's tokens, with which it is aligned by characters.
#pragma once

#include <vector>

#include "forest/annotator.hpp"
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
  void add_first_heads(Annotator& annotator);
  bool has_head(const DependencyWord& word, TaggedWord head) const;

  const DependencyTree& gold_;
  std::vector<Extent> words_;
  std::vector<Extent> tokens_;
  std::vector<const DependencyWord*> tops_;
  /// By word: those that a rule may hang it on, and from which `ud_raise/2` or `ud_forward/2` would
  /// pass it to its own head. They count from 1.
  std::vector<std::vector<std::size_t>> first_heads_;
  std::vector<bool> cuts_word_;  // It begins a word, where the gold tree begins none.
};

}  // namespace concord::detail
