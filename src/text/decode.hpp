// The one layer that turns bytes into text, for every reader.
//
// A byte-order mark settles the encoding. Without one, zero bytes mean UTF-16; valid UTF-8 is
// UTF-8; and the rest is in the encoding that the user named, or else in Windows-1252, of which
// Latin-1 is a part. Bytes that mix UTF-8 with something else are refused, since either reading
// would silently change some word.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "concord/encoding.hpp"

namespace concord::detail {

/// How characters are laid out in bytes. A width of 1 covers UTF-8 and the legacy encodings.
struct CodeUnits {
  std::size_t width = 1;
  bool big_endian = false;
  std::size_t mark_size = 0;  // The bytes of the byte-order mark.

  /// The unit at a byte offset.
  char32_t at(std::string_view bytes, std::size_t offset) const;
};

/// Decodes one file, whole or a line at a time.
class Decoder {
 public:
  /// Throws Error if the first bytes are those of a document or an archive.
  Decoder(std::string_view first_bytes, std::string_view name, Encoding encoding);

  const CodeUnits& units() const { return units_; }

  /// Shows it lines that are still to come. A short line of a named encoding may be valid UTF-8 by
  /// chance, and its neighbours then tell.
  void look_ahead(std::string_view lines);

  /// Takes lines without the byte-order mark, and gives UTF-8 in composed form, with "\n" line
  /// ends, plain spaces and no marks of direction. Throws Error, located, if they are not text.
  std::string decode(std::string bytes, std::size_t first_line);

 private:
  [[noreturn]] void refuse(std::string_view before, std::string message,
                           std::string suggestion = "save the file as plain text in UTF-8") const;
  Location locate(std::string_view before) const;

  std::string from_wide(std::string_view bytes) const;
  std::string from_narrow(std::string_view bytes);
  std::string from_named(std::string_view bytes) const;
  std::string from_assumed(std::string_view bytes);
  void note_assumption(std::string_view text);
  std::string normalised(std::string_view text) const;

  std::string name_;
  Encoding encoding_;
  CodeUnits units_;
  std::size_t first_line_ = 1;  // Of the bytes at hand.
  bool is_in_named_ = false;    // The file has shown that it is in the named encoding.
};

/// The text of a whole file called `name`.
std::string decode(std::string bytes, std::string_view name, const Encoding& encoding = {});

}  // namespace concord::detail
