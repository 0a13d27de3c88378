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

/// The mother, if the daughters unify with those of the rule, which is a plain sequence. As in
/// DELPH-IN's parsers, a cycle matters only if the mother holds it. Clears the unifier.
inline std::optional<TermId> apply_rule(const Rule& rule, std::span<const TermId> daughters,
                                        Unifier& unifier, BlockFreezer& freezer) {
  unifier.clear();
  const Frame frame = unifier.open_frame(rule.tag_count);
  for (std::size_t i = 0; i < daughters.size(); ++i) {
    if (!unifier.unify_allowing_cycles({rule.daughters[i], frame},
                                       unifier.instantiate(daughters[i])))
      return std::nullopt;
  }
  return freezer.freeze(unifier, {rule.mother, frame});
}

}  // namespace concord::detail
