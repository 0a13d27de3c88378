// What there is to say of the ways to divide words into morphemes.
#pragma once

#include "concord/explain.hpp"
#include "forest/forest_data.hpp"

namespace concord::detail {

/// Adds the stretches of text that the parses divide in different ways.
void find_divisions(const ForestData& forest, Explanation& explanation);

/// Adds how far each unknown word can be divided.
void find_beginnings(Lexicon& lexicon, Explanation& explanation);

}  // namespace concord::detail
