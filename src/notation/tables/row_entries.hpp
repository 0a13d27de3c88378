// What a grammar makes of the rows of word tables. With `row_entry(Row, Entry)` it lets a table be
// simpler than its categories are, and with `row_advice(Text)` it says how a table should look.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include <boost/unordered/unordered_flat_map.hpp>

#include "grammar/model.hpp"
#include "lexicon/lexicon.hpp"

namespace concord::detail {

class RowEntries {
 public:
  explicit RowEntries(GrammarModel& model);

  /// Whether the grammar has `row_entry/2`.
  bool is_defined() const { return lexicon_.has_value(); }

  /// The categories for a row that has this one; none if the grammar refuses it. They last until
  /// the next call.
  std::span<const TermId> of(TermId row);

  /// Empty if the grammar gives none.
  const std::string& advice() const { return advice_; }

 private:
  std::vector<TermId> solve(TermId row);

  const GrammarModel& model_;
  PredicateId row_entry_;
  Unifier unifier_;
  std::optional<Lexicon> lexicon_;  // For its solver, which has the built-in predicates.
  std::string advice_;
  TermId as_written_ = kAny;
  boost::unordered_flat_map<TermId, std::vector<TermId>> solved_;
};

}  // namespace concord::detail
