// The chart and the automaton keep their many small lists as slices of a few large arrays.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace concord::detail {

/// Unlike a span, it stays valid as its array grows.
struct Slice {
  std::uint32_t first = 0;
  std::uint32_t end = 0;

  template <typename T>
  std::span<const T> of(const std::vector<T>& all) const {
    return {all.data() + first, all.data() + end};
  }
  std::size_t size() const { return end - first; }
  bool empty() const { return first == end; }
};

/// The elements that have been added to an array since it had `first`.
template <typename T>
Slice added_since(std::size_t first, const std::vector<T>& all) {
  return {static_cast<std::uint32_t>(first), static_cast<std::uint32_t>(all.size())};
}

template <typename... Vectors>
std::size_t bytes_in(const Vectors&... vectors) {
  return ((vectors.capacity() * sizeof(typename Vectors::value_type)) + ...);
}

template <typename... Tables>
std::size_t bytes_in_tables(const Tables&... tables) {
  return ((tables.bucket_count() * (sizeof(typename Tables::value_type) + 1)) + ...);
}

}  // namespace concord::detail
