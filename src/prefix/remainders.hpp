// What is left of a TDL rule when it has read some daughters: its mother and the other daughters,
// as one term, with the omissions of a survey (see lexicon/signs.hpp).
//
// Unlike the chart, which keeps the daughters themselves, this makes one of all the beginnings that
// can go on alike. That pays in a search over many more phrases than a sentence has. It belongs to
// one thread, and its calls clear the unifier.
#pragma once

#include <optional>
#include <vector>

#include "lexicon/signs.hpp"
#include "terms/block_freezer.hpp"

namespace concord::detail {

class Remainders {
 public:
  Remainders(const GrammarModel& model, Unifier& unifier)
      : unifier_(unifier), store_(unifier.store()), omitted_(omitted_for_surveys(model)) {}

  TermId whole(const Rule& rule) {
    std::vector<TermId> parts{rule.mother};
    parts.insert(parts.end(), rule.daughters.begin(), rule.daughters.end());
    return store_.compound(kGroup, parts);
  }

  /// Whether it is a remainder, and not a mother.
  bool is_remainder(TermId term) const { return store_.is_compound(term, kGroup); }

  TermId next_daughter(TermId remainder) const { return store_.arguments(remainder)[1]; }

  /// The category with the same omissions.
  TermId surveyed(TermId category) {
    unifier_.clear();
    return freezer_.freeze(unifier_, unifier_.instantiate(category)).value_or(category);
  }

  /// The next remainder, or else the mother, if `unify(daughter, category)` holds of their values.
  template <typename Unify>
  std::optional<TermId> read(TermId remainder, TermId category, Unify unify) {
    unifier_.clear();
    const Parts parts = unifier_.parts(unifier_.instantiate(remainder));
    if (!unify(parts[1], unifier_.instantiate(category))) return std::nullopt;
    std::vector<Value> left{parts[0]};
    for (std::size_t i = 2; i < parts.size(); ++i) left.push_back(parts[i]);
    return freezer_.freeze(unifier_, left.size() == 1 ? left[0] : unifier_.compound(kGroup, left));
  }
  std::optional<TermId> read(TermId remainder, TermId category) {
    return read(remainder, category,
                [this](Value a, Value b) { return unifier_.unify_allowing_cycles(a, b); });
  }

 private:
  Unifier& unifier_;
  TermStore& store_;
  std::vector<bool> omitted_;
  BlockFreezer freezer_{store_, &omitted_};
};

}  // namespace concord::detail
