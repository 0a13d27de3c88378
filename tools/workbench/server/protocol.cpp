#include "protocol.hpp"

#include <boost/json/parse.hpp>
#include <fmt/core.h>

#include "concord/json.hpp"

namespace concord::workbench {
namespace {

template <typename Value>
const Value& required(const Value* value, std::string_view name, std::string_view kind) {
  if (value == nullptr) throw Error(fmt::format("{} must be {}", name, kind));
  return *value;
}

std::string text_of(const boost::json::value& value, std::string_view name) {
  const boost::json::string& text = required(value.if_string(), name, "a string");
  return {text.data(), text.size()};
}

}  // namespace

Query read_query(std::string_view json) {
  boost::json::error_code error;
  const boost::json::value whole = boost::json::parse(json, error);
  if (error) throw Error("the request is not JSON: " + error.message());
  const boost::json::object& fields = required(whole.if_object(), "the request", "an object");
  const auto text = [&](const char* name) {
    return fields.contains(name) ? text_of(fields.at(name), name) : "";
  };
  Query query{.tab = text("tab"),
              .example = text("example"),
              .sentence = text("sentence"),
              .partial_word = text("partial_word"),
              .strategy = text("strategy"),
              .format = text("format"),
              .path = text("path"),
              .text = text("text"),
              .version = text("version")};
  if (const auto* drafts = fields.if_contains("drafts")) {
    for (const auto& draft : required(drafts->if_object(), "drafts", "an object"))
      query.drafts.emplace(draft.key(), text_of(draft.value(), "a draft"));
  }
  if (const auto* index = fields.if_contains("index")) {
    query.index = index->to_number<std::size_t>(error);
    if (error) throw Error("index must be a whole number");
  }
  if (const auto* features = fields.if_contains("features"))
    query.features = required(features->if_bool(), "features", "true or false");
  return query;
}

std::string failure_json(const Error& error) {
  const auto* limit = dynamic_cast<const LimitError*>(&error);
  JsonWriter json;
  json.open_object().field("errors", error.diagnostics()).key("limit");
  limit != nullptr ? json.value(to_string(limit->limit())) : json.null();
  return json.close().take();
}

}  // namespace concord::workbench
