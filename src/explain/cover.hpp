// What a rejected sentence is made of.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "concord/parser.hpp"

namespace concord::detail {

/// The fewest phrases that cover the most tokens. Those over the same tokens must come with the
/// last built first. A word gets the highest, such as np, and several words the lowest.
std::vector<Constituent> fewest_covering(std::span<const Constituent> phrases, std::size_t length);

}  // namespace concord::detail
