// The results of a suite as JSON. Each object has a "type", since one run writes several kinds.
#include "concord/json.hpp"
#include "concord/suite.hpp"

namespace concord {
namespace {

void write_missing_meanings(JsonWriter& json, const std::vector<MissingMeaning>& meanings) {
  json.key("missing_meanings").open_array();
  for (const auto& [recorded, nearest, difference] : meanings) {
    json.open_object().field("recorded", to_string(recorded));
    json.field("nearest", nearest ? std::optional(to_string(*nearest)) : std::nullopt);
    json.field("difference", difference).close();
  }
  json.close();
}

void write_sentence_result(JsonWriter& json, const SentenceResult& result) {
  json.open_object();
  if (result.limit) {
    json.key("count").null().field("limit", to_string(result.limit->limit()));
    json.field("errors", result.limit->diagnostics());
  } else {
    json.field("count", result.count);
  }
  if (!result.missing_meanings.empty()) write_missing_meanings(json, result.missing_meanings);
  json.field("unknown_words", result.unknown_words).close();
}

void write_tally_figures(JsonWriter& json, const Tally& tally) {
  json.field("passed", tally.passed).field("failed", tally.failed).field("limits", tally.limits);
  json.field("good", tally.good).field("good_parsed", tally.good_parsed);
  json.field("bad", tally.bad).field("bad_parsed", tally.bad_parsed);
  json.field("unscored", tally.unscored);
}

void write_tallies(JsonWriter& json, const std::vector<Tally>& tallies) {
  json.open_array();
  for (const Tally& tally : tallies) {
    write_tally_figures(json.open_object().field("name", tally.name), tally);
    json.close();
  }
  json.close();
}

}  // namespace

std::string to_string(Verdict verdict) {
  if (verdict == Verdict::limit) return "limit";
  if (verdict == Verdict::unscored) return "unscored";
  return verdict == Verdict::passed ? "passed" : "failed";
}

std::string to_json(const ItemResult& result) {
  const SuiteItem& item = result.item;
  JsonWriter json;
  json.open_object().field("type", "item").field("verdict", to_string(result.verdict));
  json.field("location", item.location).field("section", item.section);
  if (item.id) json.field("id", item.id).field("meanings", item.meanings.size());
  json.field("sentence", item.sentence).field("expected", item.parses);
  write_sentence_result(json.key("result"), result.sentence);
  if (result.bad_sentence) {
    json.field("phenomenon", item.phenomenon).field("bad_sentence", item.bad_sentence);
    write_sentence_result(json.key("bad_result"), *result.bad_sentence);
  }
  return json.close().take();
}

std::string to_json(const SuiteDifference& difference) {
  JsonWriter json;
  json.open_object().field("type", "difference").field("location", difference.location);
  json.field("sentence", difference.sentence);
  write_sentence_result(json.key("result"), difference.result);
  write_sentence_result(json.key("other"), difference.other);
  return json.close().take();
}

std::string to_json(const UnusedRule& rule) {
  JsonWriter json;
  json.open_object().field("type", rule.is_entry ? "unused_entry" : "unused_rule");
  return json.field("location", rule.location).field("text", rule.text).close().take();
}

std::string to_json(const SuiteSummary& summary) {
  JsonWriter json;
  write_tally_figures(json.open_object().field("type", "summary"), summary.total);
  write_tallies(json.key("sections"), summary.sections);
  write_tallies(json.key("phenomena"), summary.phenomena);
  return json.close().take();
}

}  // namespace concord
