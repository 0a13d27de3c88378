// The marks on a rule's daughters, which say how their head words depend on each other.
//
// A mark is an atom that names a relation, a variable of the rule, or one of the two below. Marks
// take no part in matching, so they never change a count.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string_view>

#include "terms/term_id.hpp"

namespace concord::detail {

inline constexpr TermId kUnmarked = kGroup;

/// Of each word but the first in a marked list, as in `[as, if]@mark`.
inline constexpr TermId kContinuation = kMark;

/// Whether the text can stand in CoNLL-U's column of relations.
inline bool is_relation_name(std::string_view text) {
  return !text.empty() &&
         std::ranges::none_of(text, [](unsigned char byte) { return byte <= ' '; });
}

}  // namespace concord::detail
