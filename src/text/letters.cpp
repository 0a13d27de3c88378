#include "text/letters.hpp"

#include <array>

#include <utf8proc.h>

#include "text/unicode.hpp"

namespace concord::detail {
namespace {

void append_letters(char32_t code, std::u32string& letters) {
  std::array<utf8proc_int32_t, 4> parts{};  // No canonical decomposition is longer.
  const utf8proc_ssize_t count = utf8proc_decompose_char(
      static_cast<utf8proc_int32_t>(code), parts.data(), parts.size(), UTF8PROC_DECOMPOSE, nullptr);
  if (count < 1 || count > std::ssize(parts)) return letters.push_back(code);
  letters.append(parts.begin(), parts.begin() + count);
}

std::u32string put_together(std::u32string_view letters) {
  std::vector<utf8proc_int32_t> codes(letters.begin(), letters.end());
  const utf8proc_ssize_t count =
      utf8proc_normalize_utf32(codes.data(), std::ssize(codes),
                               static_cast<utf8proc_option_t>(UTF8PROC_COMPOSE | UTF8PROC_STABLE));
  return {codes.begin(), codes.begin() + count};
}

}  // namespace

std::u32string letters_of(std::string_view text) {
  std::u32string letters;
  for (const char32_t code : to_utf32(text)) append_letters(code, letters);
  return letters;
}

std::string text_of_letters(std::u32string_view letters) { return to_utf8(put_together(letters)); }

Letters::Letters(std::string_view text) {
  std::uint32_t count = 0;
  for (const char32_t code : to_utf32(text)) {
    append_letters(code, letters_);
    owners_.resize(letters_.size(), count++);
  }
  owners_.push_back(count);
}

boost::container::small_vector<Letters::Reading, 3> Letters::readings(std::uint32_t offset) const {
  boost::container::small_vector<Reading, 3> found;
  if (offset == size()) return found;
  found.push_back({letters_[offset], offset + 1});
  for (std::uint32_t end = offset + 1; !is_between_characters(end);) {
    const std::u32string joined = put_together(from(offset).substr(0, ++end - offset));
    if (joined.size() == 1) found.push_back({joined.front(), end});
  }
  return found;
}

}  // namespace concord::detail
