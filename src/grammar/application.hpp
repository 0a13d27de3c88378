// Applying a typed rule to all of its daughters at once.
//
// The values that such a rule carries from one daughter to the next are most of a sign, so to store
// them for each partial match would cost more than to unify the first daughter again.
#pragma once

#include <optional>
#include <span>

#include "grammar/rule.hpp"
#include "terms/block_freezer.hpp"

namespace concord::detail {

struct Application {
  TermId mother = kAny;  // If the rule does not apply.
  /// How many daughters unified. The unifier is left with those, in the rule's frame.
  std::size_t unified = 0;
  Frame frame{};
};

/// The rule must be a plain sequence. As in DELPH-IN's parsers, a cycle matters only if the mother
/// holds it. Clears the unifier first.
inline Application apply_rule(const Rule& rule, std::span<const TermId> daughters, Unifier& unifier,
                              BlockFreezer& freezer) {
  unifier.clear();
  const Frame frame = unifier.open_frame(rule.tag_count);
  for (std::size_t i = 0; i < daughters.size(); ++i) {
    const Unifier::Mark mark = unifier.mark();
    if (unifier.unify_allowing_cycles({rule.daughters[i], frame},
                                      unifier.instantiate(daughters[i])))
      continue;
    unifier.undo(mark);
    return {kAny, i, frame};
  }
  return {freezer.freeze(unifier, {rule.mother, frame}).value_or(kAny), daughters.size(), frame};
}

}  // namespace concord::detail
