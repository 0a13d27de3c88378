#include "concord/guess.hpp"

#include <gmock/gmock.h>

#include "concord/lexicon.hpp"
#include "fixtures.hpp"
#include "scratch_folder.hpp"

namespace concord {
namespace {

const std::string kGuessingRules = R"(
  s --> np(agr:A), vp(agr:A).
  np(agr:A) --> d(agr:A), n(agr:A).
  np(agr:A) --> np(agr:A), pp.
  pp --> p, np(_).
  vp(agr:A) --> v(agr:A..obj:no).
  vp(agr:A) --> v(agr:A..obj:yes), np(_).
  word(d(_), the). word(d(agr:sg), a). word(p, near).
  word(n(agr:sg), dog). word(n(agr:pl), dogs).
  word(v(agr:sg..obj:no), sleeps). word(v(agr:sg..obj:yes), sees).
)";

std::vector<Term> gulp_terms(std::initializer_list<const char*> texts) {
  std::vector<Term> terms;
  for (const char* text : texts) terms.push_back(Term::read(text));
  return terms;
}

Learner learner_of(const Grammar& grammar, const std::vector<std::string>& corpus) {
  Guesser guesser(grammar);
  Learner learner(grammar);
  for (const std::string& sentence : corpus) {
    for (const Guess& guess : guesser.parse(sentence).guesses) learner.add(guess);
  }
  return learner;
}

TEST(Guess, TheSentenceSaysWhatAWordMustBe) {
  Guesser guesser(Grammar::from_string(kGuessingRules));
  const GuessedParse result = guesser.parse("the dog blicks the wug");
  EXPECT_EQ(result.forest.count(), Count(1));
  ASSERT_EQ(result.guesses.size(), 2);
  EXPECT_EQ(result.guesses[0].categories, gulp_terms({"v(agr:sg..obj:yes)"}));
  EXPECT_EQ(result.guesses[1].position, 4);
  EXPECT_EQ(result.guesses[1].categories, gulp_terms({"n(_)"}));
}

TEST(Guess, TheCategoryThatMoreWordsHaveComesFirst) {
  Guesser guesser(Grammar::from_string(
      "s --> x(a). s --> x(b). s --> y. word(x(a), p). word(x(b), (p;q;r)). word(y, (p;q))."));
  EXPECT_EQ(guesser.parse("wug").guesses.at(0).categories, gulp_terms({"x(b)", "y", "x(a)"}));
}

TEST(Guess, KnownWordsAreNotGuessedAndAHopelessWordHasNoCategory) {
  Guesser guesser(Grammar::from_string(kGuessingRules));
  EXPECT_TRUE(guesser.parse("the dogs sleeps").guesses.empty());
  EXPECT_TRUE(guesser.parse("the the blick").guesses.at(0).categories.empty());
}

TEST(Guess, AmbiguityElsewhereCostsNothing) {
  std::string sentence = "a wug sees the dog";
  for (int i = 0; i < 20; ++i) sentence += " near the dog";
  const GuessedParse result = Guesser(Grammar::from_string(kGuessingRules)).parse(sentence);
  EXPECT_EQ(result.forest.count(), Count(6564120420));  // The 20th Catalan number.
  EXPECT_TRUE(result.guesses.at(0).complete);
  EXPECT_EQ(result.guesses.at(0).categories, gulp_terms({"n(agr:sg)"}));
}

TEST(Guess, RulesThatShareATreeEachHaveTheirSay) {
  for (const char* rules : {"np --> d(sg), n(sg). np --> d(pl), n(pl). word(d(_), the).",
                            "np --> d(_), (n(sg) ; n(pl)). word(d(_), the).",
                            "np --> [the], *(n(X)), { X = sg ; X = pl }."}) {
    const GuessedParse result = Guesser(Grammar::from_string(rules)).parse("The wug");
    EXPECT_EQ(result.guesses.at(0).categories, gulp_terms({"n(pl)", "n(sg)"})) << rules;
  }
}

TEST(Guess, SaysWhenItCannotFindEveryCategory) {
  // Each "a" adds one of two things to a list that the word must match.
  Guesser guesser(Grammar::from_string(
      "s --> t([]). t(L) --> [a], t([a|L]). t(L) --> [a], t([b|L]). t(L) --> w(L)."));
  std::string sentence;
  for (int i = 0; i < 40; ++i) sentence += "a ";
  EXPECT_FALSE(guesser.parse(sentence + "wug").guesses.at(0).complete);
}

TEST(Guess, ADaughterThatHasNoWordsYetIsAWordClass) {
  const GuessedParse result = Guesser(Grammar::from_string("S -> N[NUM=sg] V")).parse("wug blicks");
  EXPECT_TRUE(result.guesses.at(0).categories.at(0) == Term::read("N[NUM=sg]", Notation::nltk));
}

TEST(Learn, OccurrencesNarrowEachOtherOrAddACategory) {
  const Grammar grammar = Grammar::from_string(kGuessingRules);
  std::vector<std::string> corpus{"a dog sees the wug", "the dogs wug", "the wug sleeps"};
  const std::string table = "word\tcategory\tagr\tobj\nwug\tn\tsg\t\nwug\tv\tpl\tno\n";
  do {
    EXPECT_EQ(learner_of(grammar, corpus).table(), table);
  } while (std::next_permutation(corpus.begin(), corpus.end()));
}

TEST(Learn, ATableReadsBackAsWhatWasLearnt) {
  for (const char* rules :
       {"s --> x(a:(p;q)..b:(\\+ r)..c:[1, 'A,b']..d:e:'p|q'..f:'7'..g:7..h:'\"'). ",
        "s --> x(a:X..b:X).", "s --> x(sg, _, a:b).", "s --> x(word:a).", "s --> x(_). t --> x.",
        "s --> x(a:'Sg'). t --> x(a:sg).", "S -> X[+A, B=[C=d], E=Y[F=1], G=<\\x.p(x)>]",
        "S -> X[A='true']", "S -> X"}) {
    const Learner learner = learner_of(Grammar::from_string(rules), {"w,\"g"});
    const std::vector<Term> learnt = learner.words().at("w,\"g");
    for (const char separator : {'\t', ','}) {
      const ScratchFolder folder;
      const std::string table = learner.table(separator);
      const Grammar taught =
          Grammar::from_string(rules, {.lexicons = {folder.write("w.tsv", table)}});
      std::vector<Term> read;
      for (const LexicalEntry& entry : lookup(taught, "w,\"g")) read.push_back(entry.category);
      EXPECT_EQ(read, learnt) << table;
    }
  }
}

}  // namespace
}  // namespace concord
