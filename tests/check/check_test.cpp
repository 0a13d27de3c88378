#include "concord/check.hpp"

#include <gmock/gmock.h>

#include "fixtures.hpp"

namespace concord {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

// Each as its kind, line and column.
std::vector<std::string> findings_in(const std::string& grammar) {
  std::vector<std::string> texts;
  for (const auto& [kind, diagnostic] : check(Grammar::from_string(grammar))) {
    texts.push_back(to_string(kind) + ' ' + std::to_string(diagnostic.location.line) + ':' +
                    std::to_string(diagnostic.location.column));
  }
  return texts;
}

std::string advice_on(const std::string& grammar) {
  return check(Grammar::from_string(grammar)).at(0).diagnostic.suggestion;
}

TEST(Check, PointsAtAnUndefinedDaughterAndNotAtWhatItSpoils) {
  const std::string grammar = "s --> noun, nuon.\nnoun --> [kim].";
  EXPECT_THAT(findings_in(grammar), ElementsAre("undefined 1:13"));
  EXPECT_EQ(advice_on(grammar), "did you mean noun?");
  EXPECT_EQ(advice_on("S -> 'to' to"), "for the word, write 'to'");
}

TEST(Check, CountsWordsThatAreLookedUpAsDefined) {
  EXPECT_THAT(findings_in("s --> n.\nword(n, W) :- ends_with(W, s)."), IsEmpty());
  EXPECT_THAT(findings_in("s --> n, v.\nword(C, W) :- ends_with(W, s), open(C).\nopen(n)."),
              ElementsAre("undefined 1:10"));
  EXPECT_THAT(findings_in("s --> n(_).\nword(C, W) :- ends_with(W, s), open(C).\nopen(n)."),
              ElementsAre("undefined 1:1"));
}

TEST(Check, FindsUnreachableCategoriesUnlessADaughterIsAVariable) {
  EXPECT_THAT(findings_in("s --> [a].\nb --> [b]."), ElementsAre("unreachable 2:1"));
  EXPECT_THAT(findings_in("s --> v(X), X.\nv(b) --> [v].\nb --> [b]."), IsEmpty());
}

TEST(Check, BlamesTheRecursionThatNeverEnds) {
  EXPECT_THAT(findings_in("s --> np, [v].\nnp --> np, [pp]."), ElementsAre("unproductive 2:1"));
  EXPECT_THAT(findings_in("s --> [a], ?(s)."), IsEmpty());
}

TEST(Check, SaysWhyNothingUnifiesWithADaughter) {
  const std::string grammar = "s --> np(case:dat).\nnp(case:nom) --> [he].";
  EXPECT_THAT(findings_in(grammar), ElementsAre("unmatched 1:7"));
  EXPECT_EQ(advice_on(grammar), "case is dat here, but nom in the nearest, at line 2");
}

TEST(Check, LeavesAWrongArityToTheWarningFromLoading) {
  EXPECT_THAT(findings_in("s --> np(a, b).\nnp(a) --> [he]."), ElementsAre("loading 1:1"));
}

TEST(Check, FindsMisspeltFeaturesAndValues) {
  EXPECT_THAT(findings_in("S -> N[NUM=?n] V[NUM=?n]\nN[NUM=sg] -> 'a'\nV[num=sg] -> 'b'"),
              ElementsAre("misspelling 3:3"));
  EXPECT_THAT(findings_in("s --> n(_).\nn(num:plural) --> [a].\nn(num:plural) --> [b].\n"
                          "n(num:plurl) --> [c]."),
              ElementsAre("misspelling 4:7"));
}

TEST(Check, AllowsNamesThatAreMeantToBeAlike) {
  EXPECT_THAT(findings_in("s --> n(_).\nn(arg1:x..subj:x) --> [a].\nn(arg1:x..subj:x) --> [b].\n"
                          "n(arg2:x..subj:x..sobj:x) --> [c]."),
              IsEmpty());
}

TEST(Check, AllowsARareValueThatIsAContrastAndNoSlip) {
  const auto with = [](const std::string& common, const std::string& rare) {
    return findings_in("% start V\nV[F=" + common + "] -> 'a'\nV[F=" + common +
                       "] -> 'b'\nV[F=" + rare + "] -> 'c'");
  };
  EXPECT_THAT(with("part", "past"), IsEmpty());
  EXPECT_THAT(with("'-inv'", "'+inv'"), IsEmpty());
  EXPECT_THAT(with("part", "prat"), ElementsAre("misspelling 4:5"));
}

TEST(Check, ReachesTheCategoriesThatLexicalRulesBuildOn) {
  const std::string grammar =
      "s --> n.\nword(n, W) :- inflects(W, S, n, -s), known(S).\nknown(S) :- word(stem, S).\n"
      "word(stem, S) :- word(root, S).\nword(root, dog).\nword(spare, cat).";
  EXPECT_THAT(findings_in(grammar), ElementsAre("unreachable 6:1"));
  EXPECT_THAT(
      findings_in(
          "s --> [a].\nword(n, W) :- inflects(W, S, n, -s), word(stem, S).\nword(stem, dog)."),
      ElementsAre("unreachable 3:1"));
}

TEST(Check, FindsWordsThatNoTokenCanBe) {
  EXPECT_THAT(findings_in("S -> 'x' B | 'New York'\nB -> 'y' | ''"),
              ElementsAre("dead_word 1:14", "dead_word 2:12"));
  EXPECT_EQ(advice_on("S -> \"Kim's dog\""), R"(write "Kim's" 'dog')");
  EXPECT_EQ(advice_on("S -> 'a '"), "write 'a'");
  EXPECT_EQ(advice_on("S -> 'a' ' '"), "leave it out");
  EXPECT_THAT(findings_in("s --> ['New York']."), IsEmpty());
  EXPECT_THAT(findings_in("S -> '<unknown word>' | '<unknown lower -s>'"), IsEmpty());
}

TEST(Check, FindsAStartCategoryWithAFormulaOrASum) {
  const std::string words = "\nN[F=<kim>] -> 'kim'";
  for (const char* first : {"S[F=<nap(?n)>] -> N[F=?n]", "S[F=(?n + ?n)] -> N[F=?n]",
                            "S[F=<rain>] -> 'rain'\nS[F=<nap(?n)>] -> N[F=?n]"}) {
    EXPECT_THAT(findings_in(first + words), ElementsAre("start 1:1")) << first;
    EXPECT_THAT(advice_on(first + words), testing::EndsWith("add % start S"));
    EXPECT_THAT(findings_in("% start S\n" + (first + words)), IsEmpty());
  }
}

TEST(Check, FindsVariablesUsedOnceInBothNotations) {
  EXPECT_THAT(findings_in("s --> n(N, _M).\nn(a, b) --> [n]."), ElementsAre("lone_variable 1:9"));
  EXPECT_THAT(findings_in("S -> N[A=?n, B=?_m] '?x' # ?y\nN[A=1] -> 'n'"),
              ElementsAre("lone_variable 1:10"));
}

TEST(Check, FindsRulesThatDifferOnlyInTheNamesOfVariables) {
  EXPECT_THAT(findings_in("s --> a(X), a(X).\ns --> a(Y), a(Y).\ns --> a(_), a(_).\na(1) --> [a]."),
              ElementsAre("duplicate 2:1"));
  EXPECT_THAT(findings_in("S -> 'a' | 'b' | 'a'"), ElementsAre("duplicate 1:1"));
  EXPECT_THAT(findings_in("s --> [a], ?([b]).\ns --> [a], *([b])."), IsEmpty());
}

TEST(Check, FindsCyclesThroughUnitRulesEmptySistersAndRepeats) {
  EXPECT_THAT(findings_in("s --> [a].\ns --> t.\nt --> s."), ElementsAre("cycle 2:1"));
  EXPECT_THAT(findings_in("s --> [a].\ns --> e, s.\ne --> []."), ElementsAre("cycle 2:1"));
  EXPECT_THAT(findings_in("s --> [a], *(e).\ne --> []."), ElementsAre("cycle 1:14"));
}

TEST(Check, KnowsThatFeaturesCanBreakACycle) {
  EXPECT_THAT(findings_in("x(bar:2) --> x(bar:1).\nx(bar:1) --> x(bar:0).\nx(bar:0) --> [a]."),
              IsEmpty());
  EXPECT_THAT(findings_in("s --> [a].\ns --> e(full), s.\ne(full) --> [e].\ne(gap) --> []."),
              IsEmpty());
}

TEST(Check, TellsARuleThatGrowsFromOneThatShrinks) {
  EXPECT_THAT(findings_in("n(0) --> [a].\nn(s(X)) --> n(X)."), ElementsAre("growth 2:1"));
  EXPECT_THAT(findings_in("n(s(0)) --> [a].\nn(X) --> n(s(X))."), IsEmpty());
  EXPECT_THAT(findings_in("n(0) --> [a].\nn(s(X)) --> n(X), [a]."), IsEmpty());
}

TEST(Check, DoubtsAStartCategoryThatOnlyHappensToComeFirst) {
  const std::string grammar = "np --> [kim].\ns --> np, vp.\nvp --> [runs].";
  EXPECT_THAT(findings_in(grammar), ElementsAre("start 1:1"));
  EXPECT_EQ(advice_on(grammar), "to start there, add :- start(s).");
  EXPECT_THAT(findings_in("S[INV=no] -> 'a'\nS[INV=yes] -> 'b'"), ElementsAre("start 1:1"));
  EXPECT_THAT(findings_in("% start T\nS -> 'a'"), ElementsAre("start 1:1"));
}

}  // namespace
}  // namespace concord
