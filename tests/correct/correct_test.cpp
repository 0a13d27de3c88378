#include "concord/correct.hpp"

#include <random>

#include <gmock/gmock.h>

#include "concord/explain.hpp"
#include "fixtures.hpp"

namespace concord {
namespace {

using testing::HasSubstr;
using testing::IsEmpty;

const std::string kPlain = R"(s --> np(num:N), vp(num:N).
np(num:N) --> d(num:N), n(num:N).
vp(num:N) --> v(num:N), ?(np(_)).
vp(num:N) --> listen(num:N), [to], np(_).
d(_) --> [the].
d(num:sg) --> [this].
d(num:pl) --> [these].
n(num:sg) --> [farmer] ; [goose] ; [teacher].
n(num:pl) --> [farmers] ; [geese] ; [teachers].
v(num:sg) --> [follows] ; [watches].
v(num:pl) --> [follow] ; [watch].
listen(num:sg) --> [listens].
)";

CorrectedText correct_with(const std::string& grammar, std::string_view text) {
  return Corrector(Grammar::from_string(grammar)).correct(text);
}

std::string corrected(std::string_view text) { return correct_with(kPlain, text).corrected; }

TEST(Correct, LeavesASentenceThatParses) {
  const CorrectedText result = correct_with(kPlain, "the geese follow the farmer");
  EXPECT_THAT(result.corrections, IsEmpty());
  EXPECT_TRUE(result.parses);
}

TEST(Correct, ChangesAFormAndNamesTheWordThatItGoesWith) {
  const CorrectedText result = correct_with(kPlain, "the geese follows the farmer");
  ASSERT_EQ(result.corrections.size(), 1);
  const Correction& correction = result.corrections[0];
  EXPECT_EQ(correction.characters, (Characters{10, 17}));
  EXPECT_EQ(correction.replacement, "follow");
  EXPECT_EQ(correction.message, R"("follows" should be "follow", to go with "geese")");
  EXPECT_EQ(correction.evidence, (std::vector<Characters>{{4, 9}}));
}

TEST(Correct, ChangesTheOneWordThatTheOthersOutvote) {
  EXPECT_EQ(corrected("these goose follow"), "these geese follow");
  EXPECT_EQ(corrected("this geese follow"), "these geese follow");
}

TEST(Correct, AddsDropsAndSwapsWords) {
  EXPECT_EQ(corrected("the goose listens the farmer"), "the goose listens to the farmer");
  EXPECT_EQ(corrected("the goose follows to the farmer"), "the goose follows the farmer");
  EXPECT_EQ(corrected("the goose the follows farmer"), "the goose follows the farmer");
  EXPECT_EQ(corrected("the goose folows"), "the goose follows");
}

TEST(Correct, SaysNothingOfWordsThatNoSmallEditMakesASentence) {
  for (const char* text : {"follows watches listens", "the farmer", "the wug blicks", "", "..."})
    EXPECT_EQ(corrected(text), text);
  EXPECT_FALSE(correct_with(kPlain, "the farmer").parses);
}

TEST(Correct, CorrectsAClauseOfASentenceThatStillHasNoParse) {
  const CorrectedText result = correct_with(kPlain, "the geese follows the farmer, alas and alack");
  EXPECT_EQ(result.corrected, "the geese follow the farmer, alas and alack");
  EXPECT_FALSE(result.parses);
}

TEST(Correct, DoesNotTakeTheEndOfAPhraseThatTheGrammarLacksForASubject) {
  const std::string text = "the farmer with the geese follows the teacher";
  EXPECT_EQ(corrected(text), text);
}

TEST(Correct, KeepsCapitalsAndSpaces) {
  EXPECT_EQ(corrected("This  geese\tfollow.\r\n"), "These  geese\tfollow.\r\n");
  EXPECT_EQ(corrected("THE GEESE FOLLOWS"), "THE GEESE FOLLOW");
  EXPECT_EQ(corrected("Goose the follows"), "The goose follows");
  EXPECT_EQ(corrected("To the goose follows"), "The goose follows");
  EXPECT_EQ(corrected("the goose follows to\nthe farmer"), "the goose follows\nthe farmer");
}

TEST(Correct, CountsCharactersAsTheyWereGiven) {
  // A decomposed accent, a stray byte and a no-break space come before the mistake.
  const CorrectedText result = correct_with(kPlain, "E\u0301\xFF! The\u00A0geese follows.");
  EXPECT_EQ(result.corrected, "E\u0301\xFF! The\u00A0geese follow.");
  EXPECT_EQ(result.corrections.at(0).characters, (Characters{15, 22}));
}

TEST(Correct, SaysThatItDidNotReachTheEndOfAVeryLongSentence) {
  std::string text = "the geese follows the farmer";
  for (int i = 0; i < 250; ++i) text += ", alas";
  const CorrectedText result = correct_with(kPlain, text);
  EXPECT_EQ(result.corrections.size(), 1);
  EXPECT_FALSE(result.complete);
}

TEST(Correct, TriesEditsOneByOneWhereARuleLooksAhead) {
  const std::string grammar = R"(:- notation(prolog).
s --> n(N), \+ [never], v(N).
n(sg) --> [dog]. n(pl) --> [dogs].
v(sg) --> [barks]. v(pl) --> [bark].
)";
  EXPECT_EQ(correct_with(grammar, "dogs barks").corrected, "dogs bark");
}

