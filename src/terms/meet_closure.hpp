// Adds types to a hierarchy until any two that have a common subtype have a greatest one.
//
// A type is taken as the set of the types at and below it (Aït-Kaci and others 1989), and those
// sets are closed under intersection. Two types that lie apart can share only what lies below a
// type of several parents, so the sets hold only such types, and are short.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace concord::detail {

/// How many types a hierarchy may have, with its added meets.
inline constexpr std::size_t kMaxTypes = 100'000;

struct AddedMeet {
  std::vector<std::uint32_t> parents;  // The nearest of the given types above it.
  std::vector<std::uint32_t>
      children;  // Given and added types, which with theirs are all below it.
};

/// The types are numbered so that each comes after its `parents`, and the added ones go on from
/// there. Throws LimitError past kMaxTypes.
std::vector<AddedMeet> missing_meets(std::span<const std::vector<std::uint32_t>> parents);

}  // namespace concord::detail
