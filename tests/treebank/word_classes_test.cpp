#include "lexicon/word_classes.hpp"

#include <gmock/gmock.h>

#include "fixtures.hpp"

namespace concord::detail {
namespace {

using testing::ElementsAre;

const char* const kClassGrammar = R"(
S -> W | S W
W -> Known | Ing | Lower | Name | Any | Bracket
Known -> 'apple' | '$' | "'s"
Ing -> '<unknown lower -ing>'
Lower -> '<unknown lower>'
Name -> '<unknown capital>'
Any -> '<unknown word>'
Bracket -> '-LRB-'
)";

TEST(WordClasses, NameAShapeAndSuffixesOfLetters) {
  EXPECT_THAT(word_classes("Größe", false),
              ElementsAre("<unknown capital>", "<unknown capital -e>", "<unknown capital -ße>",
                          "<unknown capital -öße>"));
  EXPECT_THAT(word_classes("1980s", false),
              ElementsAre("<unknown alphanumeric>", "<unknown alphanumeric -s>"));
  EXPECT_EQ(word_classes("Kim", true).front(), "<unknown first>");
  EXPECT_EQ(word_classes("U.K.", true).front(), "<unknown upper>");
  EXPECT_EQ(word_classes("3.5", true).front(), "<unknown number>");
  EXPECT_EQ(word_classes("so-so", true).front(), "<unknown hyphenated>");
  EXPECT_EQ(word_classes("&", true).front(), "<unknown symbol>");
}

TEST(WordClasses, AnUnknownWordTakesTheNarrowestClassAndKeepsItsSpelling) {
  for (const auto& [word, tag] : {std::pair("zorbing", "Ing"), std::pair("zorb", "Lower"),
                                  std::pair("42", "Any"), std::pair("apple", "Known")}) {
    EXPECT_THAT(brackets_of(parse_with(kClassGrammar, word)),
                ElementsAre(std::string("(S (W (") + tag + ' ' + word + ")))"));
  }
}

TEST(WordClasses, ACapitalWithinASentenceMayMarkANewName) {
  EXPECT_EQ(count_with(kClassGrammar, "apple Apple"), "2");
  EXPECT_EQ(count_with(kClassGrammar, "Apple apple"), "1");
}

TEST(WordClasses, ABracketTakesTheTreebanksSpelling) {
  EXPECT_THAT(brackets_of(parse_with(kClassGrammar, "(apple")),
              ElementsAre(testing::HasSubstr("(Bracket ")));
}

TEST(WordClasses, AKnownSignOrCliticComesOffAnUnknownWord) {
  EXPECT_THAT(parse_with(kClassGrammar, "Quux’s $37 O'Brien").tokens(),
              ElementsAre("Quux", "’s", "$", "37", "O'Brien"));
}

TEST(WordClasses, PlayNoPartWithoutTheClassOfAnyWord) {
  EXPECT_THAT(parse_with("S -> '<unknown lower>'", "zorb").unknown_words(), ElementsAre("zorb"));
}

}  // namespace
}  // namespace concord::detail
