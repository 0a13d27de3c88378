// Random choices. The engine's bits are the same everywhere, and are turned into choices here,
// since the standard distributions differ between libraries.
#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <optional>
#include <random>
#include <span>
#include <vector>

namespace concord::detail {

/// From 0 up to 1.
inline double draw_fraction(std::mt19937_64& random) {
  return static_cast<double>(random() >> 11U) * 0x1p-53;
}

/// The place of one of the weights, in proportion to it. Nothing if none is above 0.
inline std::optional<std::size_t> draw_by_weight(std::span<const double> weights,
                                                 std::mt19937_64& random) {
  const double mark = draw_fraction(random) * std::accumulate(weights.begin(), weights.end(), 0.0);
  std::optional<std::size_t> drawn;
  double sum = 0;
  for (std::size_t i = 0; i < weights.size() && sum <= mark; ++i) {
    if (weights[i] > 0) drawn = i;
    sum += weights[i];
  }
  return drawn;
}

/// Weighted values that are drawn from again and again.
template <typename Value>
class Urn {
 public:
  void add(Value value, double weight) {
    if (weight <= 0) return;
    values_.push_back(std::move(value));
    sums_.push_back(total() + weight);
  }

  bool empty() const { return sums_.empty(); }
  double total() const { return empty() ? 0 : sums_.back(); }

  /// It must not be empty.
  const Value& draw(std::mt19937_64& random) const {
    const auto place =
        std::upper_bound(sums_.begin(), sums_.end() - 1, draw_fraction(random) * total());
    return values_[static_cast<std::size_t>(place - sums_.begin())];
  }

 private:
  std::vector<Value> values_;
  std::vector<double> sums_;
};

template <typename Value>
void shuffle(std::vector<Value>& values, std::mt19937_64& random) {
  for (std::size_t left = values.size(); left > 1; --left)
    std::swap(values[left - 1], values[random() % left]);
}

}  // namespace concord::detail
