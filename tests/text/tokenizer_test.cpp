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

TEST(Tokenizer, TriesTheFirstWordInBothCases) {
  EXPECT_EQ(tokens_of("Mark Mark DOG", {"Mark", "mark", "dog"}), "Mark|mark Mark dog");
}

TEST(Tokenizer, IgnoresOnlyFinalPunctuationThatIsUnknown) {
  EXPECT_EQ(tokens_of("a, blick?!", {"a"}), "a ?, ?blick");
}

}  // namespace
}  // namespace concord::detail
