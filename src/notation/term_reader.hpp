// Reads one term that a user gave outside a grammar file.
#pragma once

#include <string>
#include <string_view>

#include "concord/term.hpp"
#include "grammar/model.hpp"

namespace concord::detail {

/// Throws Error, located in a text called `name`.
TermId read_term(std::string_view text, std::string name, Notation notation, bool has_nltk_features,
                 TermStore& store);

/// The same in a grammar's own notation.
TermId read_term(std::string_view text, std::string name, const GrammarModel& model,
                 TermStore& store);

}  // namespace concord::detail
