// The mothers of a TDL grammar's rules, with types as general as no daughter can tell from their
// own.
//
// Each rule has a type to itself, so phrases of two rules would otherwise never pack.
#pragma once

#include <vector>

#include "grammar/model.hpp"

namespace concord::detail {

/// By rule, with the rule's tags, in a store over the grammar's.
std::vector<TermId> general_mothers(const GrammarModel& model, TermStore& store);

}  // namespace concord::detail
