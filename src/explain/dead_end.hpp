// How far a sentence can be read from the left, and what was expected there.
//
// The prefix chart reads it, so the place is the one that `next` gives. The engine's own chart
// would not do: its predictions only filter, and it never makes the items that the next token rules
// out, which are what was expected.
#pragma once

#include <cstddef>
#include <optional>

#include "chart/engine.hpp"
#include "concord/explain.hpp"
#include "prefix/prefix_chart.hpp"
#include "prefix/vocabulary.hpp"

namespace concord::detail {

/// Keeps what it learns of the grammar from one sentence to the next. It belongs to one thread, and
/// is of no more use once it has thrown.
class DeadEndFinder {
 public:
  explicit DeadEndFinder(const GrammarModel& model)
      : table_(model), vocabulary_(table_), look_ahead_(model.index, true) {}

  /// All but the cover.
  Explanation::DeadEnd find(const ReadSentence& read_chain, Watch& watch);

  /// A path of a lattice that can be read about as far as any.
  TokenPath furthest_path(const Sentence& sentence, Watch& watch);

  std::size_t memory() const {
    return table_.memory() + look_ahead_.memory() + (chart_ ? chart_->memory() : 0);
  }

 private:
  PrefixChart& read(const Sentence& sentence, Watch& watch);

  PredictionTable table_;
  Vocabulary vocabulary_;
  LookAhead look_ahead_;
  std::optional<PrefixChart> chart_;
};

}  // namespace concord::detail
