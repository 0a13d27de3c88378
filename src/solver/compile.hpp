// Turns the body of a clause from a term into the graph of goals that the solver walks.
#pragma once

#include "solver/clauses.hpp"

namespace concord::detail {

/// The head and the body have one numbering of tags between them. A goal that has no place of its
/// own has that of the nearest kAt round it, or else none.
Clause compile_clause(TermStore& store, TermId head, TermId body, Place place);

/// The same from values.
Clause compile_clause(Unifier& unifier, Value head, Value body, Place place);

}  // namespace concord::detail
