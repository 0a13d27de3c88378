// The tokens of standard Prolog.
#pragma once

#include <cstdint>
#include <string>

#include "terms/numbers.hpp"
#include "text/source.hpp"

namespace concord::detail {

struct PrologToken {
  enum class Type : std::uint8_t {
    name,    // An atom without quotes, of letters or of symbols.
    quoted,  // An atom in single quotes.
    string,  // In double quotes.
    backquoted,
    variable,
    number,       // Spelled in one way, whatever its base or leading zeros.
    punctuation,  // One of ( ) [ ] { } , |
    full_stop,
    end_of_text,
    invalid,  // `text` says why.
  };

  Type type = Type::end_of_text;
  std::string text;
  std::string suggestion;  // For an invalid token.
  std::size_t begin = 0;   // Offsets in the source.
  std::size_t end = 0;

  bool is(char mark) const { return type == Type::punctuation && text[0] == mark; }
};

/// The token that follows `offset`, past white space and comments. Plain Prolog also has
/// SWI-Prolog's backquotes, line ends inside quotes, and symbols from beyond ASCII.
PrologToken read_prolog_token(std::string_view text, std::size_t offset, bool is_plain = false);
/// Replaces a token by the one that follows it.
void read_next_token(std::string_view text, PrologToken& token, bool is_plain);

}  // namespace concord::detail
