#include <gmock/gmock.h>

#include "fixtures.hpp"
#include "grammar/model.hpp"

namespace concord {
namespace {

using testing::ElementsAre;

TEST(Repeats, AreFlatAndGiveEachTreeOnce) {
  const std::string words = " a --> [a].";
  EXPECT_THAT(brackets_of(parse_with("s --> *(a), *(a).  s --> a, ?(a), a." + words, "a a")),
              ElementsAre("(s (a a) (a a))"));
}

TEST(Repeats, ShareOnlyTheVariablesThatAlsoOccurOutside) {
  const std::string words = " a(1) --> [x].  a(2) --> [y].";
  EXPECT_EQ(count_with("s --> +((a(N), a(N)))." + words, "x x y y"), "1");
  EXPECT_EQ(count_with("s --> +((a(N), a(N)))." + words, "x y x y"), "0");
  EXPECT_EQ(count_with("s(N) --> +(a(N))." + words, "x y"), "0");
  EXPECT_EQ(count_with("s --> ?(a(N)), [z], +(a(N))." + words, "z x y"), "0");
  EXPECT_EQ(count_with("s --> +(a(N)), { N = (1;2) }." + words, "x y"), "0");
  EXPECT_EQ(count_with("s --> +((+(a(N)), [z], a(N)))." + words, "x x z x y z y"), "1");
  EXPECT_EQ(count_with("s --> +((+(a(N)), [z], a(N)))." + words, "x y z y"), "0");
}

TEST(Repeats, ResolveEachTurnByItself) {
  EXPECT_THAT(
      brackets_of(parse_with("s --> +((a(N), b(N))).  a(1) --> [x].  a(2) --> [y].  b(_) --> [b].",
                             "x b y b")),
      ElementsAre("(s (a(1) x) (b(1) b) (a(2) y) (b(2) b))"));
}

TEST(Repeats, MayBeOfAGroupThatAClauseBuilt) {
  EXPECT_EQ(count_with("rule(s, D) :- D = [n, *(([and], n))].  n --> [a].", "a and a and a"), "1");
}

TEST(Repeats, OfAnEmptyPhraseAreInfinitelyAmbiguous) {
  EXPECT_EQ(count_with("s --> [a], *(e).  e --> [].", "a"), "inf");
}

TEST(OptionalDaughters, AreNotExpanded) {
  std::string grammar = "s --> [w]";
  for (int i = 0; i < 60; ++i) grammar += ", ?([w" + std::to_string(i) + "])";
  EXPECT_EQ(count_with(grammar + ".", "w w7 w59"), "1");
}

TEST(Alternatives, MayHoldTheirOwnGoals) {
  EXPECT_THAT(
      brackets_of(parse_with("s(N) --> ([a], { N = 1 } ; [a], ?(([b], { N = 2 }))).", "a b")),
      ElementsAre("(s(2) a b)"));
}

TEST(Rules, AreDescribedAsTheyWereWritten) {
  const Grammar grammar = Grammar::from_string("s(X) --> ?(d), *((a, [b])), (n(X) ; [], v).");
  EXPECT_EQ(detail::GrammarAccess::model(grammar)->describe({}),
            "s(A) --> ?(d), *(a, [b]), (n(A) ; [], v)");
}

TEST(IdLp, AllowsJustTheOrdersThatThePrecedencesDo) {
  const std::string grammar =
      "id(s, [x, y, z(1)]).  lp(x, z(_)).  x --> [x].  y --> [y].  z(_) --> [z].";
  for (const char* good : {"x y z", "y x z", "x z y"})
    EXPECT_EQ(count_with(grammar, good), "1") << good;
  for (const char* bad : {"z x y", "y z x", "z y x", "x y"})
    EXPECT_EQ(count_with(grammar, bad), "0") << bad;
}

TEST(IdLp, TakesTenFreeDaughtersWithoutExpandingThem) {
  const Forest forest = parse_with("id(s, [[a], [b], [c], [d], [e], [f], [g], [h], [i], [j]]).",
                                   "j a i b h c g d f e");
  EXPECT_EQ(forest.count(), 1);
  // Each word begins the rule, and each but the first continues it.
  EXPECT_EQ(forest.statistics().unifications, 10 + 9);
}

TEST(IdLp, CountsTreesAndNotAssignmentsOfDaughters) {
  EXPECT_EQ(count_with("id(s, [n(1), n(2), n(_)]).  n(_) --> [a].", "a a a"), "1");
  EXPECT_EQ(count_with("id(s(X), [n(X), n(_)]).  n(1) --> [a].  n(2) --> [b].", "a b"), "2");
}

}  // namespace
}  // namespace concord
