// Splits a sentence into tokens, guided by the words that a grammar knows.
//
// No language's clitics are listed here: a piece is cut at or beside an apostrophe wherever the
// grammar knows both parts, which serves "dog's", "haven't" and "l'homme" alike.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "text/token.hpp"

namespace concord::detail {

/// In bytes. Longer pieces are left whole, since trying every way to cut them would cost the square
/// of their size.
inline constexpr std::size_t kLongestPiece = 200;

/// Whether a text has the beginning and the end of its sentence. A capital letter means less at the
/// one, and punctuation may be left out at the other.
struct SentenceEnds {
  bool first = true;
  bool last = true;
};

using KnowsWord = std::function<bool(std::string_view)>;

/// Splits at white space and takes each piece as it is.
std::vector<Token> tokenize_exactly(std::string_view sentence, const KnowsWord& knows);

/// Also splits off punctuation and clitics, and tries the other spellings of respelling.hpp.
std::vector<Token> tokenize(std::string_view sentence, const KnowsWord& knows,
                            SentenceEnds ends = {});

Token exact_token(std::string_view text, const KnowsWord& knows);

}  // namespace concord::detail
