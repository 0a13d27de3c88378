// Expected values are those of WordNet's own browser: `wn WORD -over -a -o` and `wn WORD -framv`.
#include <gmock/gmock.h>

#include "concord/lexicon.hpp"
#include "fixtures.hpp"
#include "lexicon/lexicon.hpp"

namespace concord {
namespace {

using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::IsSupersetOf;
using ::testing::UnorderedElementsAre;

// The categories that `word(head, W) :- body` gives a word, without spaces.
std::vector<std::string> solutions(const std::string& head, const std::string& body,
                                   std::string_view word) {
  const Grammar grammar = Grammar::from_string("s --> x. word(" + head + ", W) :- " + body + ".");
  std::vector<std::string> found;
  for (const LexicalEntry& entry : lookup(grammar, word)) {
    if (entry.word != word) continue;
    found.push_back(to_string(entry.category));
    std::erase(found.back(), ' ');
  }
  return found;
}

bool admits(const std::string& body, std::string_view word) {
  return !solutions("x", body, word).empty();
}

TEST(BuiltIns, MorphAtomsGivesTheWordItselfAndEachSplit) {
  EXPECT_THAT(solutions("x(M)", "morph_atoms(W, M)", "geese"),
              UnorderedElementsAre("x([[geese]])", "x([[goose,-pl]])"));
  EXPECT_TRUE(admits("morph_atoms(W, [[go, -ed]])", "goed"));
  EXPECT_TRUE(admits("morph_atoms(F, [[W, -pl]]), F = geese", "goose"));
}

TEST(BuiltIns, InflectionIsStrictAndWorksFromEitherEnd) {
  EXPECT_THAT(solutions("x(L,P,S)", "inflection(W, L, P, S)", "ate"),
              UnorderedElementsAre("x(eat,v,-past)"));
  EXPECT_THAT(solutions("x(F,S)", "inflection(F, W, n, S)", "ice cream"),
              UnorderedElementsAre("x('icecream',none)", "x('icecreams',-s)"));
  EXPECT_FALSE(admits("inflection(W, _, _, _)", "goed"));
  EXPECT_FALSE(admits("inflection(W, _, _, _)", "blicks"));
  EXPECT_FALSE(admits("inflection(W, _, _, _)", "Paris"));
}

TEST(BuiltIns, InflectsNeedsNoDictionary) {
  EXPECT_THAT(solutions("x(F)", "inflects(F, W, v, -ed)", "blig"),
              UnorderedElementsAre("x(bligged)"));
  EXPECT_TRUE(admits("inflects(W, blick, v, -s)", "blicks"));
}

TEST(BuiltIns, SIsAsInThePrologRelease) {
  EXPECT_TRUE(admits("s(102084071, 1, W, n, 1, 42)", "dog"));
  EXPECT_TRUE(admits("s(_, _, W, n, _, _)", "ice_cream"));
  EXPECT_TRUE(admits("s(_, _, W, s, 1, _)", "huge"));
  EXPECT_FALSE(admits("s(_, _, W, _, _, _)", "london"));
  EXPECT_THAT(solutions("x(Y)", "s(S, _, W, n, 1, _), s(S, _, Y, _, _, _)", "dog"),
              UnorderedElementsAre("x(dog)", "x('domesticdog')", "x('Canisfamiliaris')"));
}

TEST(BuiltIns, SensesAreBandedByTheirTags) {
  // The senses of the noun were tagged 25, 20, 2, 1 and 0 times.
  EXPECT_THAT(solutions("x(N,F)", "wn_sense(W, n, N, F)", "bank"),
              IsSupersetOf({"x(1,top)", "x(2,common)", "x(3,seen)", "x(5,rare)"}));
  EXPECT_THAT(solutions("x(P,U)", "wn_usage(W, P, U)", "dog"),
              UnorderedElementsAre("x(n,main)", "x(v,seen)"));
  EXPECT_THAT(solutions("x(P,U)", "wn_usage(W, P, U)", "yodel"),
              UnorderedElementsAre("x(n,main)", "x(v,main)"));
  EXPECT_TRUE(admits("wn_sense(W, n, 2, (top ; common))", "bank"));
}

TEST(BuiltIns, ASenseBelongsToOneLetterCase) {
  EXPECT_FALSE(admits("wn_file(W, n, _, person)", "bush"));
  EXPECT_TRUE(admits("wn_file(W, n, _, person)", "Bush"));
  EXPECT_THAT(solutions("x(F)", "wn_name(W, F)", "London"),
              UnorderedElementsAre("x(location)", "x(person)"));
  EXPECT_FALSE(admits("wn_name(W, _)", "dog"));
}

TEST(BuiltIns, GiveFramesAndPositions) {
  // Frame 10 is "Something ----s somebody".
  EXPECT_THAT(solutions("x(F)", "wn_frame(W, 2, F)", "sleep"), UnorderedElementsAre("x(10)"));
  EXPECT_TRUE(admits("wn_position(W, 1, predicative)", "asleep"));
  EXPECT_TRUE(admits("wn_position(W, _, postnominal)", "galore"));
  EXPECT_TRUE(admits("wn_position(W, 1, any)", "red"));
}

TEST(BuiltIns, ShapesLeavePunctuationAndCliticsToTheTokenizer) {
  for (const char* word : {"Kim", "Émile", "Jean-Luc", "O'Brien", "NATO"}) {
    EXPECT_TRUE(admits("capitalised(W)", word)) << word;
  }
  for (const char* word : {"kim", "Kim.", "Kim's", "DON'T", "Kim-", "R2", "New York"}) {
    EXPECT_FALSE(admits("capitalised(W)", word)) << word;
  }
  for (const char* word : {"3", "1,000", "1,000.5"})
    EXPECT_TRUE(admits("numeral(W)", word)) << word;
  for (const char* word : {"3.", "3,", ",3", "1..2", "1.2.3", "3rd"}) {
    EXPECT_FALSE(admits("numeral(W)", word)) << word;
  }
  EXPECT_TRUE(admits("lower_case(W, L), starts_with(L, 'é'), ends_with(L, le)", "ÉMILE"));
}

TEST(BuiltIns, AShapeKeepsMarksAndTheNumberOfDigits) {
  EXPECT_TRUE(admits("word_shape(W, '99:99')", "10:30"));
  EXPECT_TRUE(admits("word_shape(W, 'AaAa-9A.')", "ÉaMile-5TH."));
  EXPECT_TRUE(admits("word_shape(W, S), made_of(S, 'A.')", "U.S.A."));
  EXPECT_FALSE(admits("word_shape(W, S), made_of(S, 'A.')", "Ph.D."));
}

TEST(BuiltIns, WordPartsCutsAndJoinsWords) {
  EXPECT_THAT(solutions("x(A,B)", "word_parts(W, A, B)", "aéb"),
              UnorderedElementsAre("x(a,éb)", "x(aé,b)"));
  EXPECT_TRUE(admits("word_parts(W, Stem, ily), word_parts(Base, Stem, y), Base = easy", "easily"));
  EXPECT_FALSE(admits("word_parts(W, un, _)", "un"));
  EXPECT_TRUE(admits("word_parts(W, 'ten-year', '-', old)", "ten-year-old"));
  EXPECT_TRUE(admits("word_parts(New, W, '-', old), New = 'year-old'", "year"));
  EXPECT_TRUE(admits("word_parts(W, 5, ':', 30)", "5:30"));
  EXPECT_FALSE(admits("word_parts(W, _, '-', _)", "ten-"));
}

TEST(BuiltIns, AGoalWithoutItsWordIsALocatedError) {
  EXPECT_THAT(error_from([] { solutions("x", "capitalised(_), W = a", "a"); }),
              HasSubstr(":1:24: error: this goal needs a word"));
}

TEST(BuiltIns, AGrammarsOwnClausesHideThem) {
  EXPECT_EQ(count_with("x --> n. word(n, W) :- s(_, _, W, n, _, _). s(1, 1, wug, n, 1, 0).", "dog"),
            "0");
}

const std::string kWordNetGrammar = R"(
  s --> n(N), v(N).
  word(n(sg), W) :- inflection(W, _, n, none) ; wn_name(W, _).
  word(n(pl), W) :- inflection(W, _, n, S), (S = -s ; S = -es ; S = -pl).
  word(v(sg), W) :- inflection(W, _, v, S), (S = -s ; S = -es).
  word(v(pl), W) :- inflection(W, _, v, none).
  word(v(_), W) :- inflection(W, _, v, -past).
)";

TEST(Collocations, MatchSeveralTokensInAnyForm) {
  for (const char* sentence : {"ice creams melt", "Ice cream melts.", "points of view differ",
                               "field mice gave up", "Los Angeles sprawls"}) {
    EXPECT_EQ(count_with(kWordNetGrammar, sentence), "1") << sentence;
  }
  EXPECT_EQ(count_with(kWordNetGrammar, "ices cream melt"), "0");
}

TEST(Collocations, CanBeToldFromSingleWords) {
  EXPECT_TRUE(admits("collocation(W)", "ice cream"));
  EXPECT_FALSE(admits("collocation(W)", "ice-cream"));
  EXPECT_TRUE(admits("hyphenated(W)", "10-year-old"));
  for (const char* word : {"year", "-year", "a--b", "a-b,"})
    EXPECT_FALSE(admits("hyphenated(W)", word)) << word;
}

TEST(Collocations, OfAGrammarsOwnTablesNeedNoWordNet) {
  const Grammar grammar = Grammar::from_string(
      "s --> n. word(n, W) :- inflects(W, L, n, _), noun(L). noun('wug tree').",
      {.wordnet = "/no/such/folder"});
  EXPECT_EQ(Parser(grammar).parse("wug trees").count(), Count(1));
}

TEST(Lexicon, SamplesFrequentWordsFirstOrBySeed) {
  const Grammar grammar =
      Grammar::from_string("x --> y. word(y, W) :- inflection(W, _, v, -past).");
  const detail::GrammarModel& model = *detail::GrammarAccess::model(grammar);
  detail::TermStore store(&model.store);
  detail::Unifier unifier(store);
  detail::Lexicon lexicon(model, unifier);
  const auto words = [&](std::size_t count, std::optional<std::uint64_t> seed) {
    std::vector<std::string> result;
    for (const auto& each : lexicon.sample(count, seed)) result.push_back(each.word);
    return result;
  };
  EXPECT_THAT(words(1, {}), UnorderedElementsAre("abode"));
  EXPECT_EQ(words(2, 1), words(2, 1));
  EXPECT_NE(words(2, 1), words(2, 2));
}

TEST(Suggestions, AreNearSpellingsAndRightForms) {
  const Grammar grammar = Grammar::from_string(kWordNetGrammar + "word(d, these).");
  EXPECT_EQ(suggest_words(grammar, "hibernats").at(0), "hibernates");
  EXPECT_EQ(suggest_words(grammar, "dgo").at(0), "dog");
  EXPECT_EQ(suggest_words(grammar, "thees").at(0), "these");
  EXPECT_THAT(suggest_words(grammar, "goed"), UnorderedElementsAre("went"));
  EXPECT_THAT(suggest_words(grammar, "childs"), UnorderedElementsAre("children"));
  EXPECT_THAT(suggest_words(grammar, "london"), UnorderedElementsAre("London"));
  EXPECT_THAT(suggest_words(grammar, "xqzzvk"), IsEmpty());
}

}  // namespace
}  // namespace concord
