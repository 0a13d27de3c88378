// Conversion between a named encoding and UTF-8, by way of iconv. A converter belongs to one
// thread.
#pragma once

#include <iconv.h>

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <type_traits>

namespace concord::detail {

class Converter {
 public:
  enum class Direction : std::uint8_t { to_utf8, from_utf8 };

  /// Throws Error if there is no such encoding.
  explicit Converter(std::string_view encoding, Direction direction = Direction::to_utf8);

  /// Appends what the bytes become. False if it had to stop at one that the encoding does not have.
  bool convert(std::string_view bytes, std::string& text);

  /// Whether the encoding reads these bytes as one line feed.
  bool is_line_feed(std::string_view bytes);

 private:
  std::unique_ptr<std::remove_pointer_t<iconv_t>, int (*)(iconv_t)> descriptor_;
};

}  // namespace concord::detail
