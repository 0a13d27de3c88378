// As in Prolog, `np` and `np(_)` are different categories, which is seldom what was meant.
#pragma once

#include "grammar/model.hpp"

namespace concord::detail {

/// Warns of each daughter whose name is defined, but only with another number of arguments.
void check_arities(const GrammarModel& model, Faults& faults);

}  // namespace concord::detail
