#include "text/decode.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <memory>
#include <new>
#include <optional>
#include <utility>

#include <fmt/core.h>
#include <utf8proc.h>

#include "concord/error.hpp"
#include "text/converter.hpp"
#include "text/unicode.hpp"

namespace concord {
namespace detail {
namespace {

using namespace std::string_view_literals;

// Windows-1252 differs from Latin-1 only in the bytes 0x80 to 0x9F.
constexpr std::u32string_view kWindows1252 =
    U"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";

// The first bytes of files that people take for text.
constexpr auto kSignatures = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"%PDF-1.", "a PDF document"},
    {"%PDF-2.", "a PDF document"},
    {"PK\x03\x04", "a ZIP archive, as a .docx, .xlsx or .ods file is"},
    {"\xD0\xCF\x11\xE0\xA1\xB1", "a Word or Excel document"},
    {"\x1F\x8B\x08", "a gzip archive"},
    {"\xFD\x37zXZ", "an xz archive"},
    {"\x89PNG\r\n", "a PNG picture"},
    {"\xFF\xD8\xFF", "a JPEG picture"},
});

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

bool has_zero(std::string_view bytes) { return bytes.find('\0') != std::string_view::npos; }

bool is_ascii(char byte) { return static_cast<signed char>(byte) >= 0; }

// How far some bytes are UTF-8.
struct Utf8Census {
  explicit Utf8Census(std::string_view bytes) {
    for (std::size_t i = 0; i < bytes.size();) {
      const Character character = first_character(bytes.substr(i));
      if (!character.valid && strays++ == 0) first_stray = i;
      if (character.size > 1) ++sequences;
      i += character.size;
    }
  }

  // Legacy text forms sequences of UTF-8 by chance, but never so many.
  bool is_mostly_utf8() const { return sequences > 4 * strays; }

  std::size_t sequences = 0;  // Characters of several bytes.
  std::size_t strays = 0;
  std::size_t first_stray = 0;
};

std::optional<CodeUnits> evident_code_units(std::string_view first_bytes) {
  if (first_bytes.starts_with("\xEF\xBB\xBF")) return CodeUnits{1, false, 3};
  if (first_bytes.starts_with("\xFF\xFE\0\0"sv)) return CodeUnits{4, false, 4};
  if (first_bytes.starts_with("\0\0\xFE\xFF"sv)) return CodeUnits{4, true, 4};
  if (first_bytes.starts_with("\xFF\xFE")) return CodeUnits{2, false, 2};
  if (first_bytes.starts_with("\xFE\xFF")) return CodeUnits{2, true, 2};
  // In any script, the spaces and line ends of UTF-16 put zeros on one side of their units.
  const std::string_view sample = first_bytes.substr(0, 512);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < sample.size(); ++i) zeros[i % 2] += sample[i] == '\0' ? 1 : 0;
  const auto [few, many] = std::minmax(zeros[0], zeros[1]);
  if (many > 8 * few + 1 && many * 20 > sample.size()) return CodeUnits{2, zeros[0] > zeros[1], 0};
  return std::nullopt;
}

CodeUnits code_units_of(std::string_view encoding) {
  Converter converter(encoding);
  for (const std::string_view line_feed : {"\n\0"sv, "\0\n"sv, "\n\0\0\0"sv, "\0\0\0\n"sv}) {
    if (converter.is_line_feed(line_feed)) return {line_feed.size(), line_feed.back() == '\n'};
  }
  return {};
}

// Most lines are ASCII, and need not go through utf8proc.
std::string composed(std::string_view text) {
  std::string result;
  result.reserve(text.size());
  while (!text.empty()) {
    const std::string_view line = text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1);
    text.remove_prefix(line.size());
    if (std::ranges::all_of(line, is_ascii)) {
      result += line;
      continue;
    }
    const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> normal(
        utf8proc_NFC(reinterpret_cast<const utf8proc_uint8_t*>(std::string(line).c_str())),
        std::free);
    if (!normal) throw std::bad_alloc();
    result += reinterpret_cast<const char*>(normal.get());
  }
  return result;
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

Decoder::Decoder(std::string_view first_bytes, std::string_view name, Encoding encoding)
    : name_(name), encoding_(std::move(encoding)) {
  const auto is_plain = [&] { return !has_zero(first_bytes) && is_utf8(first_bytes); };
  for (const auto& [signature, kind] : kSignatures) {
    if (!first_bytes.starts_with(signature) || is_plain()) continue;
    refuse({}, fmt::format("this is not a text file, but {}", kind));
  }
  const CodeUnits named = encoding_.name.empty() ? CodeUnits() : code_units_of(encoding_.name);
  const bool is_in_wide = named.width > 1 && !is_plain();
  units_ = evident_code_units(first_bytes).value_or(is_in_wide ? named : CodeUnits());
}

void Decoder::look_ahead(std::string_view lines) {
  if (encoding_.name.empty() || is_in_named_ || units_.width > 1 || units_.mark_size > 0) return;
  const Utf8Census census(lines);
  // ISO 2022 has only the bytes of ASCII, and shifts between scripts by escapes.
  const bool has_shifts = census.sequences == 0 && lines.find('\x1B') != std::string_view::npos;
  is_in_named_ = has_shifts || (census.strays > 0 && !census.is_mostly_utf8());
}

std::string Decoder::decode(std::string bytes, std::size_t first_line) {
  first_line_ = first_line;
  if (units_.width > 1) return normalised(from_wide(bytes));
  look_ahead(bytes);
  if (is_in_named_) return normalised(from_named(bytes));
  if (const std::size_t size = size_to_decode(bytes); size > 0) {
    bytes.replace(0, size, normalised(from_narrow(std::string_view(bytes).substr(0, size))));
  }
  return bytes;
}

