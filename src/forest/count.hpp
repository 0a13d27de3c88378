// Counting trees: one pass over the forest, in 64 bits if they are enough.
#pragma once

#include "concord/forest.hpp"
#include "forest/packed.hpp"

namespace concord::detail {

Count count_trees(const PackedForest& forest);

}  // namespace concord::detail
