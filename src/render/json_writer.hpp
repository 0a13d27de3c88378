// Writes JSON as it goes, on one line. It builds no document, so nesting costs no stack.
//
//   JsonWriter json;
//   json.open_object().field("word", word).field("category", term).key("spans").open_array();
//   for (const std::size_t each : spans) json.value(each);
//   return json.close().close().take();
#pragma once

#include <concepts>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "concord/forest.hpp"

namespace concord::detail {

class JsonWriter {
 public:
  JsonWriter& open_object() { return open('{', '}'); }
  JsonWriter& open_array() { return open('[', ']'); }
  /// Closes the object or array that was opened last.
  JsonWriter& close();

  JsonWriter& key(std::string_view name);

  template <typename Value>
  JsonWriter& field(std::string_view name, const Value& content) {
    return key(name).value(content);
  }

  /// Bytes that are not UTF-8 become U+FFFD.
  JsonWriter& value(std::string_view text);
  /// JSON has no infinity, so a number that is not finite is null.
  JsonWriter& value(double number);
  template <std::integral Integer>
  JsonWriter& value(Integer number) {
    if constexpr (std::same_as<Integer, bool>) return raw(number ? "true" : "false");
    return raw(std::to_string(number));
  }
  JsonWriter& value(const Count& count);
  JsonWriter& value(const Term& term);
  JsonWriter& value(const Tree& tree);
  JsonWriter& value(const Location& location);
  JsonWriter& value(const Diagnostic& diagnostic);

  template <typename Value>
  JsonWriter& value(const std::optional<Value>& content) {
    return content ? value(*content) : null();
  }
  template <typename Value>
  JsonWriter& value(const std::vector<Value>& values) {
    open_array();
    for (const Value& each : values) value(each);
    return close();
  }

  JsonWriter& null() { return raw("null"); }
  /// A value that is JSON already.
  JsonWriter& raw(std::string_view json);

  std::size_t size() const { return text_.size(); }
  std::string take() { return std::move(text_); }

 private:
  JsonWriter& open(char opener, char closer);

  std::string text_;
  std::string closers_;
};

}  // namespace concord::detail
