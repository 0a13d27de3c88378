// What is left of a typed rule when it has read some daughters: its mother and the other daughters,
// as one term, cut down as `omitted_for_surveys` says or, in GULP, by a ListRestrictor.
//
// Unlike the chart, which keeps the daughters themselves, this makes one of all the beginnings that
// can go on alike. That pays in a search over many more phrases than a sentence has. It belongs to
// one thread, and its calls clear the unifier.
#pragma once

#include <optional>
#include <vector>

#include "grammar/model.hpp"
#include "prefix/list_restrictor.hpp"
#include "terms/block_freezer.hpp"

namespace concord::detail {

/// A sentence must unify with one of these.
inline std::vector<TermId> roots_of(const GrammarModel& model) {
  return model.roots.empty() ? std::vector{model.start} : model.roots;
}

class Remainders {
 public:
  Remainders(const GrammarModel& model, Unifier& unifier);

  /// Of a rule that is a plain sequence.
  TermId whole(const Rule& rule);
  /// Of taking a phrase as a sentence, which has kNil for its mother.
  TermId of_root(TermId root) { return store_.compound(kGroup, {kNil, root}); }

  /// Whether it is a remainder, and not a mother.
  bool is_remainder(TermId term) const { return store_.is_compound(term, kGroup); }

  TermId next_daughter(TermId remainder) const { return store_.arguments(remainder)[1]; }

  /// The category of a word, cut down in the same way.
  TermId surveyed(TermId category);

  /// In TDL, lists are cut short only on demand, since over a sentence they cannot grow far.
  TermId shortened(TermId term);
  void coarsen() { restrictor_.coarsen(); }

  /// The next remainder, or else the mother, if the category unifies with the next daughter.
  std::optional<TermId> read(TermId remainder, TermId category);

  /// The same, if `unify(daughter, category)` holds of their values.
  template <typename Unify>
  std::optional<TermId> read(TermId remainder, TermId category, Unify unify) {
    unifier_.clear();
    const Parts parts = unifier_.parts(unifier_.instantiate(remainder));
    return unify(parts[1], unifier_.instantiate(category)) ? after_daughter(parts) : std::nullopt;
  }

 private:
  std::optional<TermId> after_daughter(Parts remainder);
  std::optional<TermId> frozen(Value value);

  Unifier& unifier_;
  TermStore& store_;
  std::vector<bool> omitted_;
  BlockFreezer freezer_{store_, &omitted_};
  ListRestrictor restrictor_;
  bool is_tdl_;
};

}  // namespace concord::detail
