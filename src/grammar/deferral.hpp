// Deferred values: the parts of categories that only build output.
//
// A slot is an argument of a category, or a feature of the category or of one of its arguments. It
// can be deferred when every daughter takes it into a variable of its own (a hole) that goes
// nowhere but into deferred slots of the mother. No unification can then fail because of it, so the
// chart may leave it out and pack the analyses that differ only there. Of such slots, those are
// deferred that feed, or are fed by, a rule that builds something round a hole, since only they
// grow.
//
// A hole may also reach the mother by way of builders (builders.hpp). A slot whose shape matters to
// one keeps a stand-in of that shape.
#pragma once

#include <compare>
#include <cstdint>
#include <vector>

#include <boost/unordered/unordered_flat_set.hpp>

#include "grammar/rule.hpp"
#include "solver/clauses.hpp"
#include "terms/unifier.hpp"

namespace concord::detail {

/// Thrown where it depends on deferred values whether two analyses are one tree. The sentence must
/// then be parsed with nothing deferred.
struct DeferralFailed {};

struct Slot {
  TermId name;
  std::uint32_t arity;  // 0 for a category that is a structure.
  std::uint32_t argument;
  TermId feature;  // kAny for the whole argument.

  Slot whole_argument() const { return {name, arity, argument, kAny}; }

  friend auto operator<=>(const Slot&, const Slot&) = default;
  friend std::size_t hash_value(const Slot& slot) {
    return Hasher().add(slot.name).add(slot.arity).add(slot.argument).add(slot.feature).hash();
  }
};

using SlotSet = boost::unordered_flat_set<Slot>;

/// Safe to share between threads.
class Deferral {
 public:
  /// Defers nothing.
  Deferral() = default;
  Deferral(const TermStore& store, const Rules& rules, const Clauses& clauses, TermId start);

  bool empty() const { return slots_.empty(); }

  /// Whether the rule's mother takes deferred values from its daughters.
  bool has_holes(RuleId rule) const { return rules_with_holes_.contains(rule); }

  /// If so, a mother that the chart builds says nothing of its real deferred values.
  bool has_stand_ins() const { return !shaped_.empty(); }

  /// The category without its deferred values.
  TermId strip(Unifier& unifier, TermId category) const;

 private:
  Value strip_category(Unifier& unifier, Value category, TermId name) const;
  Value left_in(Unifier& unifier, const Slot& slot, Value value) const;
  Value strip_features(Unifier& unifier, Value structure, Slot slot) const;

  SlotSet slots_;
  SlotSet shaped_;
  boost::unordered_flat_set<RuleId> rules_with_holes_;
};

}  // namespace concord::detail
