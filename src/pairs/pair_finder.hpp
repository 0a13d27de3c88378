// The minimal pairs of one sentence that meet the options.
//
// A change is first tried on the tagged sentence, which is cheap. Only one that passes is parsed as
// text, with every reading of every word, and is kept if that gives no parse. It belongs to one
// thread.
#pragma once

#include <optional>
#include <random>
#include <set>
#include <string>
#include <vector>

#include "concord/pairs.hpp"
#include "pairs/cues.hpp"
#include "pairs/word_choice.hpp"

namespace concord::detail {

class PairFinder {
 public:
  /// The counts may be null. They, the options and the engine must outlive it.
  PairFinder(const Grammar& grammar, const PairOptions& options, const WordCounts* counts,
             std::mt19937_64& random);

  /// With `may_reword`, the chosen words are put into the sentence, which need not have them.
  std::vector<MinimalPair> pairs_of(const std::string& text, std::size_t most, bool may_reword);

 private:
  std::optional<TaggedSentence> tagged(const std::optional<std::string>& text);
  std::vector<MinimalPair> choose(const TaggedSentence& sentence, std::size_t most);
  bool confirm(const MinimalPair& pair);
  std::vector<WordChange> changes_in(const TaggedSentence& sentence);
  bool may_change(const PlacedWord& word) const;
  std::optional<MinimalPair> try_change(const TaggedSentence& sentence, const WordChange& change);
  std::optional<MinimalPair> pair_for(const TaggedSentence& sentence, const WordChange& change);
  bool has_right_gap(const TaggedSentence& sentence, const WordChange& change, MinimalPair& pair);

  const PairOptions& options_;
  std::mt19937_64& random_;
  Parser parser_;
  WordStock stock_;
  Probe probe_;
  CueFinder cues_;
  std::optional<Feature> feature_;
  std::vector<Construction> constructions_;
  std::vector<Construction> across_;
  std::vector<Construction> changed_categories_;
  WordChoice changed_words_;
  WordChoice words_;
  std::set<std::pair<std::string, std::string>> tried_;
  std::set<std::string> endless_features_;
};

}  // namespace concord::detail
