// Splits a sentence into tokens, guided by the words that a grammar knows.
//
// No language's clitics are listed here: a piece is cut at or beside an apostrophe wherever the
// grammar knows both parts, which serves "dog's", "haven't" and "l'homme" alike.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace concord::detail {

struct Token {
  std::string text;                    // As it was written.
  std::vector<std::string> spellings;  // What to look up: the known ones, or else just `text`.
  bool known = false;
};

using KnowsWord = std::function<bool(std::string_view)>;

/// Splits at white space and takes each piece as it is.
std::vector<Token> tokenize_exactly(std::string_view sentence, const KnowsWord& knows);

/// Also splits off punctuation and clitics, and tries the other spellings of respelling.hpp.
std::vector<Token> tokenize(std::string_view sentence, const KnowsWord& knows);

Token exact_token(std::string_view text, const KnowsWord& knows);

}  // namespace concord::detail
