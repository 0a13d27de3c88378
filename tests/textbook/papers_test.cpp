// The worked examples of the papers. Each expected line is the paper's, in Concord's notation.
#include <gmock/gmock.h>

#include "textbook/strategy_fixture.hpp"

namespace concord {
namespace {

using testing::ElementsAre;
using testing::ElementsAreArray;

const char* const kKilburyGrammar = R"(
  s --> np, vp.
  np --> [det], [n].  np --> [n].
  vp --> vp, [adv].  vp --> [v], np.  vp --> [v].)";

const char* const kDragonGrammar = R"(
  S -> NP VP
  Vt -> 'saw'
  Det -> 'the' | 'a'
  N -> 'dragon' | 'boy'
  Adj -> 'young'
  VP -> Vt NP
  NP -> Det N
  N -> Adj N)";

const char* const kDragonSentence = "the young boy saw the dragon";

const char* const kHandoutGrammar = R"(
  S -> NP VP
  NP -> Name | Name PP | Det Noun
  VP -> V NP | V NP PP
  PP -> Prep NP
  V -> 'ate'
  Name -> 'John' | 'ice-cream'
  Noun -> 'table' | 'ice-cream'
  Prep -> 'on'
  Det -> 'the')";

// Kilbury gives the two items of a completion, and nothing for the others.
std::vector<std::string> item_lines(const Trace& trace) {
  std::vector<std::string> lines;
  for (const TraceStep& step : trace.steps) {
    lines.push_back(std::to_string(step.start) + std::to_string(step.end) + ' ' + step.text);
    if (step.operation == Operation::complete)
      lines.back() += ' ' + std::to_string(step.from[0]) + '&' + std::to_string(step.from[1]);
  }
  return lines;
}

std::vector<std::string> moves_to_first_parse(const Trace& trace) {
  std::vector<std::string> lines;
  for (const TraceStep& step : trace.steps) {
    lines.push_back(step.text + " | " + step.action);
    if (step.finished) break;
  }
  return lines;
}

TEST(KilburysPaper, HisOwnAlgorithmGivesHisEighteenItems) {
  EXPECT_THAT(
      item_lines(trace_with(kKilburyGrammar, {Strategy::kilbury}, "det n v adv")),
      ElementsAre("01 det", "01 np → [det] • [n]", "12 n", "02 np → [det] [n] • 2&3",
                  "02 s → np • vp", "12 np → [n] •", "12 s → np • vp", "23 v", "23 vp → [v] • np",
                  "23 vp → [v] •", "03 s → np vp • 5&10", "13 s → np vp • 7&10",
                  "23 vp → vp • [adv]", "34 adv", "24 vp → vp [adv] • 13&14", "04 s → np vp • 5&15",
                  "14 s → np vp • 7&15", "24 vp → vp • [adv]"));
}

TEST(KilburysPaper, EarleyGivesHisTwentyFourItemsAndTheOneThatHeOmits) {
  const std::vector<std::string> expected{"00 start → • s",
                                          "00 s → • np vp",
                                          "00 np → • [det] [n]",
                                          "00 np → • [n]",
                                          "01 det",
                                          "01 np → [det] • [n] 3&5",
                                          "12 n",
                                          "02 np → [det] [n] • 6&7",
                                          "02 s → np • vp 2&8",
                                          "22 vp → • vp [adv]",
                                          "22 vp → • [v] np",
                                          "22 vp → • [v]",
                                          "23 v",
                                          "23 vp → [v] • np 11&13",
                                          "33 np → • [det] [n]",
                                          "33 np → • [n]",
                                          "23 vp → [v] • 12&13",
                                          "03 s → np vp • 9&17",
                                          "03 start → s • 1&18",
                                          "23 vp → vp • [adv] 10&17",
                                          "34 adv",
                                          "24 vp → vp [adv] • 20&21",
                                          "04 s → np vp • 9&22",
                                          "04 start → s • 1&23",
                                          "24 vp → vp • [adv] 10&22"};
  EXPECT_THAT(item_lines(trace_with(kKilburyGrammar, {Strategy::earley}, "det n v adv")),
              ElementsAreArray(expected));
}

