// The directive that gives labels to the nodes of trees in GULP.
//
//     :- label('NP', head:noun..spr:[]).
//     :- label(_/G, gap:[G|_]).
#pragma once

#include "grammar/labels.hpp"
#include "notation/prolog/gulp_values.hpp"

namespace concord::detail {

/// Throws Fault.
void add_label(const Syntax& directive, ValueReader& values, Labels& labels);

}  // namespace concord::detail
