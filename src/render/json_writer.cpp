#include "render/json_writer.hpp"

#include <algorithm>
#include <cmath>

#include <boost/json/serialize.hpp>
#include <fmt/core.h>

#include "concord/render.hpp"
#include "text/unicode.hpp"

namespace concord::detail {

JsonWriter& JsonWriter::raw(std::string_view json) {
  if (!text_.empty() && text_.back() != '{' && text_.back() != '[' && text_.back() != ':')
    text_ += ',';
  text_ += json;
  return *this;
}

JsonWriter& JsonWriter::open(char opener, char closer) {
  closers_ += closer;
  return raw({&opener, 1});
}

JsonWriter& JsonWriter::close() {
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
  const std::string valid = is_ascii ? std::string(text) : to_utf8(to_utf32(text));
  return raw(boost::json::serialize(boost::json::string_view(valid)));
}

JsonWriter& JsonWriter::value(double number) {
  return std::isfinite(number) ? raw(fmt::format("{}", number)) : null();
}

JsonWriter& JsonWriter::value(const Count& count) { return raw(to_json(count)); }
JsonWriter& JsonWriter::value(const Term& term) { return raw(to_json(term)); }
JsonWriter& JsonWriter::value(const Tree& tree) { return raw(to_json(tree)); }

JsonWriter& JsonWriter::value(const Location& location) {
  if (location == Location{}) return null();
  return open_object()
      .field("file", location.file)
      .field("line", location.line)
      .field("column", location.column)
      .close();
}

JsonWriter& JsonWriter::value(const Diagnostic& diagnostic) {
  return open_object()
      .field("severity", diagnostic.severity == Severity::error ? "error" : "warning")
      .field("message", diagnostic.message)
      .field("location", diagnostic.location)
      .field("source_line", diagnostic.source_line)
      .field("suggestion", diagnostic.suggestion)
      .close();
}

}  // namespace concord::detail
