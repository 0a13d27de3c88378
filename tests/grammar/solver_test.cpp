#include <gmock/gmock.h>

#include "fixtures.hpp"

namespace concord {
namespace {

using testing::HasSubstr;

TEST(Solver, RunsRecursiveClausesAsRuleSchemata) {
  const std::string grammar = R"(
    rule(s, Daughters) :- append([[a]], Rest, Daughters), member(Rest, [[], [[b], [c]]]), true.
    append([], L, L).  append([H|T], L, [H|R]) :- append(T, L, R).
    member(X, [H|T]) :- X = H ; member(X, T) ; fail.)";
  EXPECT_EQ(count_with(grammar, "a"), "1");
  EXPECT_EQ(count_with(grammar, "a b c"), "1");
  EXPECT_EQ(count_with(grammar, "a b"), "0");
}

TEST(Solver, RunsLexicalRulesOverOtherEntries) {
  EXPECT_EQ(count_with("s --> v(past).  word(v(base), go).  past(went, go).  word(v(past), W) :- "
                       "past(W, R), word(v(base), R).",
                       "went"),
            "1");
}

TEST(Solver, SolvesADcgEntryAtLookUpIfOnlyTheWordCanTell) {
  EXPECT_EQ(count_with("s --> name(_).  name(W) --> [W], { capitalised(W) }.", "Kim"), "1");
}

TEST(Solver, HasDefaultsByUnlistedAndTablesByListed) {
  const std::string grammar = R"(
    s --> n(count).
    words(noun, [dog, sand]).  words(mass, [sand]).
    is_mass(W) :- listed(W, mass).
    word(n(count), W) :- listed(W, noun), unlisted(is_mass(W)), unlisted(unlisted(listed(W, _))).)";
  EXPECT_EQ(count_with(grammar, "dog"), "1");
  EXPECT_EQ(count_with(grammar, "sand"), "0");
}

TEST(Solver, FindsARowByAnyArgumentWithinItsSteps) {
  // Unindexed, the join would take 4000 times 4000 steps, which is past the limit.
  std::string grammar = "s --> [W], { row(_, W), row(_, W) }.\n";
  for (int i = 0; i < 4000; ++i) grammar += "row(x, w" + std::to_string(i) + ").\n";
  EXPECT_EQ(count_with(grammar, "w3999"), "1");
}

TEST(Solver, StopsASchemaThatGivesRulesForEver) {
  EXPECT_THAT(
      error_from([] { Grammar::from_string("rule(s, L) :- l(L).  l([]).  l([a|T]) :- l(T)."); }),
      HasSubstr(":1:1: error: the rules of this clause are past the limit"));
}

TEST(Solver, LocatesAGoalThatNeverEnds) {
  EXPECT_THAT(error_from([] { Grammar::from_string("s --> [a], { loop }.\nloop :- loop."); }),
              HasSubstr(":2:9: error: this goal was still running at the limit"));
  Parser parser(Grammar::from_string("s --> n.\nword(n, _) :- loop.\nloop :- loop, true."));
  EXPECT_THROW(parser.parse("a"), LimitError);
}

TEST(Solver, CanBeInterruptedAtLookUp) {
  Parser parser(Grammar::from_string("s --> n.\nword(n, _) :- p(_).\np(X) :- p(X)."),
                {.interrupted = [] { return true; }});
  EXPECT_THAT(error_from([&] { parser.parse("a"); }), HasSubstr("interrupted"));
}

}  // namespace
}  // namespace concord
