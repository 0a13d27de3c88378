#include <algorithm>
#include <cmath>
#include <stdexcept>

#include <boost/json/serialize.hpp>
#include <fmt/core.h>

#include "concord/json.hpp"
#include "text/unicode.hpp"

namespace concord {

JsonWriter& JsonWriter::raw(std::string_view json) {
  if (!text_.empty() && text_.back() != '{' && text_.back() != '[' && text_.back() != ':')
    text_ += ',';
  text_ += json;
  return *this;
}

JsonWriter& JsonWriter::fields_of(std::string_view object) {
  if (!object.starts_with('{') || !object.ends_with('}'))
    throw std::logic_error("JsonWriter::fields_of needs an object");
  return object == "{}" ? *this : raw(object.substr(1, object.size() - 2));
}

JsonWriter& JsonWriter::open(char opener, char closer) {
  closers_ += closer;
  return raw({&opener, 1});
}

JsonWriter& JsonWriter::close() {
  if (closers_.empty()) throw std::logic_error("JsonWriter has nothing to close");
  text_ += closers_.back();
  closers_.pop_back();
  return *this;
}

JsonWriter& JsonWriter::key(std::string_view name) {
  value(name).text_ += ':';
  return *this;
}

JsonWriter& JsonWriter::value(std::string_view text) {
  const bool is_ascii = std::ranges::all_of(text, [](unsigned char c) { return c < 0x80; });
  const std::string valid = is_ascii ? std::string(text) : detail::to_utf8(detail::to_utf32(text));
  return raw(boost::json::serialize(boost::json::string_view(valid)));
}

JsonWriter& JsonWriter::value(double number) {
  return std::isfinite(number) ? raw(fmt::format("{}", number)) : null();
}

JsonWriter& JsonWriter::value(const Location& location) {
  if (location == Location{}) return null();
  return open_object()
      .field("file", location.file)
      .field("line", location.line)
      .field("column", location.column)
      .close();
}

}  // namespace concord
