// From a derivation to a tree with its features.
//
// The chart keeps each category as its own rule made it, less any deferred values. The rules are
// first applied again from the leaves up, which restores those values, and then all at once, which
// lets each node see what its mother and sisters bind.
#pragma once

#include "forest/forest_data.hpp"
#include "forest/ranking.hpp"

namespace concord::detail {

Tree resolve(const ForestData& forest, const Derivation& derivation);

/// The tokens that a derivation reads, from left to right.
TokenPath leaves_of(const PackedForest& forest, const Derivation& derivation);

}  // namespace concord::detail
