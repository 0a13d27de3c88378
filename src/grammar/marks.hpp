// The marks on a rule's daughters, which say how their head words depend on each other.
//
// A mark is an atom that names a relation, a variable of the rule, or one of the two below. Marks
// take no part in matching, so they never change a count.
#pragma once

#include <cstdint>
#include <string_view>

#include "terms/store.hpp"

namespace concord::detail {

inline constexpr TermId kUnmarked = kGroup;

/// Of each word but the first in a marked list, as in `[as, if]@mark`.
inline constexpr TermId kContinuation = kMark;

/// Of a phrase that takes the place of an empty one.
inline constexpr std::string_view kFillerMark = "filler";

/// A daughter's claim to be the head, the best first. Of equals, the first is the head.
enum class Headship : std::uint8_t { head, unmarked, marked, punctuation, continuation, empty };

Headship headship_of(const TermStore& store, TermId mark);

/// The atom that a daughter with this mark has when it is not the head.
TermId as_dependent(TermStore& store, TermId mark);

/// Whether the text can stand in CoNLL-U's column of relations.
bool is_relation_name(std::string_view text);

inline std::string_view without_subtype(std::string_view relation) {
  return relation.substr(0, relation.find(':'));
}

}  // namespace concord::detail