TEST(Correct, PassesOverTheErrorsOfClausesOnWordsThatNobodyTyped) {
  const std::string grammar = R"(s --> n(N), v(N).
word(n(sg), one). word(v(sg), barks). word(v(pl), bark).
word(n(pl), W) :- \+ member(W, [one, barks, bark]), W > 1.
)";
  EXPECT_EQ(correct_with(grammar, "one bark").corrected, "one barks");
  EXPECT_EQ(Explainer(Grammar::from_string(grammar)).explain("one bark").clashes.size(), 1);
}

TEST(Correct, WhatItSaysWillParseDoes) {
  const Grammar grammar = Grammar::from_string(kPlain);
  Corrector corrector(grammar);
  Parser parser(grammar);
  const std::array words{"the", "this", "goose", "geese", "follows", "watch", "listens", "to"};
  std::mt19937 random(1);
  std::size_t fixed = 0;
  for (int round = 0; round < 100; ++round) {
    std::vector<std::string> sentence{"these", "geese", "watch", "the", "goose"};
    for (auto left = 1 + random() % 2; left > 0; --left)
      sentence[random() % sentence.size()] = words[random() % words.size()];
    std::string text;
    for (const std::string& word : sentence) text += word + ' ';
    const CorrectedText result = corrector.correct(text);
    EXPECT_EQ(result.parses, !parser.parse(result.corrected).empty()) << text;
    EXPECT_TRUE(result.corrections.empty() || parser.parse(text).empty()) << text;
    fixed += result.corrections.empty() ? 0 : 1;
  }
  EXPECT_GT(fixed, 0);
}

const std::string kTeaching = R"(s --> n(num:N)@nsubj, v(num:N), ?(n(_))@obj.
word(Category, Word) :- lower_case(Word, Word), entry(Category, Word).
entry(n(num:sg), (dog;watch)).     entry(n(num:pl), (dogs;watches)).
entry(v(num:sg), (barks;watches)). entry(v(num:pl), (bark;watch)).
correction_kind(agreement, 3, never, never).
correction(agreement, [barks], [bark]).
correction(agreement, [watch], [watches]).
correction_advice(agreement, _, Meant, Arcs, [Subject, ' takes ', Meant]) :-
  member(arc(Subject, nsubj, here(_)), Arcs).
)";

TEST(CorrectionClauses, GiveTheEditsAndTheirWording) {
  const CorrectedText result = correct_with(kTeaching, "Dogs barks");
  EXPECT_EQ(result.corrections.at(0).message, R"("Dogs" takes "bark")");
  EXPECT_EQ(result.corrections.at(0).kind, "agreement");
  EXPECT_THAT(correct_with(kTeaching, "dog bark").corrections, IsEmpty());
}

TEST(CorrectionClauses, MayAskForThePlainEditsToo) {
  const std::string grammar = kTeaching + "correction_kind(form, 3, never, never).";
  EXPECT_EQ(correct_with(grammar, "dog bark").corrected, "dog barks");
}

TEST(CorrectionClauses, MayHoldTheNewWordToACategory) {
  EXPECT_EQ(correct_with(kTeaching, "watch bark").corrected, "watches bark");
  const std::string grammar = kTeaching + "correction_category(agreement, v(_)).";
  EXPECT_EQ(correct_with(grammar, "watch bark").corrected, "watch bark");
  EXPECT_EQ(correct_with(grammar, "dog watch").corrected, "dog watches");
}

TEST(CorrectionClauses, MayDoubtAnEditByItsPlaceInTheTree) {
  const auto doubting = [](const std::string& cost) {
    return kTeaching + "correction_doubt(agreement, _, _, Arcs, " + cost +
           ") :- member(arc(_, obj, here(_)), Arcs).";
  };
  EXPECT_EQ(correct_with(doubting("20"), "dogs barks").corrected, "dogs bark");
  EXPECT_EQ(correct_with(doubting("1"), "dogs barks dog").corrected, "dogs bark dog");
  const CorrectedText result = correct_with(doubting("20"), "dogs barks dog");
  EXPECT_THAT(result.corrections, IsEmpty());
  EXPECT_FALSE(result.parses);
}

TEST(CorrectionClauses, MayCorrectASentenceThatParses) {
  const std::string grammar =
      kTeaching + "correction_kind(style, never, never, -1). correction(style, [bark], [watch]).";
  EXPECT_EQ(correct_with(grammar, "dogs bark").corrected, "dogs watch");
}

TEST(CorrectionClauses, WithFaultsAreRefusedAtTheirLines) {
  const auto fault = [](const std::string& clause) {
    return error_from([&] { correct_with(kTeaching + clause, "dog bark"); });
  };
  EXPECT_THAT(fault("correction(agreemnet, [a], [b])."),
              HasSubstr(":10:1: error: a clause of correction/3"));
  EXPECT_THAT(fault("correction_kind(other, cheap, 1, 1)."), HasSubstr("a number for each cost"));
  EXPECT_THAT(fault("correction(agreement, _, [b])."), HasSubstr("a list of words"));
  EXPECT_THAT(fault("correction(agreement, [bark], [_])."), HasSubstr("each of them an atom"));
}

TEST(CorrectionClauses, LetExplainLeadWithTheCorrection) {
  const Explanation why = Explainer(Grammar::from_string(kTeaching)).explain("dogs barks");
  EXPECT_EQ(why.clashes.size(), 1);
  EXPECT_THAT(to_string(why), testing::StartsWith(R"("dogs barks" has no parse, but "dogs bark" has.

  "dogs" takes "bark")"));
}

}  // namespace
}  // namespace concord
