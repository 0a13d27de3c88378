// How far a sentence can be read from the left, and what it is made of.
#pragma once

#include <span>
#include <vector>

#include "chart/engine.hpp"
#include "concord/explain.hpp"
#include "forest/watch.hpp"

namespace concord::detail {

/// All but the cover. It runs Earley's algorithm without look-ahead, since the engine's chart never
/// makes the items that the next token rules out, and those are what was expected.
Explanation::DeadEnd find_dead_end(const GrammarModel& model, const Sentence& sentence,
                                   Unifier& unifier, Watch& watch);

/// The fewest phrases that cover the most tokens. Those over the same tokens must come with the
/// last built first. A word gets the highest, such as np, and several words the lowest.
std::vector<Constituent> fewest_covering(std::span<const Constituent> phrases, std::size_t length);

}  // namespace concord::detail
