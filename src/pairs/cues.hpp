// Whether a change makes its feature clash, and with which other word.
//
// Both are found by experiment, so they hold for any grammar. The feature is to blame if the words
// parse once the new one has lost it. The cues are the fewest other words that would have to lose
// it instead. Where a rule gives a phrase its value, the phrase has to lose it, and its chief word
// is the cue. It belongs to one thread.
#pragma once

#include <optional>
#include <vector>

#include "concord/pairs.hpp"
#include "pairs/changes.hpp"
#include "pairs/construction.hpp"

namespace concord::detail {

inline bool is_bounded(PairOptions::Range range) { return range.min > 0 || range.max < SIZE_MAX; }

class CueFinder {
 public:
  /// The stock and the probe must outlive it. Throws Error if the options count nouns, and nothing
  /// shows which those are.
  CueFinder(WordStock& stock, Probe& probe, const PairOptions& options);

  bool clashes(const TaggedSentence& sentence, const WordChange& change);

  /// Of a change that clashes: a noun among its cues, or else the nearest.
  std::optional<std::size_t> cue_of(const TaggedSentence& sentence, const WordChange& change);

  MinimalPair::Cue describe(const TaggedSentence& sentence, const WordChange& change,
                            std::size_t cue);

 private:
  std::optional<std::size_t> cue_among_words(const TaggedSentence& sentence,
                                             const WordChange& change);
  std::optional<std::size_t> cue_among_phrases(const TaggedSentence& sentence,
                                               const WordChange& change);
  std::size_t chief_word_of(const Tree& phrase, const TaggedSentence& sentence);
  TermId loosened(TermId category, const Feature& feature);
  bool is_noun(const PlacedWord& word);

  WordStock& stock_;
  Probe& probe_;
  std::vector<Construction> nouns_;
};

}  // namespace concord::detail
