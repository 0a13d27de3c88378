// What a strategy cannot take, and the loops that Earley's devices prevent.
#include <gmock/gmock.h>

#include "textbook/strategy_fixture.hpp"

namespace concord {
namespace {

using testing::HasSubstr;

const char* const kLeftRecursive = "s --> np.\nnp --> [n].\nnp --> np, [p].";
const char* const kGrowingGoals =
    "s --> a(n:0).\na(n:N) --> a(n:s(N)), [b].\na(n:s(s(0))) --> [a].";
const char* const kCyclic = "s --> x.\nx --> [a].\nx --> s.";

void expect_stop(const Trace& trace, std::optional<Limit> limit, std::size_t line,
                 const std::string& words) {
  const Diagnostic error = trace.error.value_or(Diagnostic{});
  EXPECT_FALSE(trace.forest);
  EXPECT_FALSE(trace.steps.empty());
  EXPECT_EQ(trace.limit, limit);
  EXPECT_EQ(error.location.line, line);
  EXPECT_THAT(to_string(error), HasSubstr(words));
}

std::string count_by(const std::string& grammar, const StrategyOptions& strategy,
                     std::string_view sentence) {
  return to_string(StrategyParser(Grammar::from_string(grammar), strategy).parse(sentence).count());
}

TEST(Earley, LoopsOnLeftRecursionOnlyWithoutSubsumption) {
  EXPECT_EQ(count_by(kLeftRecursive, {Strategy::earley}, "n p"), "1");
  expect_stop(trace_with(kLeftRecursive, {.strategy = Strategy::earley, .subsumption = false}, "n"),
              Limit::growth, 3, "subsumption prevents");
}

TEST(Earley, LoopsOnAGrowingGoalOnlyWithoutRestriction) {
  EXPECT_EQ(count_by(kGrowingGoals, {Strategy::earley}, "a b b"), "1");
  expect_stop(trace_with(kGrowingGoals, {.strategy = Strategy::earley, .restriction = false}, "a"),
              Limit::growth, 2, "restriction prevents");
}

TEST(Earley, NeedsNoRestrictionWhereAGeneralGoalSubsumesTheGrowingOnes) {
  EXPECT_EQ(count_by("a(N) --> a(s(N)), [b].  a(s(0)) --> [a].",
                     {.strategy = Strategy::earley, .restriction = false}, "a b"),
            "1");
}

TEST(Earley, PredictionsCarryTheFeaturesOfTheirGoal) {
  std::vector<std::string> predicted;
  for (const TraceStep& step : trace_with(R"(
         s --> np(num:pl).  np(num:N) --> n(num:N).
         n(num:sg) --> [dog].  n(num:pl) --> [dogs].)",
                                          {Strategy::earley}, "dogs")
                                   .steps) {
    if (step.operation == Operation::predict) predicted.push_back(step.text);
  }
  EXPECT_THAT(predicted, testing::ElementsAre("s → • np(num:pl)", "np(num:pl) → • n(num:pl)",
                                              "n(num:pl) → • [dogs]"));
}

TEST(TopDown, NamesTheLeftRecursiveRuleInEitherOrderOfSearch) {
  for (const bool breadth_first : {false, true}) {
    const StrategyOptions strategy{.strategy = Strategy::top_down, .breadth_first = breadth_first};
    expect_stop(trace_with(kLeftRecursive, strategy, "n"), {}, 3, "left-recursive");
    expect_stop(trace_with("e --> [].\ns --> e, s, [a].\n:- start(s).", strategy, "a"), {}, 2,
                "left-recursive");
    expect_stop(trace_with(kGrowingGoals, strategy, "a"), Limit::growth, 2, "left recursion");
    expect_stop(trace_with("s --> [a], *(e).\ne --> [].", strategy, "a"), {}, 1, "cycle");
  }
}

TEST(TopDown, TakesARuleThatIsLeftRecursiveOnlyInName) {
  EXPECT_EQ(count_by("x(bar:2) --> x(bar:1).  x(bar:1) --> x(bar:0).  x(bar:0) --> [a].",
                     {Strategy::top_down}, "a"),
            "3");
}

TEST(BottomUp, KilburyAndShiftReduceNameAnEmptyRule) {
  for (const Strategy strategy : {Strategy::kilbury, Strategy::shift_reduce}) {
    EXPECT_THAT(error_from([&] { count_by("s --> e, [a].\ne --> [].", {strategy}, "a"); }),
                testing::AllOf(HasSubstr(":2:"), HasSubstr("empty")));
  }
}

TEST(Cycles, AreCountedByChartsAndRefusedByBacktrackers) {
  for (const Strategy strategy :
       {Strategy::earley, Strategy::kilbury, Strategy::left_corner, Strategy::cyk}) {
    EXPECT_EQ(count_by(kCyclic, {strategy}, "a"), "inf");
  }
  expect_stop(trace_with(kCyclic, {Strategy::shift_reduce}, "a"), {}, 3, "cycle");
  expect_stop(trace_with(kCyclic, {Strategy::top_down}, "a"), {}, 3, "left-recursive");
}

TEST(Limits, ARuleThatBuildsForEverIsNamed) {
  const Grammar grammar = Grammar::from_string("a(0) --> [a].\na(s(N)) --> a(N).");
  for (const Strategy strategy : {Strategy::earley, Strategy::kilbury, Strategy::left_corner,
                                  Strategy::cyk, Strategy::shift_reduce}) {
    EXPECT_THAT(error_from([&] { StrategyParser(grammar, {strategy}).parse("a"); }),
                testing::AllOf(HasSubstr(":2:"), HasSubstr("growth limit")));
  }
}

TEST(Limits, ATraceKeepsTheStepsBeforeTheLimit) {
  for (StrategyOptions strategy : textbook_strategies()) {
    strategy.max_steps = 4;
    const Trace trace = trace_with("s --> [a], s.  s --> [a].", strategy, "a a a a a");
    expect_stop(trace, Limit::steps, 0, "limit of 4 steps");
    EXPECT_EQ(trace.steps.size(), 4);
  }
}

TEST(Limits, EveryStrategyCanBeInterruptedAndHeldToItsMemory) {
  const Grammar grammar = Grammar::from_string("s --> [a], s, s.  s --> [a], s.  s --> [a].");
  std::string sentence;
  for (int i = 0; i < 60; ++i) sentence += "a ";
  for (const StrategyOptions& strategy : textbook_strategies()) {
    const ParseOptions interrupting{.interrupted = [] { return true; }};
    EXPECT_EQ(StrategyParser(grammar, strategy, interrupting).trace(sentence).limit,
              Limit::interrupted);
    EXPECT_EQ(StrategyParser(grammar, strategy, {.max_memory = 1000}).trace(sentence).limit,
              Limit::memory);
  }
}

}  // namespace
}  // namespace concord
