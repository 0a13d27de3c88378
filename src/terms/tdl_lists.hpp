// The lists among the structures of a TDL grammar, for whatever writes them in angle brackets.
//
// A list's cells have the type that introduces FIRST and REST, and it ends in the type `null`.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "terms/types.hpp"

namespace concord::detail {

struct TdlList {
  enum class End : std::uint8_t { closed, open, other };

  std::vector<TermId> members;
  End end = End::other;
  TermId tail = kAny;
};

/// Whether subtypes of the types of lists count as them, which loses those types.
enum class ListTypes : std::uint8_t { exact, any };

/// Nothing if the term is no list with members or an end. It stops at a tail that has a tag.
std::optional<TdlList> as_tdl_list(const TermStore& store, TermId term, ListTypes wanted);

}  // namespace concord::detail
