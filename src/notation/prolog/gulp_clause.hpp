// Compiles one GULP clause or DCG rule.
//
// A DCG rule becomes a clause for rule/2, whose goals are those in its braces. The daughters are a
// list in which a list is a run of words, `?(E)`, `*(E)` and `+(E)` are as written, and a compound
// of kGroup holds alternatives, each a list of daughters. Alternatives that hold braces cannot wait
// for the parser, so they become a choice among the goals.
#pragma once

#include <string_view>
#include <vector>

#include "notation/prolog/gulp_values.hpp"
#include "solver/clauses.hpp"

namespace concord::detail {

struct CompiledClause {
  Clause clause;
  /// A group of the variables that occur both in a repeated daughter and in a goal, or kAny.
  TermId shared_variables = kAny;
  bool is_dcg = false;
};

/// Throws Fault.
CompiledClause compile_clause(const Syntax& syntax, ValueReader& values);

}  // namespace concord::detail
