// The one layer that turns bytes into text, for every reader.
//
// A byte-order mark settles the encoding. Without one, zero bytes mean UTF-16; valid UTF-8 is
// UTF-8; and the rest is Windows-1252, of which Latin-1 is a part. Bytes that mix UTF-8 with
// something else are refused, since either reading would silently change some word.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace concord::detail {

/// How characters are laid out in bytes. A width of 1 covers UTF-8 and the code pages.
struct CodeUnits {
  std::size_t width = 1;
  bool big_endian = false;
  std::size_t mark_size = 0;  // The bytes of the byte-order mark.

  /// The unit at a byte offset.
  char32_t at(std::string_view bytes, std::size_t offset) const;
};

CodeUnits detect_code_units(std::string_view first_bytes);

/// UTF-8 in composed form, with "\n" line ends and plain spaces. Throws Error, located in the file
/// called `name`, if the bytes are not text.
std::string decode(std::string bytes, std::string_view name);

/// The same for a part of a file, which has no byte-order mark and begins at line `first_line`.
std::string decode(std::string bytes, CodeUnits units, std::string_view name,
                   std::size_t first_line);

}  // namespace concord::detail
