// Reads trees in the Penn Treebank's bracketed form, laid out in any way.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "concord/treebank.hpp"

namespace concord::detail {

/// All work on a TreebankTree recurses, so whatever makes one holds it to this.
inline constexpr std::size_t kMaxTreebankDepth = 1000;

/// Throws Error with every fault.
std::vector<TreebankTree> read_bracketed_trees(std::string name, std::string bytes,
                                               const Encoding& encoding = {});

}  // namespace concord::detail
