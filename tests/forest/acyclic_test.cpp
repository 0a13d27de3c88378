#include <map>
#include <random>
#include <set>
#include <string>
#include <tuple>
#include <vector>

#include <gmock/gmock.h>

#include "fixtures.hpp"

namespace concord {
namespace {

std::vector<Tree> acyclic_trees_of(const Forest& forest, std::size_t most = 100'000) {
  std::vector<Tree> trees;
  for (const Tree& tree : forest.acyclic_trees()) {
    trees.push_back(tree);
    if (trees.size() == most) break;
  }
  return trees;
}

std::vector<std::string> acyclic_brackets(const std::string& grammar, const std::string& sentence) {
  std::vector<std::string> texts;
  for (const Tree& tree : acyclic_trees_of(parse_with(grammar, sentence)))
    texts.push_back(to_brackets(tree));
  return texts;
}

// Each of the categories derives each, and the word.
std::string every_unary_rule(int categories) {
  std::string text;
  for (int mother = 0; mother < categories; ++mother) {
    text += "C" + std::to_string(mother) + " -> 'a'";
    for (int other = 0; other < categories; ++other) text += " | C" + std::to_string(other);
    text += '\n';
  }
  return text;
}

// Counts the trees over a run of the word `a` by trying every rule at every place.
struct BranchCounter {
  using Phrase = std::tuple<char, int, int>;

  std::size_t of_symbol(char symbol, int start, int end) {
    if (symbol == 'a') return end == start + 1 ? 1 : 0;
    if (!branch.insert({symbol, start, end}).second) return 0;
    std::size_t sum = 0;
    for (const std::string& body : rules[symbol]) sum += of_body(body, start, end);
    branch.erase({symbol, start, end});
    return sum;
  }

  std::size_t of_body(const std::string& body, int start, int end) {
    if (body.empty()) return start == end ? 1 : 0;
    std::size_t sum = 0;
    for (int split = start; split <= end; ++split) {
      const std::size_t rest = of_body(body.substr(1), split, end);
      if (rest > 0) sum += rest * of_symbol(body[0], start, split);
    }
    return sum;
  }

  std::map<char, std::set<std::string>> rules;
  std::set<Phrase> branch;
};

TEST(AcyclicTrees, GoRoundNoCycle) {
  EXPECT_THAT(
      acyclic_brackets("S -> A | B\nA -> A | B | 'a'\nB -> A | 'a'", "a"),
      testing::UnorderedElementsAre("(S (A a))", "(S (B a))", "(S (A (B a)))", "(S (B (A a)))"));
}

TEST(AcyclicTrees, MayRepeatANameWithOtherFeatures) {
  EXPECT_EQ(
      acyclic_brackets("s --> x(_).  x(1) --> x(0).  x(0) --> x(1).  x(0) --> [a].", "a").size(),
      2);
}

TEST(AcyclicTrees, AreAllTheTreesWhereThereIsNoCycle) {
  const std::string grammar = "S -> S S | 'a'";
  EXPECT_EQ(acyclic_brackets(grammar, "a a a a a"), brackets_of(parse_with(grammar, "a a a a a")));
}

TEST(AcyclicTrees, AreThePathsThroughACompleteGraph) {
  // The arrangements of up to four other categories: 1 + 4 + 12 + 24 + 24.
  EXPECT_EQ(acyclic_brackets(every_unary_rule(5), "a").size(), 65);
}

TEST(AcyclicTrees, ComeLazilyFromAHugeCycle) {
  EXPECT_EQ(acyclic_trees_of(parse_with(every_unary_rule(40), "a"), 100).size(), 100);
}

TEST(AcyclicTrees, AreAsManyAsASearchFindsAndComeInOrderOfProbability) {
  std::mt19937 random(1);
  std::size_t cyclic = 0;
  for (int round = 0; round < 150; ++round) {
    BranchCounter counter{{{'S', {"A"}}, {'A', {"a"}}, {'B', {"a"}}}, {}};
    for (int i = 0; i < 5; ++i) {
      std::string body((random() % 6 + 2) / 3, ' ');
      for (char& symbol : body) symbol = "SABa"[random() % 4];
      counter.rules["SAB"[random() % 3]].insert(body);
    }
    std::string text = "% start S";
    for (const auto& [mother, bodies] : counter.rules) {
      for (const std::string& body : bodies) {
        text += std::string("\n") + mother + " ->";
        for (const char symbol : body) text += symbol == 'a' ? " 'a'" : std::string(" ") + symbol;
        text += " [0." + std::to_string(random() % 9 + 1) + "]";
      }
    }
    const std::size_t expected = counter.of_symbol('S', 0, 2);
    if (expected > 500) continue;
    const Forest forest = parse_with(text, "a a");
    const std::vector<Tree> trees = acyclic_trees_of(forest);
    std::set<std::string> distinct;
    for (const Tree& tree : trees) distinct.insert(to_brackets(tree));
    EXPECT_EQ(trees.size(), expected) << text;
    EXPECT_EQ(distinct.size(), expected) << text;
    for (std::size_t i = 1; i < trees.size(); ++i)
      EXPECT_LE(trees[i].log_probability(), trees[i - 1].log_probability() + 1e-6) << text;
    if (forest.count().is_infinite()) ++cyclic;
  }
  EXPECT_GT(cyclic, 30);
}

}  // namespace
}  // namespace concord
