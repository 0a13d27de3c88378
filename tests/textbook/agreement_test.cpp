// Every strategy gives the fast engine's trees, or says that it cannot.
#include <map>

#include "concord/suite.hpp"
#include "random_grammar.hpp"
#include "textbook/strategy_fixture.hpp"

namespace concord {
namespace {

// Returns whether the strategy gave an answer.
bool expect_same_trees(const Grammar& grammar, StrategyOptions strategy,
                       const std::string& sentence, const Forest& expected) {
  constexpr std::uint64_t kMaxTrees = 50;
  SCOPED_TRACE(to_string(strategy.strategy) + ": " + sentence);
  strategy.max_steps = 3000;
  std::optional<Forest> found;
  try {
    found = StrategyParser(grammar, strategy).parse(sentence);
  } catch (const LimitError&) {
    return false;
  } catch (const Error& error) {
    if (std::string_view(error.what()).find("several divisions") != std::string_view::npos) {
      EXPECT_NE(expected.count(), 1);
      return false;
    }
    EXPECT_NE(error.diagnostics().front().location.line, 0) << "a refusal must name its rule";
    EXPECT_TRUE(strategy.strategy == Strategy::kilbury || strategy.strategy >= Strategy::top_down);
    return false;
  }
  EXPECT_EQ(to_string(found->count()), to_string(expected.count()));
  if (!testing::Test::HasFailure() && expected.count().value().value_or(kMaxTrees) < kMaxTrees) {
    EXPECT_EQ(sorted_trees(*found), sorted_trees(expected));
  }
  return true;
}

void expect_all_to_answer(const std::string& text, const std::string& sentence,
                          const Count& count) {
  const Grammar grammar = Grammar::from_string(text);
  const Forest expected = Parser(grammar).parse(sentence);
  ASSERT_EQ(to_string(expected.count()), to_string(count));
  for (const StrategyOptions& strategy : textbook_strategies())
    EXPECT_TRUE(expect_same_trees(grammar, strategy, sentence, expected));
}

class StrategiesOnRandomGrammars : public testing::TestWithParam<random::Shape> {};

TEST_P(StrategiesOnRandomGrammars, GiveTheTreesOfTheFastEngine) {
  const unsigned grammars = random::grammar_count(40);
  std::vector<StrategyOptions> strategies = textbook_strategies();
  strategies.push_back({.strategy = Strategy::earley, .subsumption = false});
  strategies.push_back({.strategy = Strategy::earley, .restriction = false});
  std::map<Strategy, unsigned> parsed;
  for (unsigned seed = 0; seed < grammars && !HasFailure(); ++seed) {
    random::Generator generator(seed, GetParam());
    const std::string text = text_of(generator.grammar());
    SCOPED_TRACE(text);
    const Grammar grammar = Grammar::from_string(text);
    for (int i = 0; i < 3; ++i) {
      const std::string sentence = generator.sentence(4);
      std::optional<Forest> expected;
      const auto parse = [&] {
        // Some of the grammars grow without end.
        const ParseOptions limits{.timeout = std::chrono::seconds(1), .max_memory = 8 << 20};
        expected = Parser(grammar, limits).parse(sentence);
      };
      if (!error_from(parse).empty() || !expected) continue;
      for (const StrategyOptions& strategy : strategies) {
        if (expect_same_trees(grammar, strategy, sentence, *expected) && !expected->empty())
          ++parsed[strategy.strategy];
      }
    }
  }
  for (const StrategyOptions& strategy : strategies)
    EXPECT_GT(parsed[strategy.strategy], 0) << to_string(strategy.strategy) << " parsed nothing";
}

INSTANTIATE_TEST_SUITE_P(Shapes, StrategiesOnRandomGrammars,
                         testing::Values(random::Shape{}, random::Shape{.empty_rules = true},
                                         random::Shape{.repetition = true},
                                         random::Shape{.empty_rules = true, .repetition = true},
                                         random::Shape{.empty_rules = true, .free_order = true},
                                         random::Shape{.repetition = true, .free_order = true},
                                         random::Shape{.unary_rules = false,
                                                       .builds_trees = true}));

TEST(Strategies, GiveTheTreesOfTheFastEngineOnTheEngineCases) {
  std::size_t answers = 0;
  for (const auto& file : std::filesystem::recursive_directory_iterator("tests/cases")) {
    std::filesystem::path suite = file.path();
    const bool is_grammar = suite.extension() == ".glp" || suite.extension() == ".fcfg";
    if (!is_grammar || !std::filesystem::exists(suite.replace_extension(".suite"))) continue;
    SCOPED_TRACE(suite);
    const Grammar grammar = Grammar::load(file.path());
    for (const SuiteItem& item : load_suite(suite)) {
      const Forest expected = Parser(grammar).parse(item.sentence);
      for (const StrategyOptions& strategy : textbook_strategies())
        answers += expect_same_trees(grammar, strategy, item.sentence, expected) ? 1 : 0;
    }
  }
  EXPECT_GT(answers, 300);
}

TEST(Strategies, MakeOneTreeOfTwoRulesAndKeepTheGreaterWeight) {
  expect_all_to_answer("S -> A [0.25] | A [0.75]\nA -> 'a' [1.0]", "a", 1);
  expect_all_to_answer("s --> a(_).  s --> a(x).  a(x) --> [a].  a(y) --> [a].", "a", 2);
}

TEST(Strategies, ReadATokenInBothOfItsSpellings) {
  expect_all_to_answer("s --> ['Bill'], [it].  s --> v, [it].  s --> [bill], [it].  v --> [bill].",
                       "Bill it", 2);
}

TEST(Strategies, MakeOneTreeOfAnEntryThatARuleGivesToo) {
  expect_all_to_answer("s --> n, n.  n --> [dog].  word(n, W) :- noun(W).  noun(dog).  noun(cat).",
                       "dog cat", 1);
}

TEST(Strategies, BuildLogicalFormsFromTheDaughtersAlone) {
  expect_all_to_answer(R"(
    % start S
    S[SEM=<?vp(?np)>] -> NP[SEM=?np] VP[SEM=?vp]
    NP[SEM=<kim>] -> 'kim'
    VP[SEM=<?v(?o)>] -> V[SEM=?v] NP[SEM=?o]
    V[SEM=<\y x.see(x,y)>] -> 'sees')",
                       "kim sees kim", 1);
}

TEST(Strategies, LetASumMeetAGoalThatSpellsItOut) {
  expect_all_to_answer(R"(
    S -> P[L=(a, b)]
    P[L=(?x + ?y)] -> W[L=?x] W[L=?y]
    W[L=(a)] -> 'a'
    W[L=(b)] -> 'b')",
                       "a b", 1);
}

