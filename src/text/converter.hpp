// Conversion to UTF-8 from a named encoding, by way of iconv. A converter belongs to one thread.
#pragma once

#include <iconv.h>

#include <memory>
#include <string>
#include <string_view>
#include <type_traits>

namespace concord::detail {

class Converter {
 public:
  /// Throws Error if there is no such encoding.
  explicit Converter(std::string_view encoding);

  /// Appends the text of the bytes. False if it had to stop at one that the encoding does not have.
  bool convert(std::string_view bytes, std::string& text);

  /// Whether the encoding reads these bytes as one line feed.
  bool is_line_feed(std::string_view bytes);

 private:
  std::unique_ptr<std::remove_pointer_t<iconv_t>, int (*)(iconv_t)> descriptor_;
};

}  // namespace concord::detail
