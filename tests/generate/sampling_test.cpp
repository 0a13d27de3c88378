// Exact samples, patterns, the order of next words, and sentences drawn by counts.
#include <cmath>
#include <map>
#include <set>

#include <gmock/gmock.h>

#include "concord/count.hpp"
#include "concord/generate.hpp"
#include "concord/next.hpp"
#include "concord/probability.hpp"
#include "fixtures.hpp"
#include "scratch_folder.hpp"

namespace concord {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::UnorderedElementsAre;
using Shares = std::map<std::string, double>;

std::vector<std::string> generated(const Grammar& grammar, const GenerateOptions& options,
                                   std::size_t most = 1000) {
  Generator generator(grammar, options);
  std::vector<std::string> texts;
  while (texts.size() < most) {
    const std::optional<GeneratedSentence> sentence = generator.next();
    if (!sentence) break;
    texts.push_back(to_string(*sentence));
  }
  return texts;
}

// Each count must lie within four standard deviations. The shares are out of `total`.
void expect_shares(const Grammar& grammar, GenerateOptions options, const Shares& shares,
                   double total) {
  constexpr std::size_t kDraws = 3000;
  options.seed = 1;
  options.draw = Draw::exact;
  const std::vector<std::string> drawn = generated(grammar, options, kDraws);
  for (const auto& [text, share] : shares) {
    const double p = share / total;
    EXPECT_NEAR(std::ranges::count(drawn, text), kDraws * p, 4 * std::sqrt(kDraws * p * (1 - p)))
        << text;
  }
}

const char* const kCatalan = "S -> S S [0.3] | 'a' [0.7]";

TEST(ExactSamples, OfAProbabilisticGrammarCountEveryTreeOfASentence) {
  const Grammar grammar = Grammar::from_string(kCatalan);
  ASSERT_TRUE(is_probabilistic(grammar));
  const Shares shares{{"a", 0.7},
                      {"a a", 0.3 * 0.49},
                      {"a a a", 2 * 0.09 * 0.343},
                      {"a a a a", 5 * 0.027 * 0.2401}};
  expect_shares(grammar, {.max_length = 1000}, shares, 1);
}

TEST(ExactSamples, AreSharedOutAmongTheLengthsAskedFor) {
  expect_shares(Grammar::from_string(kCatalan), {.min_length = 2, .max_length = 3},
                {{"a a", 0.147}, {"a a a", 0.06174}}, 0.147 + 0.06174);
}

TEST(ExactSamples, ComeAtALengthThatChanceWouldNeverReach) {
  const Grammar grammar = Grammar::from_string("S -> 'a' S [0.01] | 'a' [0.74] | 'b' [0.25]");
  expect_shares(grammar, {.min_length = 6, .max_length = 6}, {{"a a a a a b", 0.25}}, 0.99);
}

TEST(ExactSamples, OfAFeatureGrammarGoByTheProductOfItsWeights) {
  const Grammar grammar = Grammar::from_string(R"(
    s --> n(N), v(N).
    s --> [hush], { weight(0.1) }.
    n(sg) --> [kim] ; [lee].
    n(pl) --> [dogs], { weight(0.5) }.
    v(sg) --> [barks], { weight(0.2) }.
    v(pl) --> [bark].)");
  ASSERT_FALSE(is_probabilistic(grammar));
  expect_shares(grammar, {},
                {{"hush", 0.1}, {"kim barks", 0.2}, {"lee barks", 0.2}, {"dogs bark", 0.5}}, 1);
}

TEST(ExactSamples, SumTheTreesThatGoRoundACycle) {
  const Grammar grammar =
      Grammar::from_string("s --> x ; [b].  x --> x, { weight(0.75) }.  x --> [a].");
  expect_shares(grammar, {.max_length = 2}, {{"a", 4}, {"b", 1}}, 5);
}

TEST(ExactSamples, AgreeWithTheParsersProbabilitiesWhereThereAreEmptyPhrases) {
  const Grammar grammar =
      Grammar::from_string("S -> A A 'c' [1.0]\nA -> 'a' [0.3] | 'b' A [0.2] | [0.5]");
  Shares shares;
  for (const char* text : {"c", "a c", "b c", "a a c", "b a c", "a b c"})
    shares[text] = std::exp(log_probability(Parser(grammar).parse(text)));
  expect_shares(grammar, {.max_length = 100}, shares, 1);
}

TEST(ExactSamples, AreRefusedWhereTheWeightsHaveNoSum) {
  const Grammar grammar = Grammar::from_string("s --> s ; [a].");
  EXPECT_THAT(error_from([&] { generated(grammar, {.seed = 1, .draw = Draw::exact}); }),
              HasSubstr("no finite sum"));
}

const char* const kPets = R"(
  s --> np(N), v(N).
  np(N) --> [the], n(N), ?(( [near], np(_) )).
  n(sg) --> [dog] ; [cat].     n(pl) --> [dogs].
  v(sg) --> [barks] ; [purrs]. v(pl) --> [bark].)";

