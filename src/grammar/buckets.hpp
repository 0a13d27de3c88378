// Values sorted into numbered buckets, all in one array.
#pragma once

#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

namespace concord::detail {

template <typename Key, typename T>
class Buckets {
 public:
  Buckets() = default;

  /// `fill(add)` calls `add(key, value)` for each value. It is run twice: to count, and to place.
  template <typename Fill>
  Buckets(std::size_t count, Fill fill) : starts_(count + 2) {
    fill([this](Key key, const T&) { ++starts_[static_cast<std::size_t>(key) + 2]; });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    values_.resize(starts_.back());
    fill([this](Key key, const T& value) {
      values_[starts_[static_cast<std::size_t>(key) + 1]++] = value;
    });
  }

  /// The values in the order in which they were added. A key past the last bucket has none.
  std::span<const T> operator[](Key key) const {
    const auto index = static_cast<std::size_t>(key);
    if (index + 2 >= starts_.size()) return {};
    return {values_.data() + starts_[index], values_.data() + starts_[index + 1]};
  }

 private:
  std::vector<std::uint32_t> starts_;
  std::vector<T> values_;
};

}  // namespace concord::detail
