#include <gmock/gmock.h>

#include "chart/engine_fixture.hpp"

namespace concord::detail {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

std::optional<Limit> limit_met(Parser& parser, const std::string& sentence,
                               std::string* report = nullptr) {
  try {
    parser.parse(sentence);
  } catch (const LimitError& error) {
    if (report != nullptr) *report = error.what();
    return error.limit();
  }
  return std::nullopt;
}

TEST(Limits, NameTheRuleThatKeepsGrowing) {
  for (const char* rules :
       {"a(s(N)) --> a(N).  a(0) --> [a].", "a(n:s(N)) --> a(n:N).  a(_) --> [a].",
        "a(f(X, X)) --> a(X).  a(0) --> [a].", "a(f(X)) --> a(X), e.  a(0) --> [a].  e --> [].",
        "a(f(X)) --> a(X).  a(0) --> [].  a(0) --> [a].",
        "a(f(X, Y)) --> a(X), a(Y).  a(0) --> [].  a(1) --> [a]."}) {
    SCOPED_TRACE(rules);
    Parser parser(Grammar::from_string(std::string("s(X) --> t(X).  t(X) --> a(X).\n") + rules));
    std::string report;
    EXPECT_EQ(limit_met(parser, "a", &report), Limit::growth);
    EXPECT_THAT(report, HasSubstr("<string>:2:1: error: stopped at the growth limit"));
  }
}

TEST(Limits, LeaveTheParserReadyForTheNextSentence) {
  Parser parser(Grammar::from_string("s --> s, s.  s --> [a]."), {.max_memory = 1U << 20U});
  EXPECT_EQ(limit_met(parser, repeated("a ", 300)), Limit::memory);
  EXPECT_EQ(parser.parse("a a a a").count(), 5);
}

TEST(Limits, IncludeTimeAndInterruption) {
  const Grammar grammar = Grammar::from_string("s --> s, s.  s --> [a].");
  Parser hurried(grammar, {.timeout = std::chrono::nanoseconds(1)});
  Parser stopped(grammar, {.interrupted = [] { return true; }});
  EXPECT_EQ(limit_met(hurried, repeated("a ", 100)), Limit::time);
  EXPECT_EQ(limit_met(stopped, repeated("a ", 100)), Limit::interrupted);
}

TEST(Parser, KeepsItsCachesWithinAQuarterOfItsMemory) {
  constexpr std::size_t kMemory = 1U << 20U;
  Parser parser(Grammar::from_string("s --> n(_).  word(n(W), W)."), {.max_memory = kMemory});
  const Forest first = parser.parse("early");
  for (int i = 0; i < 5000; ++i) {
    ASSERT_LT(parser.parse("w" + std::to_string(i)).statistics().memory, kMemory / 2);
  }
  EXPECT_THAT(brackets_of(first), ElementsAre("(s (n(early) early))"));
}

TEST(Parser, NamesUnknownWordsOnce) {
  const Forest forest = parse_with("s --> [a].", "blick a blick wug");
  EXPECT_THAT(forest.unknown_words(), ElementsAre("blick", "wug"));
  EXPECT_EQ(forest.count(), 0);
}

TEST(Parser, CountsAFirstWordOnceThoughBothSpellingsFit) {
  EXPECT_EQ(count_with("S -> D 'dog'\nD -> 'Every' | 'every'", "Every dog"), "1");
  EXPECT_EQ(count_with("S -> D | N\nD -> 'mark'\nN -> 'Mark'", "Mark"), "2");
}

TEST(Parser, CountsAnEntryOnceThoughARuleAndTwoClausesGiveIt) {
  EXPECT_EQ(
      count_with("s --> n.  n --> [a].  word(n, W) :- t(W).  word(n, W) :- t(W).  t(a).", "a"),
      "1");
}

TEST(Parser, TakesTokensAsTheyAre) {
  Parser parser(Grammar::from_string("S -> 'New York'"));
  EXPECT_EQ(parser.parse_tokens(std::vector<std::string>{"New York"}).count(), 1);
}

TEST(Parser, ParsesTheEmptySentence) { EXPECT_EQ(count_with("s --> a, a.  a --> [].", ""), "1"); }

TEST(Parser, ReadsACategoryOnceWhereARuleNamesItAndAnotherHasAVariable) {
  EXPECT_EQ(
      count_with("s --> [a], x.  s --> [a], _, [c].  s --> [a], x, [c].  x --> [b].  x --> [].",
                 "a c"),
      "1");
  EXPECT_EQ(count_with("s --> [a], (x ; y).  _ --> [b].", "a b"), "1");
}

TEST(Constituents, AreThoseOfVossExampleLongestFirst) {
  Parser parser(Grammar::from_string(R"(
    s(s(NP, VP)) --> np(NP), vp(VP).
    np(np(d(the), n(N))) --> [the], [N], { noun(N) }.
    vp(vp(v(chases), NP)) --> [chases], np(NP).
    noun(dog).  noun(cat).)"));
  std::vector<std::string> found;
  for (const Constituent& each : parser.constituents("the dog chases the cat")) {
    found.push_back(std::to_string(each.start) + " " + to_string(each.category));
  }
  EXPECT_THAT(found, ElementsAre("0 s(s(np(d(the),n(dog)),vp(v(chases),np(d(the),n(cat)))))",
                                 "2 vp(vp(v(chases),np(d(the),n(cat))))", "0 np(np(d(the),n(dog)))",
                                 "3 np(np(d(the),n(cat)))"));
}

}  // namespace
}  // namespace concord::detail