TEST(Strategies, PassAnyRunOfEmptyCategories) {
  const Grammar grammar = Grammar::from_string(R"(
    s --> e, f, e, x, f.  x --> f, f, [a].
    e --> [].  f --> e, e.  f --> [].)");
  for (const Strategy strategy :
       {Strategy::earley, Strategy::left_corner, Strategy::cyk, Strategy::top_down}) {
    // Each of the four f is empty in two ways.
    EXPECT_EQ(StrategyParser(grammar, {strategy}).parse("a").count(), 16) << to_string(strategy);
  }
}

TEST(Strategies, ChartsGiveThePublishedCountsOfAtis) {
  CONCORD_NEEDS_PUBLIC_DATA();
  const Grammar grammar = Grammar::load(public_data() / "large/atis.cfg");
  const std::vector<SuiteItem> items = load_suite(public_data() / "large/atis_sentences.txt");
  for (const Strategy strategy :
       {Strategy::earley, Strategy::kilbury, Strategy::left_corner, Strategy::cyk}) {
    StrategyParser parser(grammar, {strategy});
    for (const SuiteItem& item : std::span(items).subspan(2, 3))
      EXPECT_EQ(parser.parse(item.sentence).count(), item.parses) << to_string(strategy);
  }
}

}  // namespace
}  // namespace concord