TEST(Patterns, GiveEachFillingOnce) {
  const Grammar grammar = Grammar::from_string(kPets);
  EXPECT_THAT(generated(grammar, {.pattern = "the _ near the cat _"}),
              ElementsAre("the dog near the cat barks", "the dog near the cat purrs",
                          "the cat near the cat barks", "the cat near the cat purrs",
                          "the dogs near the cat bark"));
  EXPECT_THAT(generated(grammar, {.pattern = "The _ bark."}), ElementsAre("The dogs bark"));
  EXPECT_THAT(generated(grammar, {.pattern = "the dog barks"}), ElementsAre("the dog barks"));
  EXPECT_THAT(generated(grammar, {.pattern = "_ _ _ _"}), ElementsAre());
  EXPECT_THAT(generated(grammar, {.seed = 1, .pattern = "_ _ _ _"}), ElementsAre());
}

TEST(Patterns, AreDrawnByTheWeights) {
  const Grammar grammar =
      Grammar::from_string("S -> 'a' 'x' [0.1] | 'b' 'x' [0.3] | 'a' 'y' [0.6]");
  expect_shares(grammar, {.pattern = "_ x"}, {{"a x", 0.1}, {"b x", 0.3}}, 0.4);
}

TEST(Patterns, AreDrawnEvenWhereTheWeightsHaveNoSum) {
  const std::vector<std::string> drawn =
      generated(Grammar::from_string("s --> s ; [a] ; [b]."), {.seed = 1, .pattern = "_"}, 20);
  EXPECT_THAT(std::set(drawn.begin(), drawn.end()), ElementsAre("a", "b"));
}

TEST(Patterns, RefuseAnUnknownWord) {
  EXPECT_THAT(error_from([] { Generator(Grammar::from_string(kPets), {.pattern = "the dgos _"}); }),
              HasSubstr("did you mean \"dogs\"?"));
}

Shares next_shares(const Grammar& grammar, std::string_view text) {
  Prefix prefix(grammar);
  prefix.assign(text);
  const std::vector<NextWord> words = prefix.next().words;
  EXPECT_TRUE(std::ranges::is_sorted(words, std::greater(), &NextWord::probability));
  Shares shares;
  for (const NextWord& each : words) shares[each.word] = each.probability.value_or(-1);
  return shares;
}

auto has_share(const char* word, double share) {
  return testing::Pair(word, testing::DoubleNear(share, 1e-6));
}

TEST(NextWords, HaveTheirProbabilitiesUnderLeftRecursionAndEmptyPhrases) {
  const Grammar grammar = Grammar::from_string(R"(
    S -> NP V [1.0]
    NP -> NP 'and' NP [0.2] | D 'cats' [0.5] | 'kim' [0.3]
    D -> 'the' [0.6] | [0.4]
    V -> 'ran' [0.25] | 'slept' [0.75])");
  EXPECT_THAT(next_shares(grammar, ""),
              UnorderedElementsAre(has_share("the", 0.375), has_share("kim", 0.375),
                                   has_share("cats", 0.25)));
  EXPECT_THAT(
      next_shares(grammar, "kim"),
      UnorderedElementsAre(has_share("slept", 0.6), has_share("ran", 0.2), has_share("and", 0.2)));
}

