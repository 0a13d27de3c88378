// Characters in UTF-8 text, by way of utf8proc. An invalid byte counts as U+FFFD.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace concord::detail {

struct Character {
  char32_t code;
  std::size_t size;  // In bytes.
  bool valid;
};

/// The first character of a text that is not empty.
Character first_character(std::string_view text);

void append_utf8(std::string& text, char32_t code);
std::string to_utf8(std::u32string_view text);
std::u32string to_utf32(std::string_view text);

bool is_text_character(char32_t code);  // Not zero, half of a UTF-16 pair, or beyond Unicode.
constexpr bool is_ascii_digit(char32_t code) { return code >= U'0' && code <= U'9'; }
bool is_upper(char32_t code);
bool is_letter_or_digit(char32_t code);  // Combining marks count as letters.
bool is_combining(char32_t code);
bool is_punctuation(char32_t code);
bool is_all_punctuation(std::string_view text);
bool is_space(char32_t code);

/// Whether it has no shape of its own. Some such characters, as the joiners, are a part of
/// spelling.
bool is_invisible(char32_t code);
/// Whether it is invisible and only steers the direction of text or the breaking of lines.
bool is_layout_mark(char32_t code);

char32_t lower_case(char32_t code);
std::string lower_case(std::string_view text);

/// The text with a visible sign in the place of each stray byte, and of each control character that
/// is not `allowed`, so that it cannot drive a terminal.
std::string printable(std::string_view text, std::u32string_view allowed = {});

std::size_t count_characters(std::string_view text);

/// The columns that the text takes in a terminal.
std::size_t display_width(std::string_view text);

/// Without the ASCII white space at either end.
std::string_view trim(std::string_view text);

/// Removes the text up to the first `separator`, and the separator, and returns the former.
std::string_view take_until(std::string_view& text, char separator);

/// The pieces between runs of ASCII white space.
std::vector<std::string_view> split_at_space(std::string_view text);

}  // namespace concord::detail
