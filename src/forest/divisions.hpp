// Which of the ways to divide a sentence its parses take.
#pragma once

#include <vector>

#include "forest/forest_data.hpp"

namespace concord::detail {

/// The tokens that some parse reads, in order.
std::vector<std::uint32_t> tokens_read(const ForestData& forest);

/// The path of the first tree, or if there is none the lattice's best.
TokenPath first_division(const ForestData& forest);

}  // namespace concord::detail
