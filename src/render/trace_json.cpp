// Traces and comparisons as JSON. docs/algorithms.md lists the fields.
#include "concord/json.hpp"
#include "concord/trace.hpp"

namespace concord {
namespace {

// Ends the object with why its strategy stopped early.
template <typename Result>
void close_with_stop(JsonWriter& json, const Result& result) {
  json.key("limit");
  result.limit ? json.value(to_string(*result.limit)) : json.null();
  json.field("error", result.error).close();
}

}  // namespace

std::string to_json(const Trace& trace) {
  JsonWriter json;
  json.open_object().field("strategy", to_string(trace.strategy)).field("tokens", trace.tokens);
  json.field("unknown_words", trace.unknown_words).key("count");
  trace.forest ? json.value(trace.forest->count()) : json.null();
  json.key("steps").open_array();
  for (const TraceStep& step : trace.steps) {
    json.open_object().field("number", step.number);
    json.field("start", step.start).field("end", step.end);
    json.field("text", step.text).field("category", step.category);
    json.field("finished", step.finished).field("useful", step.useful);
    json.field("operation", to_string(step.operation)).field("from", step.from);
    json.field("action", step.action).close();
  }
  close_with_stop(json.close(), trace);
  return json.take();
}

std::string to_json(const Comparison& comparison) {
  JsonWriter json;
  json.open_object().field("sentences", comparison.sentences).key("strategies").open_array();
  for (const StrategyWork& work : comparison.strategies) {
    json.open_object().field("strategy", to_string(work.strategy));
    json.field("finished", work.finished).field("parsed", work.parsed);
    json.field("items", work.items).field("useless_items", work.useless_items);
    json.field("unifications", work.unifications).field("seconds", work.seconds);
    close_with_stop(json, work);
  }
  return json.close().close().take();
}

}  // namespace concord
