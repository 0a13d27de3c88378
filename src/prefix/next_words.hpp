// The words, and their categories, that the predictions at the end of a prefix chart admit.
#pragma once

#include <map>
#include <vector>

#include "concord/next.hpp"
#include "prefix/prefix_chart.hpp"
#include "prefix/vocabulary.hpp"

namespace concord::detail {

/// Belongs to the table's thread.
class NextWords {
 public:
  NextWords(PredictionTable& table, Vocabulary& vocabulary, Watch& watch);

  /// Sets the categories and the words of the result, and whether there may be more. With `spells`,
  /// those are written words and not morphemes.
  void list(PrefixChart& chart, const NextOptions& options, bool spells, Continuations& result,
            Watch& watch);

 private:
  bool is_lexical(SymbolId prediction, Watch& watch);
  void list_words(PrefixChart& chart, const NextOptions& options, Continuations& result,
                  Watch& watch);
  void list_written_words(PrefixChart& chart, const NextOptions& options, Continuations& result,
                          Watch& watch);
  std::vector<SymbolId> word_beginnings();

  PredictionTable& table_;
  Vocabulary& vocabulary_;
  std::vector<Word> words_;
  std::vector<SymbolId> unlisted_categories_;
  std::map<Name, std::vector<SymbolId>> categories_;  // Of all words, listed or not.
};

}  // namespace concord::detail
