#include "concord/explain.hpp"

#include <bit>

#include <gmock/gmock.h>

#include "fixtures.hpp"

namespace concord {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;
using Verdict = Explanation::Verdict;

Explanation explain_with(const std::string& grammar, std::string_view sentence) {
  return Explainer(Grammar::from_string(grammar)).explain(sentence);
}

std::vector<std::string> clashes_of(const Explanation& explanation) {
  std::vector<std::string> texts;
  texts.reserve(explanation.clashes.size());
  for (const auto& clash : explanation.clashes)
    texts.push_back(to_string(clash, explanation.tokens));
  return texts;
}

std::vector<std::string> clashes_with(const std::string& grammar, std::string_view sentence) {
  return clashes_of(explain_with(grammar, sentence));
}

constexpr const char* kAgreeing = R"(s --> np(num:N..case:nom), vp(num:N).
np(num:N) --> d(num:N), nbar(num:N).
np(F) --> pro(F).
nbar(F) --> n(F).
vp(num:N) --> v(num:N), ?(np(case:acc)).
d(_) --> [the].
d(num:pl) --> [these].
n(num:sg) --> [dog].
n(num:pl) --> [dogs].
pro(num:sg..case:acc) --> [him].
v(num:sg) --> [sees].
v(num:pl) --> [see].
)";

TEST(Explain, TracesEachValueToItsWordThroughSeveralRules) {
  const Explanation result = explain_with(kAgreeing, "the dogs sees him");
  ASSERT_THAT(clashes_of(result), ElementsAre(R"(num is pl from "dogs", but sg from "sees")"));
  const Explanation::Clash& clash = result.clashes[0];
  EXPECT_EQ(clash.rule.line, 1);
  EXPECT_EQ(clash.rule_text, "s --> np(num:N..case:nom), vp(num:N).");
  EXPECT_EQ(clash.expected.origins.at(0).location.line, 9);
  EXPECT_EQ(clash.found.origins.at(0).span, (Explanation::Span{2, 3}));
  EXPECT_EQ(clash.daughter.category.at(clash.path), clash.found.value);
  EXPECT_EQ(result.analysis
                ? to_brackets(*result.analysis, {.features = std::vector<std::string>{}})
                : "",
            "(s (np (d the) (nbar (n dogs))) (vp (v sees) (np (pro him))))");
}

TEST(Explain, TracesAValueToTheRuleThatWroteIt) {
  EXPECT_THAT(clashes_with(kAgreeing, "him sees"),
              ElementsAre(R"(case is nom from the rule, but acc from "him")"));
  EXPECT_THAT(
      clashes_with("s --> a(f:X), b(f:X).\na(f:1) --> c.\nc --> [c].\nb(f:2) --> [b].", "c b"),
      ElementsAre(R"(f is 1 from the rule at <string>:2, but 2 from "b")"));
}

TEST(Explain, BlamesOneWrongWordOnceWhicheverComesFirst) {
  EXPECT_THAT(clashes_with(kAgreeing, "these dog sees"),
              ElementsAre(R"(num is pl from "these", but sg from "dog" and "sees")"));
  EXPECT_THAT(clashes_with(kAgreeing, "these dog see"),
              ElementsAre(R"(num is pl from "these" and "see", but sg from "dog")"));
}

TEST(Explain, ReportsIndependentClashesUpToTheMostAllowed) {
  Explainer explainer(Grammar::from_string(kAgreeing));
  EXPECT_EQ(explainer.explain("him see these dog").clashes.size(), 3);
  EXPECT_EQ(explainer.explain("him see these dog", 2).verdict, Verdict::dead_end);
}

TEST(Explain, PrefersFewerClashesToASmallerTree) {
  EXPECT_THAT(clashes_with("s --> a(f:1..g:1). s --> b. b --> c. c --> a(f:2..g:3).\n"
                           "a(f:2..g:2) --> [a].",
                           "a"),
              ElementsAre(R"(g is 3 from the rule, but 2 from "a")"));
}

