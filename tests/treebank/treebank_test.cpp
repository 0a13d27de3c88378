#include "concord/treebank.hpp"

#include <cmath>

#include <fmt/core.h>
#include <gmock/gmock.h>

#include "fixtures.hpp"

namespace concord {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

TreebankTree tree_from(const std::string& text) { return treebank_from_string(text).at(0); }

std::string induced_from(const std::string& trees, const InduceOptions& options = {.rare = 0}) {
  return induce(treebank_from_string(trees), options);
}

std::string best_in_treebank_shape(const std::string& grammar, std::string_view sentence) {
  const std::optional<Tree> best = parse_with(grammar, sentence).trees().next();
  return best ? to_string(to_treebank(*best)) : "no parse";
}

Score score_of(const std::string& gold, const std::string& test) {
  return score(tree_from(gold), tree_from(test));
}

TEST(TreebankReader, TakesAnyLayout) {
  const auto trees =
      treebank_from_string("*x* notice *x*\n# note\n( (S\n\t(NP(# #) ) ( , , )) )(X a b)\n(())");
  ASSERT_EQ(trees.size(), 3);
  EXPECT_EQ(to_string(trees[0]), "( (S (NP (# #)) (, ,)))");
  EXPECT_EQ(trees[1].location, (Location{"<string>", 4, 23}));
  EXPECT_THAT(words_of(trees[1]), ElementsAre("a", "b"));
  EXPECT_EQ(to_string(trees[2]), "()");
}

TEST(TreebankReader, ReportsEveryFaultWithItsPlace) {
  EXPECT_THAT(error_from([] { treebank_from_string("( (S (A a))\n( (A a)))\nwords\n(A a"); }),
              AllOf(HasSubstr(":1:1: error: this tree is never closed"),
                    HasSubstr(":2:9: error: this ) closes nothing"),
                    HasSubstr(":3:1: error: expected ( to begin a tree"),
                    HasSubstr(":4:1: error: this tree is never closed")));
}

TEST(TreebankReader, RefusesAWordWhoseOnlyTagIsEmptyBrackets) {
  EXPECT_THAT(error_from([] { treebank_from_string("(() Kim)"); }),
              HasSubstr(":1:5: error: this word has no tag"));
}

TEST(TreebankReader, StopsAtItsLimitOfDepth) {
  std::string text;
  for (int i = 0; i < 100'000; ++i) text += "(A ";
  EXPECT_THROW(treebank_from_string(text), LimitError);
}

TEST(Induce, DividesEachCountByThatOfItsMother) {
  EXPECT_THAT(induced_from("(S (NP (N a)) (V b) (NP (N a))) (S (NP (N c)) (V b) (NP (D d) (N a)))"),
              AllOf(HasSubstr("\nTOP -> S [1]\n"), HasSubstr("\nS -> NP V NP [1]\n"),
                    HasSubstr("\nNP -> N [0.75]\nNP -> D N [0.25]\n"),
                    HasSubstr("\nN -> 'a' [0.75]\nN -> 'c' [0.25]\n")));
}

const char* const kTracedTree =
    "( (S (NP-SBJ-1 (N a)) (VP=2 (V b) (NP (-NONE- *-1)) (-LRB- -LRB-))))";

TEST(Induce, DropsFunctionTagsAndEmptyPhrasesByDefault) {
  EXPECT_EQ(best_in_treebank_shape(induced_from(kTracedTree), "a b -LRB-"),
            "( (S (NP (N a)) (VP (V b) (-LRB- -LRB-))))");
}

TEST(Induce, KeepsThemWithoutTheirIndicesIfAsked) {
  const InduceOptions options{.function_tags = true, .empty_elements = true, .rare = 0};
  EXPECT_EQ(best_in_treebank_shape(induced_from(kTracedTree, options), "a b -LRB-"),
            "( (S (NP-SBJ (N a)) (VP (V b) (NP (-NONE- *)) (-LRB- -LRB-))))");
}

TEST(Induce, AnnotatesPhrasesButNotTags) {
  EXPECT_THAT(induced_from("(S (VP (V b) (NP (N a))))", {.parents = 2, .rare = 0}),
              AllOf(HasSubstr("\nVP^S^TOP -> V NP^VP^S [1]\n"), HasSubstr("\nNP^VP^S -> N [1]\n")));
}

TEST(Induce, MarkovisationAdmitsLongerRuns) {
  const std::string trees = "(NP (D d) (J j) (J j) (J j) (N n))";
  const std::string grammar = induced_from(trees, {.markov = 1, .rare = 0});
  EXPECT_THAT(grammar, HasSubstr("\nNP -> D NP<D> [1]\n"));
  // NP<J> goes on or ends with even odds, and does so after each J but the last.
  const std::optional<Tree> best = parse_with(grammar, "d j j j j j n").trees().next();
  EXPECT_NEAR(best ? std::exp(best->log_probability()) : 0, std::pow(0.5, 4), 1e-12);
  EXPECT_TRUE(parse_with(induced_from(trees), "d j j j j j n").empty());
}

TEST(Induce, GivesBackAnyLabelWhateverTheOptions) {
  const std::string tree =
      "( (S^<> (PRP$ it's) (_comma_ \") (A/B| (`` \\) (名詞 x) (→ y) (E- z)) (-LRB- w) (, ,)))";
  for (const std::size_t parents : {0, 1, 3}) {
    for (const std::optional<std::size_t> markov : {std::optional<std::size_t>(), {0}, {2}}) {
      const std::string grammar =
          induced_from(tree, {.parents = parents, .markov = markov, .rare = 0});
      EXPECT_EQ(best_in_treebank_shape(grammar, "it's \" \\ x y z w ,"), tree) << grammar;
    }
  }
}

TEST(Induce, TurnsAWordThatCannotBeQuotedIntoAClass) {
  EXPECT_THAT(induced_from("(N 5'11\")"), HasSubstr("\nN -> '<unknown word>' [1]\n"));
}

TEST(Induce, RefusesATreebankWithoutWords) {
  EXPECT_THAT(error_from([] { induced_from("() (S (-NONE- *))"); }), HasSubstr("no trees"));
}

TEST(Induce, LearnsClassesOfShapeAndSuffixFromRareWords) {
  std::string trees;
  for (char c = 'a'; c < 'a' + 20; ++c) {
    trees += fmt::format("(S (D the) (V x{0}ing) (N {0}{0}s) (P X{0}) (C {1}))", c, int{c});
  }
  const std::string grammar = induced_from(trees, {});
  EXPECT_THAT(grammar,
              AllOf(HasSubstr("D -> 'the' [1]"), Not(HasSubstr("xaing")),
                    HasSubstr("V -> '<unknown lower -ing>' [1]"),
                    HasSubstr("N -> '<unknown lower -s>' [1]"), HasSubstr("'<unknown word>'")));
}

TEST(Parseval, CountsLabelledBrackets) {
  // Gold: S 0-5, NP 0-1, VP 1-5, NP 2-5, NP 2-3, PP 3-5. The test has XP 1-3 for the two NPs.
  const Score result = score_of("(S (NP (N a)) (VP (V b) (NP (NP (N c)) (PP (P d) (N e)))))",
                                "(S (NP (N a)) (VP (XP (V b) (V c)) (PP (P d) (N e))))");
  EXPECT_DOUBLE_EQ(result.precision(), 4.0 / 5);
  EXPECT_DOUBLE_EQ(result.recall(), 4.0 / 6);
  EXPECT_DOUBLE_EQ(result.f1(), 8.0 / 11);
  EXPECT_DOUBLE_EQ(result.tagging_accuracy(), 4.0 / 5);
  EXPECT_EQ(result.crossing_brackets, 1);
  EXPECT_EQ(result.exact_matches, 0);
}

TEST(Parseval, IgnoresWhatEvalbIgnores) {
  const Score result =
      score_of("( (S (NP-SBJ=1 (N a) (, ,)) (VP (V b) (NP (-NONE- *)) (PRT (R c))) (X (. .))))",
               "(TOP (S (NP (N a)) (N ,) (VP (V b) (ADVP (R c)) (. .))))");
  EXPECT_EQ(result.gold_brackets, 4);
  EXPECT_EQ(result.exact_matches, 1);
  EXPECT_EQ(result.words, 3);
}

TEST(Parseval, MatchesARepeatedBracketOnlyOnce) {
  EXPECT_DOUBLE_EQ(score_of("(NP (N a))", "(NP (NP (N a)))").precision(), 0.5);
  EXPECT_DOUBLE_EQ(score_of("(NP (NP (N a)))", "(NP (N a))").recall(), 0.5);
}

TEST(Parseval, CountsNoParseAgainstRecall) {
  Score total = score_of("(NP (N a))", "(NP (N a))");
  total += score_of("(NP (N a))", "()");
  EXPECT_EQ(total.unparsed, 1);
  EXPECT_DOUBLE_EQ(total.precision(), 1);
  EXPECT_DOUBLE_EQ(total.recall(), 0.5);
}

TEST(Parseval, RefusesTreesWithDifferentWords) {
  EXPECT_THAT(error_from([] { score_of("(S (N a) (N b))", "(S (N a) (N c))"); }),
              HasSubstr("word 2 of this tree is \"c\""));
  EXPECT_THAT(error_from([] { score_of("(S (N a))", "(S (N a) (N c))"); }),
              HasSubstr("is missing"));
}

}  // namespace
}  // namespace concord
