// The words, and their categories, that the predictions at the end of a prefix chart admit.
//
// Looking words up is most of the work in a large lexicon. Counts give the order of the words
// beforehand, so with them only as many are looked up as are asked for.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <vector>

#include "concord/next.hpp"
#include "prefix/forward_weights.hpp"
#include "prefix/prefix_chart.hpp"
#include "prefix/vocabulary.hpp"
#include "prefix/word_counts.hpp"

namespace concord::detail {

/// Belongs to the table's thread.
class NextWords {
 public:
  NextWords(PredictionTable& table, Vocabulary& vocabulary, Watch& watch);

  /// Sets the categories and the words of the result, and whether there may be more. `prefix` has
  /// the tokens, unless words are divided: the words are then written ones, and not morphemes.
  void list(PrefixChart& chart, std::optional<std::span<const Token>> prefix,
            const NextOptions& options, Continuations& result, Watch& watch);

 private:
  class Offers;

  bool is_lexical(SymbolId prediction, Watch& watch);
  void list_words(PrefixChart& chart, std::span<const Token> prefix, const NextOptions& options,
                  Continuations& result, Watch& watch);
  /// Each of these returns whether there is room for more.
  bool offer_by_counts(const WordCounts& counts, std::span<const Token> prefix, Offers& offers);
  bool offer_by_weights(ForwardWeights& forward, std::span<const Token> prefix, Offers& offers,
                        Watch& watch);
  void offer_completions(Offers& offers, Continuations& result, Watch& watch);
  void list_written_words(PrefixChart& chart, const NextOptions& options, Continuations& result,
                          Watch& watch);
  std::vector<SymbolId> word_beginnings();

  PredictionTable& table_;
  Vocabulary& vocabulary_;
  std::optional<WordCounts> counts_;
  std::optional<ForwardWeights> forward_;  // If there are weights, and no counts.
  std::vector<Word> words_;                // Empty if they are looked up as they are needed.
  std::vector<SymbolId> unlisted_categories_;
  std::map<Name, std::vector<SymbolId>> categories_;  // Of all words, listed or not.
};

}  // namespace concord::detail
