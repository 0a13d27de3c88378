// The path and the values of a clash, as messages give them.
#pragma once

#include <string>

#include "concord/term.hpp"
#include "explain/relaxed_unifier.hpp"

namespace concord::detail {

/// As `Term::at` takes it.
std::string path_text(const TermStore& store, const RelaxedClash& clash, Notation notation);

/// One of the clash's values, as the grammar would write it there.
std::string value_text(const TermStore& store, const RelaxedClash& clash, TermId value,
                       Notation notation);

}  // namespace concord::detail
