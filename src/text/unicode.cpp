#include "text/unicode.hpp"

#include <algorithm>
#include <array>

#include <utf8proc.h>

namespace concord::detail {
namespace {

constexpr std::string_view kAsciiSpace = " \t\n\r\f\v";

utf8proc_category_t category_of(char32_t code) {
  return utf8proc_category(static_cast<utf8proc_int32_t>(code));
}

template <typename Visit>
void for_each_character(std::string_view text, Visit visit) {
  while (!text.empty()) {
    const Character character = first_character(text);
    visit(character.code);
    text.remove_prefix(character.size);
  }
}

}  // namespace

Character first_character(std::string_view text) {
  constexpr unsigned char kFirstPastAscii = 0x80;
  if (!text.empty() && static_cast<unsigned char>(text.front()) < kFirstPastAscii)
    return {static_cast<char32_t>(text.front()), 1, true};
  utf8proc_int32_t code = 0;
  const auto size = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                     static_cast<utf8proc_ssize_t>(text.size()), &code);
  if (size <= 0) return {U'\uFFFD', 1, false};
  return {static_cast<char32_t>(code), static_cast<std::size_t>(size), true};
}

void append_utf8(std::string& text, char32_t code) {
  std::array<utf8proc_uint8_t, 4> bytes{};
  const auto size = utf8proc_encode_char(static_cast<utf8proc_int32_t>(code), bytes.data());
  text.append(reinterpret_cast<const char*>(bytes.data()), static_cast<std::size_t>(size));
}

std::string to_utf8(std::u32string_view text) {
  std::string result;
  for (const char32_t code : text) append_utf8(result, code);
  return result;
}

std::u32string to_utf32(std::string_view text) {
  std::u32string result;
  for_each_character(text, [&](char32_t code) { result += code; });
  return result;
}

bool is_text_character(char32_t code) {
  return code != 0 && utf8proc_codepoint_valid(static_cast<utf8proc_int32_t>(code));
}

bool is_upper(char32_t code) {
  const auto category = category_of(code);
  return category == UTF8PROC_CATEGORY_LU || category == UTF8PROC_CATEGORY_LT;
}

bool is_letter_or_digit(char32_t code) {
  const auto category = category_of(code);
  return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_NO;
}

bool is_combining(char32_t code) {
  const auto category = category_of(code);
  return category >= UTF8PROC_CATEGORY_MN && category <= UTF8PROC_CATEGORY_ME;
}

bool is_punctuation(char32_t code) {
  const auto category = category_of(code);
  return category >= UTF8PROC_CATEGORY_PC && category <= UTF8PROC_CATEGORY_PO;
}

bool is_all_punctuation(std::string_view text) {
  return std::ranges::all_of(to_utf32(text), is_punctuation);
}

bool is_space(char32_t code) {
  const auto category = category_of(code);
  return (category >= UTF8PROC_CATEGORY_ZS && category <= UTF8PROC_CATEGORY_ZP) ||
         (code >= U'\t' && code <= U'\r');
}

bool is_invisible(char32_t code) {
  return utf8proc_get_property(static_cast<utf8proc_int32_t>(code))->ignorable != 0;
}

bool is_layout_mark(char32_t code) {
  constexpr char32_t kSoftHyphen = 0xAD;
  constexpr char32_t kArabicLetterMark = 0x61C;
  constexpr char32_t kZeroWidthSpace = 0x200B;
  constexpr char32_t kByteOrderMark = 0xFEFF;
  const auto is_within = [code](char32_t first, char32_t last) {
    return code >= first && code <= last;
  };
  return code == kSoftHyphen || code == kArabicLetterMark || code == kZeroWidthSpace ||
         code == kByteOrderMark || is_within(0x200E, 0x200F) ||  // The two marks of direction.
         is_within(0x202A, 0x202E) ||                            // Embeddings and overrides.
         is_within(0x2060, 0x206F);  // The word joiner, invisible operators and isolates.
}

char32_t lower_case(char32_t code) {
  return static_cast<char32_t>(utf8proc_tolower(static_cast<utf8proc_int32_t>(code)));
}

std::string lower_case(std::string_view text) {
  std::string result;
  if (std::ranges::all_of(text, [](char byte) { return static_cast<signed char>(byte) >= 0; })) {
    for (char& letter : result = text) {
      if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
    }
    return result;
  }
  for_each_character(text, [&](char32_t code) { append_utf8(result, lower_case(code)); });
  return result;
}

std::string printable(std::string_view text, std::u32string_view allowed) {
  constexpr char32_t kControlPictures = 0x2400;
  std::string result;
  for_each_character(text, [&](char32_t code) {
    if (code < U' ' && allowed.find(code) == std::u32string_view::npos) code += kControlPictures;
    if ((code >= 0x7F && code < 0xA0) || code == 0xFFFE || code == 0xFFFF) code = U'\uFFFD';
    append_utf8(result, code);
  });
  return result;
}

std::size_t count_characters(std::string_view text) {
  const auto starts_character = [](unsigned char byte) { return (byte & 0xC0U) != 0x80U; };
  return static_cast<std::size_t>(std::ranges::count_if(text, starts_character));
}

std::size_t display_width(std::string_view text) {
  std::size_t width = 0;
  for_each_character(text, [&](char32_t code) {
    width += static_cast<std::size_t>(utf8proc_charwidth(static_cast<utf8proc_int32_t>(code)));
  });
  return width;
}

std::string_view trim(std::string_view text) {
  const std::size_t first = text.find_first_not_of(kAsciiSpace);
  if (first == std::string_view::npos) return text.substr(text.size());
  return text.substr(first, text.find_last_not_of(kAsciiSpace) + 1 - first);
}

std::string_view take_until(std::string_view& text, char separator) {
  const std::string_view piece = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(piece.size() + 1, text.size()));
  return piece;
}

std::vector<std::string_view> split_at_space(std::string_view text) {
  std::vector<std::string_view> pieces;
  for (text = trim(text); !text.empty();) {
    const std::size_t size = std::min(text.find_first_of(kAsciiSpace), text.size());
    pieces.push_back(text.substr(0, size));
    text = trim(text.substr(size));
  }
  return pieces;
}

}  // namespace concord::detail
