// The strategies. Each searches the whole sentence, records its steps, and concludes the run.
#pragma once

#include "textbook/run.hpp"

namespace concord::detail::textbook {

void parse_earley(Run& run);
void parse_left_corner(Run& run);
void parse_cyk(Run& run);
void parse_top_down(Run& run);

/// These two need a grammar without empty rules.
void parse_kilbury(Run& run);
void parse_shift_reduce(Run& run);

}  // namespace concord::detail::textbook
