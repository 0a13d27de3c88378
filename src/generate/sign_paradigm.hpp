// A stem's paradigm in a TDL grammar: what its lexical rules make of the stem's entries.
#pragma once

#include "concord/paradigm.hpp"

namespace concord::detail {

/// A category is the lexical type of an entry, and the stem and each spelling rule is a morpheme.
Paradigm sign_paradigm(const Grammar& grammar, std::string_view stem,
                       const ParadigmOptions& options);

}  // namespace concord::detail
