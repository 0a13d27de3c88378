#include "forest/equations.hpp"

#include <boost/container/flat_map.hpp>

#include "concord/error.hpp"

namespace concord::detail {
namespace {

using EquationRow = boost::container::flat_map<std::uint32_t, LogReal>;

// 1 + a + a² + ...
LogReal geometric_sum(LogReal ratio) {
  constexpr double kRoundingOfOne = -1e-13;  // As in 0.1 + 0.2 + 0.7.
  return {ratio.log > kRoundingOfOne ? LogReal::kInfinity : -std::log(-std::expm1(ratio.log))};
}

// Solves x = rows · x + constants by Gaussian elimination, in a form that never subtracts.
std::vector<LogReal> solve_linear(std::vector<EquationRow> rows, std::vector<LogReal> constants) {
  for (std::uint32_t i = 0; i < rows.size(); ++i) {
    EquationRow& row = rows[i];
    while (!row.empty() && row.begin()->first <= i) {
      const auto [unknown, factor] = *row.begin();
      row.erase(row.begin());
      if (unknown == i) {
        const LogReal loops = geometric_sum(factor);
        for (auto& term : row) term.second = term.second * loops;
        constants[i] = constants[i] * loops;
      } else {
        for (const auto& [later, weight] : rows[unknown]) row[later] += factor * weight;
        constants[i] += factor * constants[unknown];
      }
    }
  }
  for (std::size_t i = rows.size(); i-- > 0;) {
    for (const auto& [later, weight] : rows[i]) constants[i] += weight * constants[later];
  }
  return constants;
}

std::vector<EquationRow> derivatives_at(std::span<const LogReal> values,
                                        std::span<const Product> products) {
  std::vector<EquationRow> rows(values.size());
  for (const Product& product : products) {
    EquationRow& row = rows[product.target];
    if (product.second != Product::kNoUnknown) {
      row[product.first] += product.weight * values[product.second];
      row[product.second] += product.weight * values[product.first];
    } else if (product.first != Product::kNoUnknown) {
      row[product.first] += product.weight;
    }
  }
  return rows;
}

}  // namespace

std::vector<LogReal> least_solution(std::size_t unknowns, std::span<const Product> products) {
  constexpr int kMaxSteps = 1000;
  constexpr LogReal kNegligibleShare{-32};  // About 1e-14.
  std::vector<LogReal> values(unknowns);
  std::vector<LogReal> shortfalls(unknowns);  // f(values) - values
  for (const Product& product : products) {
    if (product.first == Product::kNoUnknown) shortfalls[product.target] += product.weight;
  }
  for (int step = 0; step < kMaxSteps; ++step) {
    const std::vector<LogReal> gains = solve_linear(derivatives_at(values, products), shortfalls);
    // The step made up for all but what is quadratic in the gains.
    shortfalls.assign(unknowns, {});
    for (const Product& product : products) {
      if (product.second == Product::kNoUnknown) continue;
      shortfalls[product.target] += product.weight * gains[product.first] * gains[product.second];
    }
    bool is_solved = true;
    for (std::size_t i = 0; i < unknowns; ++i) {
      values[i] += gains[i];
      is_solved = is_solved && shortfalls[i].log <= (values[i] * kNegligibleShare).log;
    }
    if (is_solved) return values;
  }
  throw LimitError(Limit::steps, "the total probability did not settle in 1000 steps");
}

}  // namespace concord::detail
