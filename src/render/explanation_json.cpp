// An explanation as JSON. docs/explain.md lists the fields.
#include "concord/explain.hpp"
#include "concord/json.hpp"
#include "render/category.hpp"

namespace concord {
namespace {

class ExplanationJson {
 public:
  explicit ExplanationJson(const Explanation& explanation) : tokens_(explanation.tokens) {
    json_.open_object().field("verdict", to_string(explanation.verdict));
    json_.field("tokens", tokens_).field("count", explanation.count);
    json_.field("complete", explanation.complete);
    list("unknown_words", explanation.unknown_words);
    list("clashes", explanation.clashes);
    list("alternatives", explanation.alternatives);
    json_.field("analysis", explanation.analysis);
    if (explanation.dead_end) {
      object("dead_end", *explanation.dead_end);
    } else {
      json_.key("dead_end").null();
    }
    list("forks", explanation.forks);
    list("failed_goals", explanation.failed_goals);
    json_.field("warnings", explanation.warnings).field("correction", explanation.correction);
    if (!explanation.cover.empty()) list("cover", explanation.cover);
    if (explanation.written.empty()) return;
    json_.field("written", explanation.written);
    list("divisions", explanation.divisions);
  }

  std::string take() { return json_.close().take(); }

 private:
  template <typename Part>
  void object(std::string_view name, const Part& part) {
    json_.key(name).open_object();
    fields(part);
    json_.close();
  }

  template <typename Part>
  void list(std::string_view name, const std::vector<Part>& parts) {
    json_.key(name).open_array();
    for (const Part& part : parts) {
      json_.open_object();
      fields(part);
      json_.close();
    }
    json_.close();
  }

  void fields(Explanation::Span span) { json_.field("start", span.start).field("end", span.end); }

  void fields(const Term& category) {
    // A whole sign would take megabytes, since a shared value is written at each of its places.
    json_.field("label", detail::category_name(category));
    json_.field("category",
                category.notation() == Notation::tdl ? restrict(category, {}) : category);
  }

  void fields(const Constituent& phrase) {
    fields(phrase.category);
    fields(Explanation::Span{phrase.start, phrase.end});
  }

  void fields(const Explanation::UnknownWord& unknown) {
    json_.field("word", unknown.word).field("position", unknown.position);
    json_.field("suggestions", unknown.suggestions);
    if (!unknown.beginning.empty())
      json_.field("beginning", unknown.beginning).field("rest", unknown.rest);
  }

  void fields(const Explanation::Division& division) {
    json_.field("written", division.written).field("ways", division.ways);
  }

  void fields(const Explanation::Origin& origin) {
    json_.field("is_word", origin.is_word);
    fields(origin.span);
    json_.field("location", origin.location).field("row", origin.row);
    if (origin.name.empty() && origin.type.empty()) return;
    json_.field("name", origin.name).field("type", origin.type);
    json_.field("type_location", origin.type_location);
  }

  void fields(const Explanation::Side& side) {
    json_.field("text", side.text).field("value", side.value);
    list("origins", side.origins);
  }

  void fields(const Explanation::Clash& clash) {
    json_.field("message", to_string(clash, tokens_)).field("path", clash.path);
    object("expected", clash.expected);
    object("found", clash.found);
    object("daughter", clash.daughter);
    object("phrase", clash.phrase);
    json_.field("rule", clash.rule).field("rule_text", clash.rule_text);
    if (!clash.rule_name.empty()) json_.field("rule_name", clash.rule_name);
  }

  void fields(const Explanation::FailedGoal& goal) {
    json_.field("text", goal.text).field("location", goal.location);
    object("phrase", goal.phrase);
  }

  void fields(const Explanation::DeadEnd& end) {
    json_.field("position", end.position);
    list("expected_categories", end.expected_categories);
    json_.field("expected_words", end.expected_words).field("could_end", end.could_end);
    list("cover", end.cover);
  }

  void fields(const Explanation::Reading& reading) {
    fields(reading.category);
    json_.field("rule", reading.rule);
    list("daughters", reading.daughters);
    if (!reading.name.empty())
      json_.field("name", reading.name).field("daughter_names", reading.daughter_names);
  }

  void fields(const Explanation::Fork& fork) {
    fields(fork.span);
    list("readings", fork.readings);
  }

  const std::vector<std::string>& tokens_;
  JsonWriter json_;
};

}  // namespace

std::string to_string(Explanation::Verdict verdict) {
  switch (verdict) {
    case Explanation::Verdict::parsed:
      return "parsed";
    case Explanation::Verdict::ambiguous:
      return "ambiguous";
    case Explanation::Verdict::unknown_words:
      return "unknown_words";
    case Explanation::Verdict::clashes:
      return "clashes";
    case Explanation::Verdict::failed_goals:
      return "failed_goals";
    case Explanation::Verdict::dead_end:
      break;
  }
  return "dead_end";
}

std::string to_json(const Explanation& explanation) { return ExplanationJson(explanation).take(); }

}  // namespace concord
