// The words that rules might take whose goals judge a token only once they have it.
#pragma once

#include <vector>

#include "grammar/model.hpp"

namespace concord::detail {

/// Candidates, for the goals to confirm: what the goals give when they are run without a token, the
/// constants of goals and of facts, and two small numbers. The store must be one over the model's.
std::vector<TermId> goal_words(const GrammarModel& model, TermStore& store);

}  // namespace concord::detail
