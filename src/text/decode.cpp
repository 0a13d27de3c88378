#include "text/decode.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <memory>
#include <new>
#include <optional>
#include <utility>

#include <utf8proc.h>

#include "concord/error.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

using namespace std::string_view_literals;

// Windows-1252 differs from Latin-1 only in the bytes 0x80 to 0x9F.
constexpr std::u32string_view kWindows1252 =
    U"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";

// Where in a file the text being decoded begins.
struct Origin {
  std::string_view name;
  std::size_t line;

  [[noreturn]] void refuse(std::string_view before, std::string message) const {
    const auto lines = static_cast<std::size_t>(std::ranges::count(before, '\n'));
    const std::size_t column = to_utf32(before.substr(before.rfind('\n') + 1)).size() + 1;
    throw Error(Diagnostic{.message = std::move(message),
                           .location = {std::string(name), line + lines, column},
                           .suggestion = "save the file as plain text in UTF-8"});
  }
};

// Whether a byte is anything but ASCII that stands for itself.
bool needs_decoding(char byte) {
  return (static_cast<signed char>(byte) <= 0) | (byte == '\r');  // No branch, so it vectorises.
}

// The size of the shortest prefix of whole lines after which nothing needs decoding. Most grammars
// are ASCII but for a name in their header.
std::size_t size_to_decode(std::string_view bytes) {
  constexpr std::size_t kBlock = 256;
  std::size_t end = bytes.size();
  for (; end >= kBlock; end -= kBlock) {
    const char* block = bytes.data() + end - kBlock;
    unsigned char found = 0;
    for (std::size_t i = 0; i < kBlock; ++i) found |= needs_decoding(block[i]) ? 1 : 0;
    if (found != 0) break;
  }
  while (end > 0 && !needs_decoding(bytes[end - 1])) --end;
  return end == 0 ? 0 : std::min(bytes.find('\n', end), bytes.size() - 1) + 1;
}

std::string from_wide(std::string_view bytes, CodeUnits units, const Origin& origin) {
  constexpr char32_t kHigh = 0xD800;
  constexpr char32_t kLow = 0xDC00;
  constexpr char32_t kHalfSize = 0x400;
  std::string text;
  for (std::size_t i = 0; i < bytes.size(); i += units.width) {
    if (i + units.width > bytes.size()) origin.refuse(text, "the file ends inside a character");
    char32_t code = units.at(bytes, i);
    if (units.width == 2 && code - kHigh < kHalfSize && i + 4 <= bytes.size() &&
        units.at(bytes, i + 2) - kLow < kHalfSize) {
      i += 2;
      code = 0x10000 + (code - kHigh) * kHalfSize + (units.at(bytes, i) - kLow);
    }
    if (!utf8proc_codepoint_valid(static_cast<utf8proc_int32_t>(code))) {
      origin.refuse(text, units.width == 2 ? "invalid UTF-16" : "invalid UTF-32");
    }
    append_utf8(text, code);
  }
  return text;
}

std::string from_narrow(std::string_view bytes, bool marked_utf8, const Origin& origin) {
  bool has_utf8 = marked_utf8;
  std::optional<std::size_t> invalid;
  for (std::size_t i = 0; i < bytes.size();) {
    const Character character = first_character(bytes.substr(i));
    if (!character.valid && !invalid) invalid = i;
    has_utf8 = has_utf8 || character.size > 1;
    i += character.size;
  }
  if (!invalid) return std::string(bytes);
  if (has_utf8)
    origin.refuse(bytes.substr(0, *invalid), "the text mixes UTF-8 with another encoding");
  std::string text;
  for (const char byte : bytes) {
    const char32_t code = static_cast<unsigned char>(byte);
    append_utf8(text, code - 0x80 < kWindows1252.size() ? kWindows1252[code - 0x80] : code);
  }
  return text;
}

std::string composed(const std::string& text) {
  const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> result(
      utf8proc_NFC(reinterpret_cast<const utf8proc_uint8_t*>(text.c_str())), std::free);
  if (!result) throw std::bad_alloc();
  return reinterpret_cast<const char*>(result.get());
}

std::string normalised(std::string_view text, const Origin& origin) {
  // To put a run of accents in order takes utf8proc the square of its length.
  constexpr std::size_t kMaxAccents = 100;
  std::string plain;
  plain.reserve(text.size());
  for (std::size_t accents = 0; !text.empty();) {
    const auto [code, size, valid] = first_character(text);
    if (code == 0) origin.refuse(plain, "this is not a text file: it holds a zero byte");
    if (code == U'\r') {
      if (!text.starts_with("\r\n")) plain += '\n';
    } else if (code >= 0x80 && is_space(code)) {
      plain += ' ';
      accents = 0;
    } else if (code != U'\uFEFF' && code != U'\u200B') {  // Both are invisible.
      accents = code >= 0x80 && is_combining(code) ? accents + 1 : 0;
      if (accents > kMaxAccents)
        origin.refuse(plain, "this letter is past the limit of 100 accents");
      plain += text.substr(0, size);
    }
    text.remove_prefix(size);
  }
  return composed(plain);
}

}  // namespace

char32_t CodeUnits::at(std::string_view bytes, std::size_t offset) const {
  char32_t unit = 0;
  for (std::size_t i = 0; i < width; ++i) {
    unit =
        unit << 8U | static_cast<unsigned char>(bytes[offset + (big_endian ? i : width - 1 - i)]);
  }
  return unit;
}

CodeUnits detect_code_units(std::string_view first_bytes) {
  if (first_bytes.starts_with("\xEF\xBB\xBF")) return {1, false, 3};
  if (first_bytes.starts_with("\xFF\xFE\0\0"sv)) return {4, false, 4};
  if (first_bytes.starts_with("\0\0\xFE\xFF"sv)) return {4, true, 4};
  if (first_bytes.starts_with("\xFF\xFE")) return {2, false, 2};
  if (first_bytes.starts_with("\xFE\xFF")) return {2, true, 2};
  // In any script, the spaces and line ends of UTF-16 put zeros on one side of their units.
  const std::string_view sample = first_bytes.substr(0, 512);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < sample.size(); ++i) zeros[i % 2] += sample[i] == '\0' ? 1 : 0;
  const auto [few, many] = std::minmax(zeros[0], zeros[1]);
  if (many > 8 * few + 1 && many * 20 > sample.size()) return {2, zeros[0] > zeros[1], 0};
  return {};
}

std::string decode(std::string bytes, std::string_view name) {
  const CodeUnits units = detect_code_units(bytes);
  bytes.erase(0, units.mark_size);
  return decode(std::move(bytes), units, name, 1);
}

std::string decode(std::string bytes, CodeUnits units, std::string_view name,
                   std::size_t first_line) {
  const Origin origin{name, first_line};
  if (units.width > 1) return normalised(from_wide(bytes, units, origin), origin);
  if (const std::size_t size = size_to_decode(bytes); size > 0) {
    const std::string_view prefix = std::string_view(bytes).substr(0, size);
    bytes.replace(0, size, normalised(from_narrow(prefix, units.mark_size > 0, origin), origin));
  }
  return bytes;
}

}  // namespace concord::detail
