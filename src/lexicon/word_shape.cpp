#include "lexicon/word_shape.hpp"

#include <algorithm>
#include <string>

#include "text/unicode.hpp"

namespace concord::detail {
namespace {

bool is_word_letter(char32_t code) { return is_letter_or_digit(code) && !is_ascii_digit(code); }

}  // namespace

bool is_capitalised(std::string_view word) {
  if (word.empty() || !is_upper(first_character(word).code)) return false;
  const std::u32string text = to_utf32(word);
  for (std::size_t i = 1; i < text.size(); ++i) {
    if (is_word_letter(text[i])) continue;
    const bool joins = text[i] == U'-' && i + 1 < text.size() && is_word_letter(text[i + 1]);
    const bool elides = (text[i] == U'\'' || text[i] == U'’') && i + 2 < text.size() &&
                        is_upper(text[i + 1]) && !is_upper(text[i + 2]);
    if (!joins && !elides) return false;
  }
  return true;
}

bool is_hyphenated(std::string_view word) {
  const auto fits = [](char32_t code) { return code == U'-' || is_letter_or_digit(code); };
  return word.find('-') != std::string_view::npos && word.find("--") == std::string_view::npos &&
         word.front() != '-' && word.back() != '-' && std::ranges::all_of(to_utf32(word), fits);
}

bool is_numeral(std::string_view word) {
  bool after_digit = false;
  bool after_point = false;
  for (const char character : word) {
    const bool digit = is_ascii_digit(static_cast<unsigned char>(character));
    if (!digit && (!after_digit || after_point || (character != ',' && character != '.'))) {
      return false;
    }
    after_digit = digit;
    after_point |= character == '.';
  }
  return after_digit;
}

std::string shape_of(std::string_view word) {
  std::string shape;
  for (const char32_t code : to_utf32(word)) {
    if (!is_word_letter(code)) {
      append_utf8(shape, is_ascii_digit(code) ? U'9' : code);
    } else if (const char letter = is_upper(code) ? 'A' : 'a'; !shape.ends_with(letter)) {
      shape += letter;
    }
  }
  return shape;
}

}  // namespace concord::detail
