// The least solution of equations x = f(x), where each f is a sum of products of a weight and at
// most two unknowns.
//
// Unary cycles give linear equations, which one elimination solves. Only empty phrases can put two
// unknowns in a product. Those take Newton's method (Etessami and Yannakakis 2009), which gains at
// least a bit at each step where plain iteration may take millions of steps for six digits.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

namespace concord::detail {

/// A number from 0 to infinity, held as its logarithm. Zero times infinity is zero.
struct LogReal {
  static constexpr double kInfinity = std::numeric_limits<double>::infinity();

  double log = -kInfinity;

  bool is_zero() const { return log == -kInfinity; }

  friend LogReal operator*(LogReal a, LogReal b) {
    return a.is_zero() || b.is_zero() ? LogReal{} : LogReal{a.log + b.log};
  }
  LogReal& operator+=(LogReal other) {
    const double low = std::min(log, other.log);
    log = std::max(log, other.log);
    if (std::isfinite(low)) log += std::log1p(std::exp(low - log));
    return *this;
  }
};

/// One term of the sum that the unknown `target` equals.
struct Product {
  static constexpr std::uint32_t kNoUnknown = ~0U;

  std::uint32_t target;
  LogReal weight;
  std::uint32_t first = kNoUnknown;
  std::uint32_t second = kNoUnknown;  // Only if there is a first.
};

/// An unknown whose sum has no bound is infinite.
std::vector<LogReal> least_solution(std::size_t unknowns, std::span<const Product> products);

}  // namespace concord::detail
