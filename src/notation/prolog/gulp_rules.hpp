// Makes the model's rules and word clauses out of those that were written.
#pragma once

#include <optional>

#include "notation/prolog/reach.hpp"

namespace concord::detail {

/// Returns the mother of the first rule that is no word/2 entry, if there is one. The limits hold
/// for the goals of each clause.
std::optional<TermId> expand_rules(Program& program, const Reach& reach, Solver& solver,
                                   Unifier& unifier, GrammarModel& model, const LoadOptions& limits,
                                   Faults& faults);

}  // namespace concord::detail