TEST(Explain, FollowsRepeatedFreeEmptyAndVariableDaughters) {
  const std::string words = "a(f:1) --> [one]. a(f:2) --> [two]. b(f:1) --> [b]. e(X,X) --> [].";
  EXPECT_THAT(clashes_with("s --> b(f:X), *(a(f:X)). " + words, "b two"),
              ElementsAre(R"(f is 1 from "b", but 2 from "two")"));
  EXPECT_THAT(clashes_with("s --> *((a(f:X), b(f:X))). " + words, "one b two b"),
              ElementsAre(R"(f is 2 from "two", but 1 from "b")"));
  EXPECT_THAT(clashes_with("id(s, [b(f:X), a(f:X)]). " + words, "two b"),
              ElementsAre(R"(f is 2 from "two", but 1 from "b")"));
  EXPECT_THAT(clashes_with("s --> b(f:X), e(X,Y), a(f:Y). " + words, "b two"),
              ElementsAre(R"(f is 1 from "b", but 2 from "two")"));
  EXPECT_THAT(clashes_with("s --> v([X]), X. v([a(f:1)]) --> [v]. " + words, "v two"),
              ElementsAre(R"(f is 1 from "v", but 2 from "two")"));
}

TEST(Explain, NamesArgumentsSetsAndTheStartCategory) {
  EXPECT_THAT(clashes_with("s --> a(x, (p;q)). a(x, r) --> [a].", "a"),
              ElementsAre(R"(argument 2 is (p;q) from the rule, but r from "a")"));
  EXPECT_THAT(clashes_with(":- start(s(f:1)). s(f:2) --> [a].", "a"),
              ElementsAre(R"(f is 1 from the start category, but 2 from "a")"));
}

TEST(Explain, TracesEntriesThatAreLookedUp) {
  const Explanation result =
      explain_with("s --> n(num:sg).\nword(n(num:pl), W) :- ends_with(W, s).", "blicks");
  ASSERT_THAT(clashes_of(result), ElementsAre(R"(num is sg from the rule, but pl from "blicks")"));
  EXPECT_EQ(result.clashes[0].found.origins.at(0).location.line, 2);
}

TEST(Explain, SeesPastLogicExpressionsAndShowsSigns) {
  EXPECT_THAT(clashes_with("% start S\nS[SEM=<?v(?n)>] -> N[SEM=?n, PL=?p] V[SEM=?v, PL=?p]\n"
                           "N[SEM=<kim>, -PL] -> 'kim'\nV[SEM=<\\x.run(x)>, +PL] -> 'run'\n",
                           "kim run"),
              ElementsAre(R"(PL is - from "kim", but + from "run")"));
}

TEST(Explain, FindsTheCaseClashInNltksGermanGrammar) {
  CONCORD_NEEDS_PUBLIC_DATA();
  const Explanation result =
      Explainer(Grammar::load(public_data() / "nltk/german.fcfg")).explain("ich folge den Hund");
  EXPECT_THAT(clashes_of(result), ElementsAre(R"(CASE is dat from "folge", but acc from "den")"));
  // "den" is also dative plural.
  ASSERT_EQ(result.alternatives.size(), 1);
  EXPECT_EQ(to_string(result.alternatives[0], result.tokens),
            R"(AGR.NUM is pl from "den", but sg from "Hund")");
}

TEST(Explain, SaysHowFarTheParseGotAndWhatCoversTheWords) {
  const Explanation result = explain_with(kAgreeing, "the dogs these see");
  EXPECT_EQ(result.verdict, Verdict::dead_end);
  const Explanation::DeadEnd end = result.dead_end.value_or(Explanation::DeadEnd{});
  EXPECT_EQ(end.position, 2);
  EXPECT_THAT(end.expected_categories, ElementsAre(Term::read("vp(num:pl)")));
  std::vector<std::string> cover;
  cover.reserve(end.cover.size());
  for (const Constituent& phrase : end.cover) cover.push_back(phrase.category.name());
  EXPECT_THAT(cover, ElementsAre("np", "d", "vp"));
}

