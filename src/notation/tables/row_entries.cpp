#include "notation/tables/row_entries.hpp"

#include <algorithm>

namespace concord::detail {

RowEntries::RowEntries(GrammarModel& model)
    : model_(model),
      row_entry_(predicate_id(model.store.atom("row_entry"), 2)),
      unifier_(model.store) {
  if (model.clauses.find(row_entry_) != nullptr) lexicon_.emplace(model, unifier_);
  const Predicate* advice = model.clauses.find(predicate_id(model.store.atom("row_advice"), 1));
  if (advice == nullptr) return;
  for (const Clause& clause : advice->clauses()) {
    const TermId line = model.store.node(clause.head).arguments()[0];
    if (is_constant(line))
      advice_.append(advice_.empty() ? "" : "\n  ").append(model.store.text(line));
  }
}

std::span<const TermId> RowEntries::of(TermId row) {
  if (!is_defined()) return {&(as_written_ = row), 1};
  auto found = solved_.find(row);
  if (found == solved_.end()) found = solved_.emplace(row, solve(row)).first;
  return found->second;
}

std::vector<TermId> RowEntries::solve(TermId row) {
  std::vector<TermId> entries;
  for (const Clause& clause : model_.clauses.find(row_entry_)->clauses()) {
    unifier_.clear();
    const Frame frame = unifier_.open_frame(clause.tag_count);
    const Parts head = unifier_.parts({clause.head, frame});
    if (!unifier_.unify(head[0], unifier_.instantiate(row))) continue;
    lexicon_->solver().solve(clause, frame, [&](double) {
      const TermId entry = unifier_.freeze(head[1]);
      if (std::ranges::count(entries, entry) == 0) entries.push_back(entry);
      return true;
    });
  }
  return entries;
}

}  // namespace concord::detail
