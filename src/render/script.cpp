#include "render/script.hpp"

#include <algorithm>

#include <utf8proc.h>

#include "text/unicode.hpp"

namespace concord::detail {
namespace {

const utf8proc_property_t& properties_of(char32_t code) {
  return *utf8proc_get_property(static_cast<utf8proc_int32_t>(code));
}

// 1 for right to left, -1 for left to right, and 0 for neither.
int direction_of(std::string_view word) {
  for (const char32_t code : to_utf32(word)) {
    const utf8proc_property_t& letter = properties_of(code);
    if (letter.category < UTF8PROC_CATEGORY_LU || letter.category > UTF8PROC_CATEGORY_LO) continue;
    const bool is_right_to_left =
        letter.bidi_class == UTF8PROC_BIDI_CLASS_R || letter.bidi_class == UTF8PROC_BIDI_CLASS_AL;
    return is_right_to_left ? 1 : -1;
  }
  return 0;
}

}  // namespace

bool runs_right_to_left(std::span<const std::string> words) {
  int first = 0;
  int balance = 0;
  for (const std::string& word : words) {
    const int direction = direction_of(word);
    if (first == 0) first = direction;
    balance += direction;
  }
  return (balance != 0 ? balance : first) > 0;
}

bool has_italics(std::string_view word) {
  // The few letters without case that come before it, such as º and ʔ, belong to Latin.
  constexpr char32_t kStartOfHebrew = 0x590;
  return std::ranges::none_of(to_utf32(word), [](char32_t code) {
    return code >= kStartOfHebrew && properties_of(code).category == UTF8PROC_CATEGORY_LO;
  });
}

}  // namespace concord::detail
