#include "concord/probability.hpp"

#include <array>
#include <cmath>
#include <limits>
#include <random>

#include <fmt/core.h>

#include "fixtures.hpp"

namespace concord {
namespace {

constexpr double kUnbounded = std::numeric_limits<double>::infinity();

double total_with(const std::string& grammar, std::string_view sentence) {
  return std::exp(log_probability(parse_with(grammar, sentence)));
}

TEST(Probability, SumsOverTheTrees) {
  // Four words have five binary trees, each of three branchings.
  EXPECT_NEAR(total_with("S -> S S [0.4] | 'a' [0.6]", "a a a a"),
              5 * std::pow(0.4, 3) * std::pow(0.6, 4), 1e-15);
}

TEST(Probability, IsZeroWithoutAParse) {
  EXPECT_EQ(log_probability(parse_with("S -> 'a' [1.0]", "a a")), -kUnbounded);
}

TEST(Probability, TakesTheWeightsOfGulpRules) {
  EXPECT_NEAR(total_with("s --> a, { weight(0.3) }.\n s --> [w], { weight(0.5) }.\n"
                         "a --> [w], { weight(0.2) }.",
                         "w"),
              0.3 * 0.2 + 0.5, 1e-15);
}

TEST(Probability, DoesNotUnderflow) {
  std::string sentence;
  for (int i = 0; i < 5000; ++i) sentence += "a ";
  const Forest forest = parse_with("S -> S 'a' [0.01] | 'a' [0.01] | S [0.5]", sentence);
  EXPECT_NEAR(log_probability(forest), 5000 * std::log(0.01 / (1 - 0.5)), 1e-6);
}

TEST(Probability, SolvesUnaryCycles) {
  // A = 0.2 + 0.5 B and B = 0.3 + 0.4 A + 0.1 B, so A = 0.33 / 0.7.
  EXPECT_NEAR(total_with("A -> 'w' [0.2] | B [0.5]\nB -> 'w' [0.3] | A [0.4] | B [0.1]", "w"),
              0.33 / 0.7, 1e-14);
}

TEST(Probability, SolvesACycleThatIsAlmostNeverLeft) {
  EXPECT_NEAR(total_with("S -> S [0.9999999] | 'a' [0.0000001]", "a"), 1, 1e-8);
}

TEST(Probability, TakesTheLeastRootForEmptyPhrases) {
  // E = 0.6 E² + 0.4 has the roots 2/3 and 1, and E = 0.5 E² + 0.5 has the double root 1.
  EXPECT_NEAR(total_with("S -> E 'a' [1.0]\nE -> E E [0.6] | [0.4]", "a"), 2.0 / 3, 1e-12);
  EXPECT_NEAR(total_with("S -> E 'a' [1.0]\nE -> E E [0.5] | [0.5]", "a"), 1, 1e-6);
}

TEST(Probability, IsInfiniteIfTheSumHasNoBound) {
  EXPECT_EQ(total_with("S -> S | 'a'", "a"), kUnbounded);
  EXPECT_EQ(total_with("S -> E 'a' [1.0]\nE -> E E [0.6] | [0.6]", "a"), kUnbounded);
}

TEST(Probability, IsZeroIfEveryTreeHasARuleOfNoWeight) {
  EXPECT_EQ(total_with("S -> A [0.0]\nA -> A [1.0] | 'a' [1.0]", "a"), 0);
}

// With so little weight on each rule, the trees after the first few hundred add almost nothing.
TEST(Probability, AgreesWithTheListedTreesOfRandomCyclicGrammars) {
  std::mt19937 random(1);
  int cyclic = 0;
  for (int round = 0; round < 40; ++round) {
    std::string grammar = "A -> 'w' [0.1]\n";
    for (int rule = 0; rule < 9; ++rule) {
      grammar += fmt::format("{} ->", "ABC"[random() % 3]);
      for (auto left = random() % 3; left-- > 0;) {
        grammar += std::array{" A", " B", " C", " 'w'"}[random() % 4];
      }
      grammar += fmt::format(" [0.0{}]\n", 1 + random() % 5);
    }
    const Forest forest = parse_with(grammar, round % 2 == 0 ? "w" : "w w");
    cyclic += forest.count().is_infinite() ? 1 : 0;
    double sum = 0;
    int listed = 0;
    for (const Tree& tree : forest.trees()) {
      sum += std::exp(tree.log_probability());
      if (++listed == 500) break;
    }
    EXPECT_NEAR(std::exp(log_probability(forest)), sum, sum * 1e-5) << grammar;
  }
  EXPECT_GE(cyclic, 10);
}

}  // namespace
}  // namespace concord