// He names 4, 11, 14, 15 and 16. 18 and 19 end too soon, and 25 waits for another adverb.
TEST(KilburysPaper, TheSuperfluousItemsAreUseless) {
  std::vector<std::size_t> useless;
  for (const TraceStep& step :
       trace_with(kKilburyGrammar, {Strategy::earley}, "det n v adv").steps) {
    if (!step.useful) useless.push_back(step.number);
  }
  EXPECT_THAT(useless, ElementsAre(4, 11, 14, 15, 16, 18, 19, 25));
}

// Each "the" rules out np → n. "dog" is a verb too, but a verb has no link to the goal n.
TEST(VosssPaper, ThePredictorClimbsFromTheNextWordToTheGoal) {
  const Trace trace = trace_with(R"(
    rule(s, [np, vp]).  rule(np, [d, n]).  rule(np, [n]).  rule(vp, [v, np]).
    word(d, the).  word(n, dog).  word(v, dog).  word(n, cat).  word(v, chases).)",
                                 {Strategy::left_corner}, "the dog chases the cat");
  std::vector<std::string> predicted;
  for (const TraceStep& step : trace.steps) {
    if (step.operation == Operation::predict)
      predicted.push_back(std::to_string(step.start) + ' ' + step.text);
  }
  EXPECT_THAT(predicted,
              ElementsAre("0 np → • d n", "0 s → • np vp", "2 vp → • v np", "3 np → • d n"));
}

TEST(MitHandout, EveryStrategyFindsBothAttachments) {
  for (const StrategyOptions& strategy : textbook_strategies()) {
    const Forest forest = StrategyParser(Grammar::from_string(kHandoutGrammar), strategy)
                              .parse("John ate ice-cream on the table");
    const std::string pp = "(PP (Prep on) (NP (Det the) (Noun table)))";
    EXPECT_THAT(brackets_of(forest),
                testing::UnorderedElementsAre(
                    "(S (NP (Name John)) (VP (V ate) (NP (Name ice-cream) " + pp + ")))",
                    "(S (NP (Name John)) (VP (V ate) (NP (Name ice-cream)) " + pp + "))"))
        << to_string(strategy.strategy);
  }
}

TEST(MitHandout, WithPreterminalsTheFirstStateSetsHaveHisSizes) {
  std::vector<int> sizes(7);
  for (const TraceStep& step :
       trace_with(kHandoutGrammar, {.strategy = Strategy::earley, .preterminals = true},
                  "John ate ice-cream on the table")
           .steps) {
    if (step.operation != Operation::scan && step.operation != Operation::look_up)
      ++sizes[step.end];
  }
  EXPECT_THAT(std::span(sizes).first(4), ElementsAre(5, 6, 5, 7));
}

TEST(IndianaSlides, TheEarleyRunHasItsEighteenSteps) {
  const Trace trace = trace_with(R"(
    s --> np, vp.  np --> det, n.
    vp --> [left].  det --> [the].  n --> [boy].  n --> [girl].)",
                                 {Strategy::earley}, "the boy left");
  std::vector<std::string> lines;
  for (const TraceStep& step : trace.steps) lines.push_back(step.action + ": " + step.text);
  const std::vector<std::string> expected{"start: start → • s",
                                          "predict from 1: s → • np vp",
                                          "predict from 2: np → • det n",
                                          "predict from 3: det → • [the]",
                                          "scan: the",
                                          "complete 4 with 5: det → [the] •",
                                          "complete 3 with 6: np → det • n",
                                          "predict from 7: n → • [boy]",
                                          "predict from 7: n → • [girl]",
                                          "scan: boy",
                                          "complete 8 with 10: n → [boy] •",
                                          "complete 7 with 11: np → det n •",
                                          "complete 2 with 12: s → np • vp",
                                          "predict from 13: vp → • [left]",
                                          "scan: left",
                                          "complete 14 with 15: vp → [left] •",
                                          "complete 13 with 16: s → np vp •",
                                          "complete 1 with 17: start → s •"};
  EXPECT_THAT(lines, ElementsAreArray(expected));
}

