// The other ways to write a word that a grammar lacks as it stands.
//
// Which small letter a capital stands for depends on the language, and a grammar does not name its
// language. So each reading is tried, and the words that the grammar knows decide.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "text/tokenizer.hpp"

namespace concord::detail {

bool is_single_quote(char32_t code);

/// The word in lower case, where Greek's sigma takes its final form at the end of a word.
std::string word_in_lower_case(std::string_view word);

/// A known word that this one is with some letters in capitals: "ışık" for "Işık", "straße" for
/// "STRASSE", "οδός" for "ΟΔΟΣ".
std::optional<std::string> known_lower_case(std::string_view word, const KnowsWord& knows);

/// The word itself if it is known, or else a known one that differs from it only in typographic
/// quotes, letter case and invisible characters.
std::optional<std::string> known_spelling(std::string_view word, const KnowsWord& knows);

}  // namespace concord::detail
