// Where the parses of a sentence part.
//
// They part at each phrase of the forest that can be built in several ways. Where those ways differ
// only in the features of a daughter, the cause is further down, and is followed there.
#pragma once

#include "concord/explain.hpp"
#include "forest/forest_data.hpp"
#include "text/watch.hpp"

namespace concord::detail {

/// Sets the forks of the explanation, and whether they are complete.
void find_forks(const ForestData& forest, Watch& watch, Explanation& explanation);

}  // namespace concord::detail
