#include "text/converter.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>

#include <fmt/core.h>

#include "concord/encoding.hpp"
#include "text/unicode.hpp"

namespace concord {
namespace detail {
namespace {

constexpr auto kConversionFailed = static_cast<std::size_t>(-1);

// Null if there is none. People write `latin-1`, `euc_kr` and `MacRoman`, as other programs do.
iconv_t open_converter(std::string_view encoding, Converter::Direction direction = {}) {
  // A suffix such as //IGNORE would have iconv drop what it cannot read.
  if (encoding.find('/') != std::string_view::npos) return nullptr;
  std::string hyphenated = lower_case(encoding);
  std::ranges::replace_if(
      hyphenated, [](char letter) { return letter == '_' || letter == ' '; }, '-');
  std::string joined = hyphenated;
  std::erase(joined, '-');
  if (joined.empty()) return nullptr;
  // iconv's own Shift JIS reads a backslash as the yen sign, which would break every grammar.
  if (joined == "shiftjis" || joined == "sjis") hyphenated = "cp932";
  if (joined == "macroman") hyphenated = "macintosh";
  for (const std::string& name : {hyphenated, joined, std::string(encoding)}) {
    iconv_t descriptor = direction == Converter::Direction::to_utf8
                             ? ::iconv_open("UTF-8", name.c_str())
                             : ::iconv_open(name.c_str(), "UTF-8");
    if (reinterpret_cast<std::intptr_t>(descriptor) != -1) return descriptor;
  }
  return nullptr;
}

}  // namespace

Converter::Converter(std::string_view encoding, Direction direction)
    : descriptor_(open_converter(encoding, direction), ::iconv_close) {
  if (descriptor_) return;
  throw Error(Diagnostic{.message = fmt::format("there is no encoding called {}", encoding),
                         .suggestion = "iconv --list gives the names"});
}

bool Converter::convert(std::string_view bytes, std::string& text) {
  ::iconv(descriptor_.get(), nullptr, nullptr, nullptr, nullptr);
  char* input = const_cast<char*>(bytes.data());  // iconv only reads through it.
  std::size_t left = bytes.size();
  std::array<char, 4096> buffer{};
  for (bool is_flushed = false; !is_flushed;) {
    char* output = buffer.data();
    std::size_t room = buffer.size();
    // Some encodings hold a letter back until they have seen whether an accent follows.
    is_flushed = left == 0;
    const std::size_t result =
        ::iconv(descriptor_.get(), is_flushed ? nullptr : &input, &left, &output, &room);
    const bool is_stuck = result == kConversionFailed && errno != E2BIG;
    text.append(buffer.data(), output);
    if (is_stuck) return false;
  }
  return true;
}

bool Converter::is_line_feed(std::string_view bytes) {
  std::string text;
  return convert(bytes, text) && text == "\n";
}

}  // namespace detail

bool is_known_encoding(std::string_view name) {
  iconv_t descriptor = detail::open_converter(name);
  if (descriptor != nullptr) ::iconv_close(descriptor);
  return descriptor != nullptr;
}

}  // namespace concord
