#include "text/tokenizer.hpp"

#include <set>

#include <gmock/gmock.h>

namespace concord::detail {
namespace {

// The spellings of each token, with "?" before an unknown one.
std::string tokens_of(std::string_view sentence, const std::set<std::string_view>& words) {
  std::string text;
  for (const Token& token : tokenize(sentence, [&](auto word) { return words.contains(word); })) {
    text += text.empty() ? "" : " ";
    text += (token.known ? "" : "?") + token.spellings.front();
    if (token.spellings.size() > 1) text += "|" + token.spellings.back();
  }
  return text;
}

TEST(Tokenizer, KeepsAKnownPieceWhole) {
  EXPECT_EQ(tokens_of("Mr. o'clock", {"Mr.", "Mr", ".", "o'clock", "o", "'clock"}), "Mr. o'clock");
}

TEST(Tokenizer, SplitsOffPunctuationAndClitics) {
  EXPECT_EQ(tokens_of("(dogs) haven’t, l'eau's.",
                      {"(", ")", ",", ".", "dogs", "have", "n't", "l'", "eau", "'s"}),
            "( dogs ) have n't , l' eau 's .");
}

TEST(Tokenizer, CutsAPieceIntoTheFewestKnownParts) {
  const std::set<std::string_view> words{"$",  "US$", "US", "50", "1,000", "km", "p.m.", "so",
                                         "it", "'s",  "—",  "--", "-",     "/",  ",",    "`"};
  EXPECT_EQ(tokens_of("$50 US$1,000, 50km 50p.m.,", words), "$ 50 US$ 1,000 , 50 km 50 p.m. ,");
  EXPECT_EQ(tokens_of("so—it's so--it so/it `so $50!", words),
            "so — it 's so -- it so / it ` so $ 50");
}

TEST(Tokenizer, DoesNotCutANumberOrAWordWithAnUnknownPart) {
  EXPECT_EQ(tokens_of("3.5 3/5 a-a a.a a/b", {"3", "5", "a", ".", "/", "-", "'"}),
            "?3.5 ?3/5 ?a-a ?a.a ?a/b");
}

TEST(Tokenizer, TakesTheLongestKnownRunOfMarks) {
  EXPECT_EQ(tokens_of("so...\" so.''", {"so", ".", "...", "\"", "'", "''"}), "so ... \" so . ''");
}

TEST(Tokenizer, TriesTheFirstWordInBothCases) {
  EXPECT_EQ(tokens_of("Mark Mark DOG", {"Mark", "mark", "dog"}), "Mark|mark Mark dog");
}

TEST(Tokenizer, IgnoresOnlyFinalPunctuationThatIsUnknown) {
  EXPECT_EQ(tokens_of("a, blick?!", {"a"}), "a ?, ?blick");
}

TEST(Tokenizer, LetsTheKnownWordsSayWhatACapitalStandsFor) {
  EXPECT_EQ(tokens_of("Işık IŞIK İyi İYİ", {"ışık", "iyi"}), "ışık ışık iyi iyi");
  EXPECT_EQ(tokens_of("Işık KIR KİR", {"Işık", "ışık", "kır", "kir"}), "Işık|ışık kır kir");
  EXPECT_EQ(tokens_of("STRASSE MASSE FLUSSMASS", {"straße", "masse", "maße", "flussmaß"}),
            "straße masse flussmaß");
  EXPECT_EQ(tokens_of("ΟΔΟΣ ΤΗΣ ΜΑΪΟΣ Ενας", {"οδός", "της", "μάιος", "ένας"}),
            "οδός της μάιος ένας");
  EXPECT_EQ(tokens_of("ışik Strasse", {"ışık", "straße"}), "?ışik ?Strasse");
}

TEST(Tokenizer, KeepsTheDotWhereAnyWordWouldDo) {
  const std::vector<Token> tokens = tokenize("It", [](std::string_view) { return true; });
  EXPECT_THAT(tokens.at(0).spellings, testing::ElementsAre("It", "it"));
}

TEST(Tokenizer, DropsInvisibleCharactersUnlessTheWordHasThem) {
  EXPECT_EQ(tokens_of("a\u200Cb c\u200Cd\uFE0F \u200D cd,\u200D cd", {"a\u200Cb", "ab", "cd", ","}),
            "a\u200Cb cd cd , cd");
  EXPECT_EQ(tokens_of("\u200Ca\u200Cb", {"a\u200Cb"}), "a\u200Cb");
}

}  // namespace
}  // namespace concord::detail
