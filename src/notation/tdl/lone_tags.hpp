// The tags that a definition uses only once, which `check` reports.
#pragma once

#include "grammar/model.hpp"
#include "notation/tdl/text.hpp"

namespace concord::detail {

/// Adds them to the model's lone variables.
void note_lone_tags(const TdlText& text, GrammarModel& model);

}  // namespace concord::detail
