#include "text/sentence_ends.hpp"

#include <random>
#include <set>

#include <gmock/gmock.h>

#include "text/unicode.hpp"

namespace concord::detail {
namespace {

bool is_in_small_lexicon(std::string_view word) {
  static const std::set<std::string_view> kWords{"Mr.", "U.S.", "p.m.", "Kim", "I",   "the",
                                                 "he",  "dogs", "bark", "5",   "left"};
  return kWords.contains(word);
}

// The text with a bar in the place of the white space between sentences.
std::string divided(std::string_view text) {
  const std::u32string letters = to_utf32(text);
  std::string result;
  for (const std::u32string_view sentence : find_sentences(letters, is_in_small_lexicon)) {
    result += (result.empty() ? "" : "|") + to_utf8(sentence);
  }
  return result;
}

TEST(SentenceEnds, AMarkEndsASentenceWithWhatClosesAfterIt) {
  EXPECT_EQ(divided(" Kim left. Why?! \"Go.\" (Now.) 5 left"),
            "Kim left.|Why?!|\"Go.\"|(Now.)|5 left");
  EXPECT_EQ(divided("« Va ! » Il va . '' Kim left"), "« Va ! »|Il va . ''|Kim left");
  EXPECT_EQ(divided("犬だ。「猫？」鳥"), "犬だ。|「猫？」|鳥");
}

TEST(SentenceEnds, OnlyABlankLineEndsOneWithoutAMark) {
  EXPECT_EQ(divided("Title\n \nKim\nleft\r\nus\r\n\r\nMr.\n\n)"), "Title|Kim\nleft\r\nus|Mr.|)");
  EXPECT_EQ(divided(" \n\n "), "");
}

TEST(SentenceEnds, TheGrammarsAbbreviationsEndOneOnlyBeforeACommonWord) {
  EXPECT_EQ(divided("(Mr. Kim) left at 5p.m. He left the U.S. Army. Sr. Kim left."),
            "(Mr. Kim) left at 5p.m.|He left the U.S. Army.|Sr.|Kim left.");
  EXPECT_EQ(divided("in the U.S. \"I left.\""), "in the U.S.|\"I left.\"");
}

TEST(SentenceEnds, AnUnknownInitialIsAnAbbreviation) {
  EXPECT_EQ(divided("J. Kim, z.B. Kim. So do I. Kim left."),
            "J. Kim, z.B. Kim.|So do I.|Kim left.");
}

TEST(SentenceEnds, ASmallLetterBeginsOneOnlyAfterAKnownWord) {
  EXPECT_EQ(divided("dogs bark. dogs approx. bark? dogs"), "dogs bark.|dogs approx. bark?|dogs");
}

TEST(SentenceEnds, AQuotedQuestionKeepsItsSpeaker) {
  EXPECT_EQ(divided("\"Why?\" he asked. \"Why?\" Kim asked. \"Go!\" The dogs left."),
            "\"Why?\" he asked.|\"Why?\" Kim asked.|\"Go!\"|The dogs left.");
}

TEST(SentenceEnds, MarksWithinASentenceEndNone) {
  for (const char* text : {"It is 3.5 at a.org now.", "Kim (who? Lee) left.", "So . . . Kim left",
                           "So... dogs bark", "1. Kim left.", "Kim left. , he said"}) {
    EXPECT_EQ(divided(text), text);
  }
}

TEST(SentenceEnds, NothingButWhiteSpaceIsLost) {
  constexpr std::u32string_view kAlphabet = U"aI5 \n.?…。\"'(),\u200D";
  std::mt19937 random(1);
  for (int round = 0; round < 2000; ++round) {
    std::u32string text(random() % 12, U' ');
    for (char32_t& code : text) code = kAlphabet[random() % kAlphabet.size()];
    std::u32string kept;
    for (const std::u32string_view each : find_sentences(text, is_in_small_lexicon)) {
      ASSERT_FALSE(each.empty() || is_space(each.front()) || is_space(each.back()));
      kept += each;
    }
    std::erase_if(text, is_space);
    std::erase_if(kept, is_space);
    ASSERT_EQ(to_utf8(kept), to_utf8(text));
  }
}

}  // namespace
}  // namespace concord::detail