TEST(Explain, ExpectsWordsAndTheEndOfTheSentence) {
  const auto end =
      explain_with("S -> 'a' | 'a' 'b'", "a a").dead_end.value_or(Explanation::DeadEnd{});
  EXPECT_THAT(end.expected_words, ElementsAre("b"));
  EXPECT_TRUE(end.could_end);
}

TEST(Explain, StopsAtTheFirstWordThatItsContextRulesOut) {
  const char* grammar = R"(
    s --> np(num:N), vp(num:N).  np(num:N) --> [the], n(num:N).
    vp(num:N) --> v(num:N), np(_), [today].
    n(num:sg) --> [cat].  n(num:pl) --> [dogs].  v(num:sg) --> [sees].  v(num:pl) --> [see].)";
  const auto end = explain_with(grammar, "the dogs sees the cat today today")
                       .dead_end.value_or(Explanation::DeadEnd{});
  EXPECT_EQ(end.position, 2);
  EXPECT_THAT(end.expected_categories, ElementsAre(Term::read("vp(num:pl)")));
  EXPECT_THAT(end.expected_words, IsEmpty());
}

TEST(Explain, NeverExpectsTheWordThatItStopsAt) {
  // The sum is worked out, and refused, only once "b" has been read.
  const char* grammar =
      "% start S\nS -> X[F=(1, 1)] 'c'\nX[F=(?a + ?a)] -> A[F=?a] 'b' | A 'd'\nA[F=2] -> 'a'";
  const auto end = Explainer(Grammar::from_string(grammar))
                       .explain("a b c", 0)
                       .dead_end.value_or(Explanation::DeadEnd{});
  EXPECT_EQ(end.position, 1);
  EXPECT_THAT(end.expected_words, ElementsAre("d"));
}

TEST(Explain, ReadsOnThroughACollocation) {
  const char* grammar = "s --> n, [sleeps].  word(n, W) :- city(W).  city('new york').";
  const auto end =
      explain_with(grammar, "new york sleeps sleeps").dead_end.value_or(Explanation::DeadEnd{});
  EXPECT_EQ(end.position, 3);
  EXPECT_TRUE(end.could_end);
}

TEST(Explain, BlamesAStartCategoryThatHasAFormulaAndNotAWord) {
  const char* grammar =
      "S[SEM=<?v(?n)>] -> N[SEM=?n] V[SEM=?v]\nN[SEM=<kim>] -> 'kim'\nV[SEM=<\\x.nap(x)>] -> "
      "'naps'";
  const Explanation result = explain_with(grammar, "kim naps");
  ASSERT_EQ(result.clashes.size(), 1);
  EXPECT_EQ(result.clashes[0].found.text, "<nap(kim)>");
  EXPECT_FALSE(result.dead_end);
  EXPECT_THAT(to_string(result), testing::AllOf(testing::HasSubstr("has a formula"),
                                                testing::HasSubstr("add % start S")));
  EXPECT_EQ(explain_with(grammar, "naps kim").warnings.size(), 1);
}

TEST(Explain, SuggestsAStartDirectiveOnlyWhereTheFirstRuleIsInTheWay) {
  const char* grammar = "S[INV=no] -> 'a' 'b'\nS[INV=yes] -> 'b' 'a'";
  EXPECT_EQ(explain_with(grammar, "b a").warnings.at(0).suggestion, "to admit them, add % start S");
  EXPECT_THAT(explain_with(grammar, "a a").warnings, IsEmpty());
}

