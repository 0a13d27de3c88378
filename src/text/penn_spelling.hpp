// How the Penn Treebank's format spells brackets and quotes.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace concord::detail {

/// The text with `-LRB-` and `-RRB-` for round brackets and `_` for white space, so that it can
/// stand in a bracketed tree.
std::string penn_escape(std::string_view text);

/// What a treebank may have in place of a bracket or a quote. Empty for any other token.
std::vector<std::string> penn_spellings(std::string_view token);

}  // namespace concord::detail
