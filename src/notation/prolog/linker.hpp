// Sees to it that the goals of a grammar have something to call, and reports those that have not.
#pragma once

#include "notation/prolog/reach.hpp"

namespace concord::detail {

/// Notes whether the program is beyond GULP, as far as its text shows.
void survey_goals(Program& program, GrammarModel& model, const Reach& reach, const Solver& solver);

/// Gives the model the library, and its rules as clauses, if goals may need them.
void link_goals(const Program& program, GrammarModel& model, const Reach& reach,
                const Solver& solver, Unifier& unifier);

/// Reports what is reached and is undefined, unreadable or not to be honoured.
void check_goals(const Program& program, GrammarModel& model, const Reach& reach,
                 const Solver& solver, Faults& faults);

}  // namespace concord::detail
