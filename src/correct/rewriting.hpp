// From edits of words to changes of characters, which keep the writer's capitals, quotes and
// spaces.
#pragma once

#include <string_view>
#include <vector>

#include "concord/correct.hpp"
#include "correct/edit_search.hpp"

namespace concord::detail {

/// Their characters are those of the sentence as it was given.
std::vector<Correction> corrections_for(const Findings& findings, std::string_view sentence,
                                        const GrammarModel& model);

}  // namespace concord::detail