Location Decoder::locate(std::string_view before) const {
  const auto lines = static_cast<std::size_t>(std::ranges::count(before, '\n'));
  return {name_, first_line_ + lines, to_utf32(before.substr(before.rfind('\n') + 1)).size() + 1};
}

void Decoder::refuse(std::string_view before, std::string message, std::string suggestion) const {
  throw Error(Diagnostic{.message = std::move(message),
                         .location = locate(before),
                         .suggestion = std::move(suggestion)});
}

std::string Decoder::from_wide(std::string_view bytes) const {
  constexpr char32_t kHigh = 0xD800;
  constexpr char32_t kLow = 0xDC00;
  constexpr char32_t kHalfSize = 0x400;
  std::string text;
  for (std::size_t i = 0; i < bytes.size(); i += units_.width) {
    if (i + units_.width > bytes.size()) refuse(text, "the file ends inside a character");
    char32_t code = units_.at(bytes, i);
    if (units_.width == 2 && code - kHigh < kHalfSize && i + 4 <= bytes.size() &&
        units_.at(bytes, i + 2) - kLow < kHalfSize) {
      i += 2;
      code = 0x10000 + (code - kHigh) * kHalfSize + (units_.at(bytes, i) - kLow);
    }
    if (!utf8proc_codepoint_valid(static_cast<utf8proc_int32_t>(code))) {
      refuse(text, units_.width == 2 ? "invalid UTF-16" : "invalid UTF-32");
    }
    append_utf8(text, code);
  }
  return text;
}

std::string Decoder::from_narrow(std::string_view bytes) {
  const Utf8Census census(bytes);
  if (census.strays == 0) return std::string(bytes);
  const bool is_marked = units_.mark_size > 0;
  if (census.sequences == 0 && !is_marked) return from_assumed(bytes);
  refuse(bytes.substr(0, census.first_stray), "the text mixes UTF-8 with another encoding",
         is_marked || census.is_mostly_utf8()
             ? "save the file as plain text in UTF-8"
             : "save the file as plain text in UTF-8, or name its encoding with --encoding");
}

std::string Decoder::from_named(std::string_view bytes) const {
  std::string text;
  if (Converter(encoding_.name).convert(bytes, text)) return text;
  refuse(text, fmt::format("this is no character of {}", encoding_.name),
         "name the encoding that the file was saved in, or save it as UTF-8");
}

std::string Decoder::from_assumed(std::string_view bytes) {
  std::string text;
  for (const char byte : bytes) {
    const char32_t code = static_cast<unsigned char>(byte);
    append_utf8(text, code - 0x80 < kWindows1252.size() ? kWindows1252[code - 0x80] : code);
  }
  if (encoding_.on_assumed && !has_zero(bytes)) note_assumption(normalised(text));
  return text;
}

// Quotes the first word that the assumption decided. An author's name in a comment decides none.
void Decoder::note_assumption(std::string_view text) {
  constexpr std::size_t kLongestQuote = 40;
  constexpr std::string_view kWordEnds = " \t\n,;|()[]'\"";
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view line = trim(take_until(rest, '\n'));
    const auto at =
        static_cast<std::size_t>(std::ranges::find_if_not(line, is_ascii) - line.begin());
    if (at == line.size() || line.starts_with('#') || line.starts_with('%')) continue;
    std::string_view word = line.substr(0, line.find_first_of(kWordEnds, at));
    word.remove_prefix(word.find_last_of(kWordEnds) + 1);
    std::exchange(encoding_.on_assumed, nullptr)(Diagnostic{
        .message = fmt::format("this is not UTF-8, so Windows-1252 was assumed, which gives \"{}\"",
                               to_utf8(to_utf32(word).substr(0, kLongestQuote))),
        .location = locate({text.data(), word.data()}),
        .suggestion = "name the encoding with --encoding, or save the text as UTF-8",
        .severity = Severity::note});
    return;
  }
}

std::string Decoder::normalised(std::string_view text) const {
  // To put a run of accents in order takes utf8proc the square of its length.
  constexpr std::size_t kMaxAccents = 100;
  std::string plain;
  plain.reserve(text.size());
  for (std::size_t accents = 0; !text.empty();) {
    if (const auto end = std::ranges::find_if(text, needs_decoding); end != text.begin()) {
      plain.append(text.begin(), end);
      text = {end, text.end()};
      accents = 0;
      continue;
    }
    const auto [code, size, valid] = first_character(text);
    if (code == 0) refuse(plain, "this is not a text file: it holds a zero byte");
    if (code == U'\r') {
      if (!text.starts_with("\r\n")) plain += '\n';
    } else if (code >= 0x80 && is_space(code)) {
      plain += ' ';
      accents = 0;
    } else if (code < 0x80 || !is_layout_mark(code)) {
      accents = code >= 0x80 && is_combining(code) ? accents + 1 : 0;
      if (accents > kMaxAccents) refuse(plain, "this letter is past the limit of 100 accents");
      plain += text.substr(0, size);
    }
    text.remove_prefix(size);
  }
  return composed(plain);
}

std::string decode(std::string bytes, std::string_view name, const Encoding& encoding) {
  Decoder decoder(bytes, name, encoding);
  bytes.erase(0, decoder.units().mark_size);
  return decoder.decode(std::move(bytes), 1);
}

}  // namespace detail

bool is_utf8(std::string_view bytes) { return detail::Utf8Census(bytes).strays == 0; }

std::string decode_text(std::string bytes, std::string_view name, const Encoding& encoding) {
  return detail::decode(std::move(bytes), name, encoding);
}

}  // namespace concord
