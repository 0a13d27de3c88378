// What the Penn Treebank's labels mean.
#pragma once

#include <span>
#include <string_view>

#include "concord/treebank.hpp"

namespace concord::detail {

/// The tag of an empty element, such as a trace.
inline constexpr std::string_view kEmptyTag = "-NONE-";

/// The name for the outermost bracket, which belongs to no analysis.
inline constexpr std::string_view kTopLabel = "TOP";

/// Whether the node is a part of speech: one with a single word below it.
bool is_tag(const TreebankTree& node);

bool is_empty_element(const TreebankTree& node);

/// What lies within the outermost bracket, or the tree itself if it has no such bracket.
std::span<const TreebankTree> top_phrases(const TreebankTree& tree);

/// `NP` for `NP-SBJ-1`.
std::string_view bare_label(std::string_view label);

/// `NP-SBJ` for `NP-SBJ-1` and `NP-SBJ=2`, and `*T*` for `*T*-1`.
std::string_view without_indices(std::string_view label);

}  // namespace concord::detail
