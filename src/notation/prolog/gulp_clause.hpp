// Reads one clause or DCG rule as a term, in which control constructs keep their meaning in Prolog
// and goals know their places.
#pragma once

#include <optional>

#include "notation/prolog/gulp_values.hpp"
#include "notation/prolog/program.hpp"

namespace concord::detail {

struct ReadClause {
  std::optional<Clause> clause;     // What goals may call.
  std::optional<WrittenRule> rule;  // What it says of the grammar.
};

/// Throws Fault.
ReadClause read_clause(const Syntax& syntax, ValueReader& values);

}  // namespace concord::detail
