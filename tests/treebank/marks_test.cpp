// The notation Daughter@relation, and the arcs that it gives.
#include <gmock/gmock.h>

#include "treebank/dependency_fixture.hpp"

namespace concord {
namespace {

using testing::HasSubstr;

const std::string kLetters = "\na --> [a].\nb --> [b].\nc --> [c].\n";

std::string arcs_by(const std::string& rules, std::string_view sentence) {
  return arcs_with(rules + kLetters, sentence);
}

std::string refusal_of(const std::string& rules) {
  return error_from([&] { Grammar::from_string(rules + kLetters); });
}

TEST(Marks, TheHeadIsTheFirstDaughterOfTheBestKind) {
  EXPECT_EQ(arcs_by("s --> a@x, b, c@y.", "a b c"), "a<x-2 b<root-0 c<y-2");
  EXPECT_EQ(arcs_by("s --> a@x, b, c.", "a b c"), "a<x-2 b<root-0 c<dep-2");
  EXPECT_EQ(arcs_by("s --> a, b@x, c@head.", "a b c"), "a<dep-3 b<x-3 c<root-0");
  EXPECT_EQ(arcs_by("s --> a@punct, b@x, c@y, ?(a).", "a b c"), "a<punct-2 b<root-0 c<y-2");
}

TEST(Marks, StandInChoicesOptionsAndRepeats) {
  const std::string rule = "s --> (a@x ; b@y), c, *((a@p, b))@q, ?(c@z).";
  EXPECT_EQ(arcs_by(rule, "b c"), "b<y-2 c<root-0");
  EXPECT_EQ(arcs_by(rule, "a c a b a b c"), "a<x-2 c<root-0 a<p-2 b<q-2 a<p-2 b<q-2 c<z-2");
}

TEST(Marks, ReachDaughtersThatStandBesideGoals) {
  const std::string rule = "s --> (a, {t(_)} ; b)@x, ?((c, {t(1)}))@y, a.\nt(1).";
  EXPECT_EQ(arcs_by(rule, "a c a"), "a<x-3 c<y-3 a<root-0");
  EXPECT_EQ(arcs_by(rule, "b a"), "b<x-2 a<root-0");
  EXPECT_EQ(arcs_by("s --> \\+ b@y, call(a)@x, b.", "a b"), "a<x-2 b<root-0");
}

TEST(Marks, FollowTheirDaughtersInAnyOrder) {
  const std::string rule = "id(s, [a@x, b, c@y]).\nlp(a, c).";
  EXPECT_EQ(arcs_by(rule, "b a c"), "b<root-0 a<x-1 c<y-1");
  EXPECT_EQ(count_with(rule + kLetters, "c a b"), "0");
  EXPECT_EQ(arcs_by("id(s, [a@x, a@y, b]).", "a b a"), "a<x-2 b<root-0 a<y-2");
}

TEST(Marks, ComeFromSchemataAndGoals) {
  EXPECT_EQ(arcs_by("rule(s, [a|Rest]) :- t(Rest).\nt([b@x, c@aux:pass]).", "a b c"),
            "a<root-0 b<x-1 c<aux:pass-1");
  EXPECT_EQ(arcs_by("s --> a, X@R, { t(X, R) }.\nt(b, x).\nt(c, y).", "a c"), "a<root-0 c<y-1");
  EXPECT_EQ(arcs_by("s --> a, X, { X = b@x }.", "a b"), "a<root-0 b<x-1");
}

TEST(Marks, MayBeGivenByACategory) {
  const std::string rules =
      "s --> a@R, v(R), *(m(Q)@Q).\nv(x) --> b.\nv(_) --> c.\nm(p) --> a.\nm(q) --> b.";
  EXPECT_EQ(arcs_by(rules, "a b a b"), "a<x-2 b<root-0 a<p-2 b<q-2");
  EXPECT_EQ(arcs_by(rules, "a c"), "a<dep-2 c<root-0");
}

TEST(Marks, LaterWordsOfAListHangOnItsFirst) {
  EXPECT_EQ(arcs_by("s --> [as, if]@mark, a.", "as if a"), "as<mark-3 if<fixed-1 a<root-0");
  EXPECT_EQ(arcs_by("s --> p@case, a.\nword(p, 'out of').", "out of a"),
            "out<case-3 of<fixed-1 a<root-0");
  EXPECT_EQ(arcs_by("s --> [X, X]@x, a.", "b b a"), "b<x-3 b<fixed-1 a<root-0");
}

TEST(Marks, AFillerTakesThePlaceOfItsTrace) {
  const std::string rules =
      "s --> [who]@filler, q.\ns --> q.\nq --> a@nsubj, b, pp@obl.\npp --> [to]@case, np.\nnp --> "
      "[].";
  EXPECT_EQ(arcs_by(rules, "who a b to"), "who<obl-3 a<nsubj-3 b<root-0 to<case-1");
  EXPECT_EQ(arcs_by(rules, "a b to"), "a<nsubj-2 b<root-0 to<obl-2");
  EXPECT_EQ(arcs_by("s --> c@filler, q.\nq --> a@cop, b@nsubj, e.\ne --> [].", "c a b"),
            "c<root-0 a<cop-1 b<nsubj-1");
  EXPECT_EQ(arcs_by("s --> c@filler, a.", "c a"), "c<dep-2 a<root-0");
}

TEST(Marks, RulesThatDifferOnlyInThemGiveOneTree) {
  const std::string rules = "s --> a@x, b, { weight(0.5) }.\ns --> a, b@y.";
  EXPECT_EQ(count_with(rules + kLetters, "a b"), "1");
  EXPECT_EQ(arcs_by(rules, "a b"), "a<root-0 b<y-1");
}

TEST(Marks, LeaveOtherUsesOfTheSignAlone) {
  const Grammar declared = Grammar::from_string(":- op(400, xfx, @).\ns --> a@b.\na@b --> [c].");
  EXPECT_FALSE(marks_heads(declared));
  EXPECT_EQ(Parser(declared).parse("c").count(), 1);
  EXPECT_EQ(count_with("s --> '@'(a, b), @, [@].\n'@'(a, b) --> [c].\n@ --> [d].", "c d @"), "1");
  EXPECT_EQ(count_with("s --> p(f: \\+ @), p(f:(@ ; a)).\np(f:a) --> [a].", "a a"), "1");
}

TEST(Marks, AreRefusedWhereTheyMeanNothing) {
  EXPECT_THAT(refusal_of("s@x --> a."), HasSubstr(":1:1: error: only a daughter can be marked"));
  EXPECT_THAT(refusal_of("s --> a, { t@x }."),
              HasSubstr(":1:12: error: only a daughter can be marked"));
  EXPECT_THAT(refusal_of("s --> a@f(x), b."),
              HasSubstr(":1:9: error: expected a relation after @"));
  EXPECT_THAT(refusal_of("s --> a@'x y', b."), HasSubstr("a name without spaces"));
  EXPECT_THAT(refusal_of("s --> a@_, b."), HasSubstr("must be known when the grammar is loaded"));
  EXPECT_THAT(refusal_of("s --> [to@mark], b."), HasSubstr("as in [to]@mark"));
  EXPECT_THAT(error_from([] { arcs_by("s --> a, b.", "a b"); }), HasSubstr("marks no heads"));
}

}  // namespace
}  // namespace concord
