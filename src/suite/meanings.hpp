// Compares the meanings of a sentence's parses with those that were recorded, as bags.
#pragma once

#include <span>
#include <vector>

#include "concord/suite.hpp"

namespace concord::detail {

/// Each recorded meaning needs a parse of its own. A profile may keep only some of a sentence's
/// meanings, so parses may be left over. It keeps to the limits of the options.
std::vector<MissingMeaning> missing_meanings(std::span<const Mrs> recorded, const Forest& forest,
                                             const ParseOptions& limits);

}  // namespace concord::detail
