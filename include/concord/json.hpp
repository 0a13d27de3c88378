// Writes JSON as it goes, on one line. It builds no document, so nesting costs no stack. The
// library's `to_json` functions use it, and a program can wrap their results in objects of its own:
//
//   JsonWriter json;
//   json.open_object().field("id", 7).field("tokens", forest.tokens()).field("tree", tree);
//   return json.close().take();
#pragma once

#include <concepts>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "concord/render.hpp"

namespace concord {

/// A type that has a `to_json` of its own, such as Tree, Term or Count.
template <typename Value>
concept HasJson = std::is_class_v<Value> && !std::convertible_to<Value, std::string_view> &&
                  requires(const Value& content) {
  { to_json(content) } -> std::same_as<std::string>;
};

/// It puts in the commas and the closing brackets. The caller gives a key before each value of an
/// object, and nowhere else.
class JsonWriter {
 public:
  JsonWriter& open_object() { return open('{', '}'); }
  JsonWriter& open_array() { return open('[', ']'); }
  /// Closes the object or array that was opened last. Throws std::logic_error if there is none.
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
  JsonWriter& value(const Location& location);

  template <HasJson Value>
  JsonWriter& value(const Value& content) {
    return raw(to_json(content));
  }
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
  /// Adds to the open object the fields of another, as a writer or `to_json` gave it.
  JsonWriter& fields_of(std::string_view object);

  std::size_t size() const { return text_.size(); }
  /// The text, which leaves the writer empty.
  std::string take() { return std::exchange(*this, {}).text_; }

 private:
  JsonWriter& open(char opener, char closer);

  std::string text_;
  std::string closers_;
};

}  // namespace concord
