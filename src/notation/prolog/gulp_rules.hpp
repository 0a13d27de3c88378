// Turns the answers of rule/2, id/2 and word/2 into rules.
#pragma once

#include <vector>

#include "grammar/model.hpp"
#include "notation/prolog/gulp_clause.hpp"
#include "solver/solver.hpp"

namespace concord::detail {

/// The clauses of a grammar that describe rules, in the order in which they were written.
struct RuleClauses {
  std::vector<CompiledClause> rules;  // For rule/2, id/2 and word/2.
  std::vector<Clause> precedences;    // For lp/2.
};

/// Adds to the model's rules and word clauses. Returns the mother of the first rule that is no
/// word/2 entry, if there is one.
std::optional<TermId> expand_rules(const RuleClauses& clauses, Solver& solver, Unifier& unifier,
                                   GrammarModel& model, Faults& faults);

}  // namespace concord::detail
