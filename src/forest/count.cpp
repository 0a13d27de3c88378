#include "forest/count.hpp"

#include <algorithm>
#include <charconv>
#include <limits>

#include <boost/multiprecision/cpp_int.hpp>
#include <fmt/core.h>

namespace concord {
namespace detail {
namespace {

using BigCount = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                               boost::multiprecision::et_off>;

// `add_product(sum, a, b)` returns false if the sum overflowed.
template <typename Number, typename AddProduct>
std::optional<Number> sum_over_trees(const PackedForest& forest, AddProduct add_product) {
  std::vector<Number> counts(forest.size());
  const auto count = [&](NodeId id) -> Number& { return counts[static_cast<std::size_t>(id)]; };
  for (std::uint32_t i = 0; i < forest.size(); ++i) {
    const NodeId id{i};
    if (forest.edges(id).empty()) count(id) = 1;
    for (const ForestEdge edge : forest.edges(id)) {
      if (!add_product(count(id), count(edge.item()), count(forest.daughter(id, edge)))) {
        return std::nullopt;
      }
    }
  }
  return counts.back();
}

}  // namespace

Count count_trees(const PackedForest& forest) {
  if (forest.empty()) return 0;
  if (forest.is_cyclic()) return Count::read("inf");
  const auto add_small = [](std::uint64_t& sum, std::uint64_t a, std::uint64_t b) {
    return !__builtin_mul_overflow(a, b, &a) && !__builtin_add_overflow(sum, a, &sum);
  };
  if (const auto small = sum_over_trees<std::uint64_t>(forest, add_small)) return *small;
  BigCount product;
  const auto add_big = [&](BigCount& sum, const BigCount& a, const BigCount& b) {
    // Only empty phrases, each made of the one before twice over, can square a count at each step.
    constexpr std::size_t kMaxLimbs = 1U << 16U;
    if (a.backend().size() + b.backend().size() > kMaxLimbs) {
      throw LimitError(Limit::size, "the count is past the limit of a million digits");
    }
    sum += multiply(product, a, b);
    return true;
  };
  return Count::read(sum_over_trees<BigCount>(forest, add_big)->str());
}

}  // namespace detail

Count Count::read(std::string_view text) {
  const bool is_number = !text.empty() && text.find_first_not_of("0123456789") == std::string::npos;
  if (!is_number && text != "inf") throw Error(fmt::format("{} is not a count", text));
  Count count;
  count.text_ = text.substr(std::min(text.find_first_not_of('0'), text.size() - 1));
  return count;
}

std::optional<std::uint64_t> Count::value() const {
  std::uint64_t result = 0;
  const auto error = std::from_chars(text_.data(), text_.data() + text_.size(), result).ec;
  return error == std::errc{} ? std::optional(result) : std::nullopt;
}

}  // namespace concord