TEST(NextWords, WeighTheReadingsOfThePrefix) {
  const Grammar grammar = Grammar::from_string(R"(
    S -> A 'x' [0.5] | B 'y' [0.5]
    A -> 'w' [0.1] | 'a' [0.9]
    B -> 'w' [0.4] | 'b' [0.6])");
  EXPECT_THAT(next_shares(grammar, "w"),
              UnorderedElementsAre(has_share("x", 0.2), has_share("y", 0.8)));
}

class CountedGrammar : public testing::Test {
 protected:
  static constexpr const char* kRules = R"(
    s --> np@nsubj, v, ['.']@punct.
    np --> d@det, n.
    d --> [the] ; [a].  n --> [dog] ; [cat] ; [owl].  v --> [barks] ; [purrs] ; [hoots].)";

  CountedGrammar() {
    Counter counter(Grammar::from_string(kRules));
    for (const char* text : {"The dog barks.", "The dog barks.", "A dog purrs.", "The cat purrs.",
                             "Nonsense the cat."})
      counter.add(text);
    folder_.write("g.counts", counter.text());
  }

  Grammar load(const std::string& rules = kRules, const LoadOptions& options = {}) const {
    return Grammar::load(folder_.write("g.glp", rules), options);
  }

  ScratchFolder folder_;
};

TEST_F(CountedGrammar, GivesNewSentencesFirstAndKeepsWordsWithTheirHeads) {
  const std::vector<std::string> drawn = generated(load(), {.seed = 1}, 30);
  EXPECT_THAT(std::span(drawn).first(2), UnorderedElementsAre("a dog barks .", "the dog purrs ."));
  EXPECT_THAT(
      drawn, testing::Each(testing::Not(testing::AnyOf(HasSubstr("owl"), HasSubstr("cat barks")))));
}

TEST_F(CountedGrammar, WritesProseAsTheCorpusDoes) {
  EXPECT_THAT(Generator(load(), {.seed = 1}).next()->prose,
              testing::AnyOf("A dog barks.", "The dog purrs."));
}

TEST_F(CountedGrammar, DrawsByRuleWhenAsked) {
  EXPECT_THAT(generated(load(), {.seed = 1, .draw = Draw::rules}, 30),
              testing::Contains(HasSubstr("owl")));
}

TEST_F(CountedGrammar, DrawsPhrasesOfAnotherStartCategory) {
  EXPECT_THAT(generated(load(kRules, {.start = "np"}), {.seed = 1}, 10),
              testing::Each(testing::AnyOf("the dog", "a dog", "the cat")));
}

TEST_F(CountedGrammar, OutlivesEditsToTheGrammar) {
  EXPECT_THAT(generated(load("s --> [a], [dog], ( [barks] ; [hoots] ), ['.']."), {.seed = 1}, 5),
              testing::Each("a dog barks ."));
  EXPECT_THAT(generated(load("s --> [new]."), {.seed = 1}, 2), ElementsAre("new", "new"));
}

TEST_F(CountedGrammar, PutsTheCountedWordsFirstInNext) {
  Prefix prefix(load());
  prefix.assign("The cat");
  EXPECT_THAT(prefix.next().words,
              ElementsAre(testing::Field(&NextWord::word, "purrs"),
                          testing::Field(&NextWord::word, "barks"),
                          testing::Field(&NextWord::probability, std::nullopt)));
}

TEST_F(CountedGrammar, FillsAPatternWithTheLikeliestFirst) {
  EXPECT_THAT(generated(load(), {.pattern = "the cat _ ."}),
              ElementsAre("the cat purrs .", "the cat barks ."));
}

TEST_F(CountedGrammar, LocatesAFaultInTheCounts) {
  for (const char* text : {"[words]\nx\tdog\n", "[phrases]\n1\ts#1 a\n",
                           "[after]\n1\tdog\t5\tbarks\n", "\n[word]\n"}) {
    folder_.write("g.counts", text);
    EXPECT_THAT(error_from([&] { Generator(load(), {.seed = 1}); }), HasSubstr("g.counts:2:"))
        << text;
  }
}

}  // namespace
}  // namespace concord