// The slide's table calls the verb V, and has "saw" as a noun too.
TEST(IndianaSlides, TheCykTableIsFilledInTheirOrder) {
  std::vector<std::string> cells;
  for (const TraceStep& step :
       trace_with(std::string(kDragonGrammar) + "\nN -> 'saw'", {Strategy::cyk}, kDragonSentence)
           .steps) {
    if (step.operation == Operation::scan) continue;
    cells.push_back(std::to_string(step.start) + std::to_string(step.end) + ' ' + step.category);
  }
  EXPECT_THAT(cells, ElementsAre("01 Det", "12 Adj", "23 N", "13 N", "03 NP", "34 Vt", "34 N",
                                 "45 Det", "56 N", "46 NP", "36 VP", "06 S"));
}

TEST(IndianaSlides, TopDownMakesTheMovesOfTheWalkThrough) {
  const std::vector<std::string> expected{"S | expand S",
                                          "NP VP | expand NP",
                                          "Det N VP | expand Det",
                                          "'the' N VP | consume 'the'",
                                          "N VP | expand N",
                                          "'dragon' VP | fail with 'dragon'",
                                          "'boy' VP | fail with 'boy'",
                                          "Adj N VP | expand Adj",
                                          "'young' N VP | consume 'young'",
                                          "N VP | expand N",
                                          "'dragon' VP | fail with 'dragon'",
                                          "'boy' VP | consume 'boy'",
                                          "VP | expand VP",
                                          "Vt NP | expand Vt",
                                          "'saw' NP | consume 'saw'",
                                          "NP | expand NP",
                                          "Det N | expand Det",
                                          "'the' N | consume 'the'",
                                          "N | expand N",
                                          "'dragon' | consume 'dragon'",
                                          " | succeed"};
  EXPECT_THAT(
      moves_to_first_parse(trace_with(kDragonGrammar, {Strategy::top_down}, kDragonSentence)),
      ElementsAreArray(expected));
}

TEST(IndianaSlides, BreadthFirstTriesEachAlternativeBeforeGoingDeeper) {
  const std::vector<std::string> moves = moves_to_first_parse(trace_with(
      kDragonGrammar, {.strategy = Strategy::top_down, .breadth_first = true}, kDragonSentence));
  EXPECT_THAT(
      std::span(moves).subspan(3, 3),
      ElementsAre("'the' N VP | consume 'the'", "'a' N VP | fail with 'a'", "N VP | expand N"));
}

TEST(IndianaSlides, ShiftReduceMakesTheMovesOfTheWalkThrough) {
  const std::vector<std::string> expected{" | shift the",
                                          "the | reduce the to Det",
                                          "Det | shift young",
                                          "Det young | reduce young to Adj",
                                          "Det Adj | shift boy",
                                          "Det Adj boy | reduce boy to N",
                                          "Det Adj N | reduce Adj N to N",
                                          "Det N | reduce Det N to NP",
                                          "NP | shift saw",
                                          "NP saw | reduce saw to Vt",
                                          "NP Vt | shift the",
                                          "NP Vt the | reduce the to Det",
                                          "NP Vt Det | shift dragon",
                                          "NP Vt Det dragon | reduce dragon to N",
                                          "NP Vt Det N | reduce Det N to NP",
                                          "NP Vt NP | reduce Vt NP to VP",
                                          "NP VP | reduce NP VP to S",
                                          "S | succeed"};
  EXPECT_THAT(
      moves_to_first_parse(trace_with(kDragonGrammar, {Strategy::shift_reduce}, kDragonSentence)),
      ElementsAreArray(expected));
}

}  // namespace
}  // namespace concord
