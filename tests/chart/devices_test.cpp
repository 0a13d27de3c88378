#include "chart/engine_fixture.hpp"

namespace concord::detail {
namespace {

TEST(Prediction, DropsAGoalThatAnotherSubsumes) {
  const std::string grammar = R"(
    :- restrict([num]).
    s --> [so], np(_), [x].  s --> [so], np(num:pl), [y].
    np(num:N) --> n(num:N).  n(num:pl) --> [dogs].)";
  const Statistics with = parse_by({}, grammar, "so dogs y").statistics();
  const Statistics without = parse_by({.subsumption = false}, grammar, "so dogs y").statistics();
  // The goals are s, and np twice.
  EXPECT_EQ(without.predictions, 3);
  EXPECT_EQ(with.predictions, 2);
  EXPECT_EQ(with.predictions_subsumed, 1);
}

TEST(Prediction, MakesFewerGoalsUnderASmallerRestrictor) {
  const std::string rules = R"(
    s --> [so], np(case:nom).  s --> [so], np(case:acc).  s --> [so], np(case:gen).
    np(_) --> [it].)";
  EXPECT_EQ(parse_by({}, ":- restrict([case])." + rules, "so it").statistics().predictions, 1 + 3);
  EXPECT_EQ(parse_by({}, ":- restrict([])." + rules, "so it").statistics().predictions, 1 + 1);
}

TEST(Prediction, KeepsOutRulesWhoseFeaturesNoGoalAdmits) {
  const std::string rules = R"(
    s --> np(case:nom).  np(case:nom) --> n.  np(case:acc) --> n.  n --> [it].)";
  EXPECT_EQ(parse_by({}, ":- restrict([case])." + rules, "it").statistics().constituents, 3);
  EXPECT_EQ(parse_by({}, ":- restrict([])." + rules, "it").statistics().constituents, 4);
}

TEST(Prediction, EndsWhereUnrestrictedGoalsWouldGrowForEver) {
  EXPECT_EQ(
      count_with(":- restrict([n]). s --> a(n:0). a(n:N) --> a(n:s(N)), [b]. a(n:s(0)) --> [a].",
                 "a b"),
      "1");
}

TEST(QuickCheck, RefusesAClashWithoutUnifying) {
  const std::string grammar = R"(
    s --> n(num:N), v(num:N).  n(num:pl) --> [dogs].  v(num:sg) --> [barks].)";
  const Statistics with = parse_by({.prediction = false}, grammar, "dogs barks").statistics();
  const Statistics without =
      parse_by({.quick_check = false, .prediction = false}, grammar, "dogs barks").statistics();
  EXPECT_EQ(std::pair(with.unifications_filtered, with.unifications_failed), std::pair(1UL, 0UL));
  EXPECT_EQ(std::pair(without.unifications_filtered, without.unifications_failed),
            std::pair(0UL, 1UL));
}

TEST(LookAhead, KeepsOutAnItemThatTheNextWordCannotContinue) {
  const std::string grammar = "s --> x, y.  s --> [a], z.  x --> [a].  y --> [b].  z --> [c].";
  EXPECT_LT(parse_by({}, grammar, "a c").statistics().items,
            parse_by({.look_ahead = false}, grammar, "a c").statistics().items);
}

TEST(Automaton, UnifiesNothingForASentenceThatItHasSeen) {
  Parser parser(Grammar::load("grammars/agreement.glp"));
  EXPECT_GT(parser.parse("the dogs chase a cat").statistics().unifications, 0);
  EXPECT_EQ(parser.parse("the dogs chase a cat").statistics().unifications, 0);
}

TEST(Recursion, TakesLinearWorkInEitherDirection) {
  for (const char* grammar :
       {"s --> s, [a].  s --> [a].", "s --> [a], s.  s --> [a].", "s --> [a], s.  s --> [].",
        "s --> [a], t.  t --> s.  s --> [a].",
        "s(n:N) --> a(n:N), s(n:N).  s(_) --> a(_).  a(n:1) --> [a].", "s --> +([a])."}) {
    SCOPED_TRACE(grammar);
    const Forest shorter = parse_with(grammar, repeated("a ", 200));
    const Forest longer = parse_with(grammar, repeated("a ", 2000));
    EXPECT_EQ(longer.count(), 1);
    EXPECT_LE(longer.statistics().constituents, 11 * shorter.statistics().constituents);
    EXPECT_LE(longer.statistics().items, 11 * shorter.statistics().items);
  }
}

TEST(Recursion, CountsAmbiguityThatJoinsAChainPartWay) {
  // Two rules read the b, and two end the run of a's.
  const std::string grammar =
      "s --> [a], s.  s --> [b], t.  t --> [a], t.  t --> [a].  t --> [a], [a].  s --> [b], [a], "
      "t.";
  EXPECT_EQ(count_with(grammar, repeated("a ", 9) + "b " + repeated("a ", 9)), "4");
  // Thirty tokens cut into ones and twos: the Fibonacci number F(31).
  EXPECT_EQ(count_with("s --> [a], s.  s --> [a], [a], s.  s --> [].", repeated("a ", 30)),
            "1346269");
}

const char* const kTreeBuilding = "s(t(A, B)) --> s(A), s(B).  s(a) --> [a].";

TEST(Deferral, PacksCategoriesThatBuildTheirOwnTrees) {
  const Forest forest = parse_with(kTreeBuilding, repeated("a ", 20));
  EXPECT_EQ(forest.count(), 1767263190);  // The Catalan number C(19).
  EXPECT_EQ(forest.statistics().constituents, 20 * 21 / 2);
}

TEST(Deferral, RestoresTheValuesInTrees) {
  const std::vector<std::string> expected{
      "(s(t(a,t(a,a))) (s(a) a) (s(t(a,a)) (s(a) a) (s(a) a)))",
      "(s(t(t(a,a),a)) (s(t(a,a)) (s(a) a) (s(a) a)) (s(a) a))"};
  EXPECT_EQ(brackets_of(parse_with(kTreeBuilding, "a a a")), expected);
}

TEST(Deferral, KeepsApartAnalysesThatDifferOnlyInADeferredValue) {
  EXPECT_EQ(count_with("s(f(A)) --> n(A).  s(g(A)) --> n(A).  n(x) --> [a].  n(y) --> [a].", "a"),
            "4");
}

TEST(Deferral, JoinsAnalysesWhoseDeferredValuesTurnOutEqual) {
  const std::string grammar =
      "s(f(A, B)) --> n(A), n(B).  s(f(B, A)) --> n(A), n(B).  n(x) --> [a].  n(y) --> [b].";
  EXPECT_EQ(count_with(grammar, "a a"), "1");
  EXPECT_EQ(count_with(grammar, "a b"), "2");
}

TEST(Deferral, LeavesAValueThatTheStartCategoryConstrains) {
  EXPECT_EQ(count_with(std::string(":- start(s(t(a, _))). ") + kTreeBuilding, "a a a a"), "2");
}

}  // namespace
}  // namespace concord::detail