TEST(Explain, NamesUnknownWords) {
  const Explanation result = explain_with(kAgreeing, "the dgos see");
  ASSERT_EQ(result.unknown_words.size(), 1);
  EXPECT_EQ(result.unknown_words[0].position, 1);
  EXPECT_THAT(result.unknown_words[0].suggestions, testing::Contains("dogs"));
}

TEST(Explain, FollowsAnAmbiguityDownToTheWordThatCausesIt) {
  const Explanation result = explain_with(
      "s --> np(_), [ran].\nnp(N) --> [the], n(N).\nn(sg) --> [sheep].\n"
      "n(pl) --> [sheep].",
      "the sheep ran");
  ASSERT_EQ(result.forks.size(), 1);
  EXPECT_EQ(result.forks[0].span, (Explanation::Span{1, 2}));
  EXPECT_EQ(result.forks[0].readings.size(), 2);
}

TEST(Explain, ShowsTheRuleOfACycleAsAReading) {
  const Explanation result = explain_with("s --> [a].\ns --> s.", "a");
  EXPECT_TRUE(result.count.is_infinite());
  ASSERT_EQ(result.forks.size(), 1);
  EXPECT_EQ(result.forks[0].readings.size(), 2);
}

TEST(Explain, HasNothingToSayOfASingleParse) {
  const Explanation result = explain_with(kAgreeing, "the dog sees");
  EXPECT_EQ(result.verdict, Verdict::parsed);
  EXPECT_THAT(result.forks, IsEmpty());
}

TEST(Explain, StopsWhenInterrupted) {
  Explainer explainer(Grammar::from_string(kAgreeing), {.interrupted = [] { return true; }});
  EXPECT_THROW(explainer.explain("the dogs sees"), LimitError);
}

// Each pair of neighbours must agree, apart from the others, so a string has one analysis and a
// clash for each pair that differs.
TEST(Explain, CountsTheClashesOfEveryShortStringExactly) {
  Explainer explainer(
      Grammar::from_string("s --> *(pair). pair --> w(X), w(X). w(0) --> [o]. w(1) --> [i]."));
  for (unsigned bits = 0; bits < 256; ++bits) {
    std::string sentence;
    for (unsigned i = 0; i < 8; ++i) sentence += (bits >> i & 1U) != 0 ? "i " : "o ";
    const Explanation result = explainer.explain(sentence);
    EXPECT_EQ(result.clashes.size(), std::popcount((bits ^ bits >> 1U) & 0x55U)) << sentence;
    EXPECT_TRUE(result.complete);
  }
}

TEST(Explain, BlamesALaterWordRatherThanTheOneThatBeginsTheRule) {
  const char* grammar = R"(
    s --> aux(kind:be), n.  s --> aux(kind:modal), vp(form:base).  vp(F) --> v(F).
    aux(kind:modal) --> [can].  n --> [sleeps].  v(form:fin) --> [sleeps].)";
  EXPECT_THAT(clashes_with(grammar, "can sleeps"),
              ElementsAre(R"(form is base from the rule, but fin from "sleeps")"));
}

TEST(Explain, AlsoSaysThatAWholePhraseIsAnUnfinishedSentence) {
  const Explanation result =
      explain_with("s --> np(_), [barks] ; np(cry:yes).  np(cry:no) --> [the], [dog].", "the dog");
  EXPECT_EQ(result.clashes.size(), 1);
  ASSERT_TRUE(result.dead_end);
  EXPECT_THAT(result.dead_end->expected_words, ElementsAre("barks"));
}

TEST(Explain, TellsLongCategoriesApartByWhatDiffers) {
  const char* grammar = R"(
    s --> v(_).
    word(v(agr:(num:sg..per:3)..mood:indicative..voice:active..tense:T), cut) :- T = past ; T = now.)";
  EXPECT_THAT(to_string(explain_with(grammar, "cut")),
              testing::AllOf(testing::HasSubstr("v with tense:past "),
                             testing::HasSubstr("v with tense:now ")));
}

}  // namespace
}  // namespace concord
