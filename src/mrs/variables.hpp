// The sort and the properties of a variable: by the grammar's mapping, or else by custom.
#pragma once

#include <string>

#include "concord/mrs.hpp"
#include "grammar/tdl_grammar.hpp"

namespace concord::detail {

/// Without a rule for it, the sort is that of the usual type above the variable's, or `u`.
std::string sort_of_variable(const TermStore& store, const TdlGrammar& grammar, TermId variable);

/// Without a mapping, each path to a simple value is a property, such as `PNG.PER`.
Mrs::Pairs properties_of_variable(const TermStore& store, const TdlGrammar& grammar,
                                  TermId variable, std::string_view sort);

}  // namespace concord::detail
