#include <cmath>
#include <set>

#include <gmock/gmock.h>

#include "fixtures.hpp"

namespace concord {
namespace {

using testing::ElementsAre;

std::string tokens(std::size_t count) {
  std::string text;
  for (std::size_t i = 0; i < count; ++i) text += "a ";
  return text;
}

const char* const kBinary = "s --> s, s.  s --> [a].";

TEST(Count, IsExactPastSixtyFourBits) {
  // The Catalan numbers C(36), which is the last to fit, and C(37).
  EXPECT_EQ(parse_with(kBinary, tokens(37)).count().value(), 11959798385860453492U);
  const Count large = parse_with(kBinary, tokens(38)).count();
  EXPECT_EQ(to_string(large), "45950804324621742364");
  EXPECT_EQ(large.value(), std::nullopt);
}

TEST(Count, IsInfiniteOnlyIfAParseUsesTheCycle) {
  const std::string grammar = "s --> t, [b].  s --> [a], [c].  t --> t.  t --> [a].";
  EXPECT_TRUE(parse_with(grammar, "a b").count().is_infinite());
  EXPECT_EQ(count_with(grammar, "a c"), "1");
}

TEST(Trees, AreAllDistinctAndAsManyAsTheCount) {
  const std::vector<std::string> trees = brackets_of(parse_with(kBinary, tokens(7)));
  EXPECT_EQ(trees.size(), 132);
  EXPECT_EQ(std::set(trees.begin(), trees.end()).size(), 132);
}

TEST(Trees, ComeLazilyFromAHugeForest) {
  EXPECT_EQ(brackets_of(parse_with(kBinary, tokens(60)), 3).size(), 3);
}

TEST(Trees, ComeSmallestFirstFromACyclicForest) {
  EXPECT_THAT(brackets_of(parse_with("s --> s.  s --> [a].", "a"), 3),
              ElementsAre("(s a)", "(s (s a))", "(s (s (s a)))"));
}

TEST(Trees, ComeInOrderOfProbabilityThenSizeThenLateAttachment) {
  const Forest forest = parse_with(R"(
    s --> [a], [a], [a], { weight(0.25) }.
    s --> x, y.  s --> y, x.  s --> x, x, x, { weight(0.5) }.  s --> x, z.
    x --> [a].  y --> [a], [a].  z --> y.)",
                                   "a a a");
  EXPECT_THAT(brackets_of(forest),
              ElementsAre("(s (x a) (y a a))", "(s (y a a) (x a))", "(s (x a) (z (y a a)))",
                          "(s (x a) (x a) (x a))", "(s a a a)"));
  EXPECT_DOUBLE_EQ(
      parse_with("S -> A A [0.5]\nA -> 'a' [0.2]", "a a").trees().next()->log_probability(),
      std::log(0.5 * 0.2 * 0.2));
}

TEST(Trees, ComeInTheSameOrderWhateverWasParsedBefore) {
  const Grammar grammar = Grammar::load("grammars/agreement.glp");
  const std::string sentence = "the sheep saw the sheep near the sheep in the garden";
  Parser used(grammar);
  used.parse("I saw geese near them");
  EXPECT_EQ(brackets_of(used.parse(sentence)), brackets_of(Parser(grammar).parse(sentence)));
}

TEST(Trees, ShowWhatTheMotherAndSistersBind) {
  const Tree tree =
      *parse_with("s --> n(num:N), v(num:N).  n(_) --> [sheep].  v(num:pl) --> [graze].",
                  "sheep graze")
           .trees()
           .next();
  const Tree noun = tree.daughters()[0];
  EXPECT_EQ(to_string(noun.category()), "n(num:pl)");
  EXPECT_EQ(to_string(noun.own_category()), "n(_)");
  EXPECT_EQ(noun.rule(), (Location{"<string>", 1, 28}));
  EXPECT_EQ(std::pair(noun.start(), noun.end()), std::pair(0UL, 1UL));
}

TEST(Trees, ShowWhatTheStartCategoryBinds) {
  EXPECT_THAT(brackets_of(parse_with(":- start(n(num:pl)).  n(_) --> [sheep].", "sheep")),
              ElementsAre("(n(num:pl) sheep)"));
}

TEST(Trees, TagAValueThatTwoNodesShare) {
  const Tree tree =
      *parse_with("s --> n(A), v(A).  n(x:1) --> [a].  v(y:2) --> [b].", "a b").trees().next();
  EXPECT_EQ(tree.daughters()[0].category().at("1")->tag().value(),
            tree.daughters()[1].category().at("1")->tag().value());
}

TEST(Trees, MayBeAsDeepAsTheSentenceIsLong) {
  for (const char* grammar : {"s --> [a], s.  s --> [a].", "s --> s, [a].  s --> [a]."}) {
    // Each token adds "(s", " a", a space and ")".
    EXPECT_EQ(to_brackets(*parse_with(grammar, tokens(20'000)).trees().next()).size(),
              6 * 20'000 - 1);
  }
}

}  // namespace
}  // namespace concord
