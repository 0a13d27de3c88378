// The least changes of one word that may make a feature clash.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "pairs/feature.hpp"
#include "pairs/tagged_sentence.hpp"

namespace concord::detail {

struct WordChange {
  std::size_t word;
  const WordReading* reading;
  Feature feature;
  bool is_close;  // It is another form of the word, or is spelled much like it.
};

/// How far one category is from another. A clash counts for more than any other differences.
std::size_t distance_between(Unifier& unifier, TermId a, TermId b);

/// For the feature, or for each feature if there is none: a few changes to the word, the best
/// first. The fewer values clash the better, and of equals another form is better than a rival.
std::vector<WordChange> changes_of(const TaggedSentence& sentence, std::size_t word,
                                   const std::optional<Feature>& feature, WordStock& stock);

}  // namespace concord::detail
