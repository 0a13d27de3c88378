// Minimal pairs, on grammars whose right pairs can be worked out by hand.
#include "concord/pairs.hpp"

#include <set>

#include <gmock/gmock.h>

#include "fixtures.hpp"

namespace concord {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::UnorderedElementsAre;

const Grammar& pets() {
  static const Grammar grammar = Grammar::from_string(R"(
    s --> np(num:N..case:nom), vp(num:N).
    np(num:N) --> d(num:N), n(num:N), ?(( pp ; rel )).
    np(F) --> pro(F).
    pp --> [near], np(case:acc).
    rel --> [that], np(num:N..case:nom), v(num:N..obj:yes).
    vp(num:N) --> v(num:N..obj:no) ; v(num:N..obj:yes), np(case:acc).
    d(_) --> [the].  d(num:sg) --> [this].  d(num:pl) --> [these].
    pro(num:sg..case:nom) --> [he].  pro(num:sg..case:acc) --> [him].
    word(n(num:sg), W) :- noun(W, _).        word(n(num:pl), W) :- noun(_, W).
    word(v(num:sg..obj:O), W) :- verb(W, _, O).  word(v(num:pl..obj:O), W) :- verb(_, W, O).
    noun(dog, dogs).  noun(goose, geese).  noun(sheep, sheep).
    verb(barks, bark, no).  verb(is, are, no).  verb(sees, see, yes).)");
  return grammar;
}

std::vector<std::string> bad_sentences(const Grammar& grammar, const PairOptions& options,
                                       std::string_view sentence) {
  std::vector<std::string> texts;
  for (const MinimalPair& pair : PairMaker(grammar, options).pairs_of(sentence, 100))
    texts.push_back(pair.bad);
  return texts;
}

MinimalPair only_pair(const Grammar& grammar, const PairOptions& options,
                      std::string_view sentence) {
  const std::vector<MinimalPair> pairs = PairMaker(grammar, options).pairs_of(sentence, 100);
  EXPECT_EQ(pairs.size(), 1) << sentence;
  return pairs.empty() ? MinimalPair() : pairs.front();
}

TEST(Pairs, ChangeAWordToAnotherFormOfItself) {
  EXPECT_THAT(bad_sentences(pets(), {.feature = "num"}, "This goose is."),
              UnorderedElementsAre("These goose is.", "This geese is.", "This goose are."));
}

TEST(Pairs, AreOnlyOfTheChosenFeature) {
  EXPECT_THAT(bad_sentences(pets(), {.feature = "case"}, "he sees him"),
              UnorderedElementsAre("him sees him", "he sees he"));
}

TEST(Pairs, AreNotMadeIfTheChangedSentenceParsesInAnotherReading) {
  EXPECT_THAT(bad_sentences(pets(), {.feature = "num", .change = {"v"}}, "the sheep barks"),
              ElementsAre());
}

TEST(Pairs, AreNotMadeOfASentenceWithoutAParse) {
  EXPECT_THAT(bad_sentences(pets(), {}, "the dog bark"), ElementsAre());
}

TEST(Pairs, HaveThePlaceOfTheChangeAndOfItsCue) {
  const MinimalPair pair = only_pair(pets(), {.feature = "num", .change = {"barks"}},
                                     "this dog near the geese near the dog  barks");
  EXPECT_EQ(pair.bad, "this dog near the geese near the dog  bark");
  EXPECT_EQ(pair.position, 8);
  EXPECT_EQ(pair.characters, (Characters{38, 43}));
  EXPECT_THAT(pair.cue, testing::Optional(testing::FieldsAre("dog", 1, 6, 2, 1)));
}

TEST(Pairs, HaveNoCueIfARuleAsksForTheValue) {
  EXPECT_FALSE(only_pair(pets(), {.feature = "case"}, "he barks").cue);
}

TEST(Pairs, HaveTheChiefWordOfAPhraseAsTheirCueIfARuleGivesItTheValue) {
  const Grammar grammar = Grammar::from_string(R"(
    s --> np(num:N), v(num:N).  np(num:pl) --> n, [and], n.
    n --> [kim] ; [lee].  v(num:sg) --> [runs].  v(num:pl) --> [run].)");
  EXPECT_THAT(only_pair(grammar, {}, "kim and lee run").cue,
              testing::Optional(testing::FieldsAre("kim", 0, 2, 1, 0)));
}

TEST(Pairs, MeetTheirConstructions) {
  const char* const sentence = "the dog that the geese see barks";
  EXPECT_THAT(
      bad_sentences(pets(), {.feature = "num", .across = {"rel"}}, sentence),
      UnorderedElementsAre("the dogs that the geese see barks", "the dog that the geese see bark"));
  EXPECT_THAT(bad_sentences(pets(), {.constructions = {"rel", "pp"}}, sentence), ElementsAre());
  EXPECT_THAT(bad_sentences(pets(), {.constructions = {"np(num:pl)"}}, "the dog barks"),
              ElementsAre());
  EXPECT_THAT(bad_sentences(pets(), {.feature = "num", .change = {"v(obj:yes)"}}, sentence),
              ElementsAre("the dog that the geese sees barks"));
}

TEST(Pairs, TakeAnArgumentByItsNumber) {
  const Grammar grammar = Grammar::from_string(R"(
    s(s(A, B)) --> n(A, N), v(N, B).
    n(n(dog), sg) --> [dog].  n(n(dogs), pl) --> [dogs].  v(sg, v(barks)) --> [barks].  v(pl, v(bark)) --> [bark].)");
  const MinimalPair pair = only_pair(grammar, {.feature = "1", .change = {"v"}}, "dog barks");
  EXPECT_EQ(pair.bad, "dog bark");
  EXPECT_EQ(pair.cue.value_or(MinimalPair::Cue()).word, "dog");
}

TEST(Pairs, TakeAPathInNltksNotation) {
  const Grammar grammar = Grammar::from_string(R"(
    S -> N[AGR=?a] V[AGR=?a]
    N[AGR=[NUM=sg, PER=3]] -> 'it'
    V[AGR=[NUM=sg, PER=3]] -> 'is'
    V[AGR=[NUM=sg, PER=1]] -> 'am'
    V[AGR=[NUM=pl]] -> 'are')");
  EXPECT_EQ(only_pair(grammar, {.feature = "AGR.PER"}, "it is").bad, "it am");
  EXPECT_EQ(only_pair(grammar, {.feature = "NUM"}, "it is").bad, "it are");
}

TEST(Pairs, ThatAreGeneratedAreDistinctAndMeetEveryOption) {
  PairMaker maker(
      pets(),
      {.feature = "num", .distance = {3, 6}, .attractors = {1, 1}, .words = {"goose"}, .seed = 1});
  Parser parser(pets());
  std::set<std::string> seen;
  for (std::size_t i = 0; i < 8; ++i) {
    const MinimalPair pair = maker.next().value_or(MinimalPair());
    ASSERT_TRUE(pair.cue);
    EXPECT_TRUE(seen.insert(pair.good).second);
    EXPECT_EQ(pair.number, i);
    EXPECT_FALSE(parser.parse(pair.good).empty());
    EXPECT_TRUE(parser.parse(pair.bad).empty());
    EXPECT_THAT(*pair.cue,
                testing::FieldsAre(testing::_, testing::_,
                                   testing::AllOf(testing::Ge(3), testing::Le(6)), testing::_, 1));
    EXPECT_THAT(pair.good + pair.bad, testing::Not(testing::ContainsRegex("dog|sheep")));
  }
}

TEST(Pairs, RefuseWhatTheGrammarLacks) {
  const auto error_of = [](const PairOptions& options) {
    return error_from([&] { PairMaker(pets(), options); });
  };
  EXPECT_THAT(error_of({.feature = "tense"}), HasSubstr("it has case, num, obj"));
  EXPECT_THAT(error_of({.constructions = {"rell"}}), HasSubstr("did you mean rel?"));
  EXPECT_THAT(error_of({.words = {"gooze"}}), HasSubstr("did you mean \"goose\"?"));
  EXPECT_THAT(error_of({.distance = {2, 1}}), HasSubstr("no number lies from 2 to 1"));
}

TEST(Pairs, AreNoFormulasInCsv) {
  EXPECT_EQ(to_csv({.good = "=a, \"b\"",
                    .bad = "@c",
                    .feature = "f",
                    .category = "v",
                    .good_word = "a",
                    .bad_word = "c"}),
            R"("'=a, ""b""",'@c,f,f_v,0,v,a,c,0,0,0,,,,,)");
}

}  // namespace
}  // namespace concord
