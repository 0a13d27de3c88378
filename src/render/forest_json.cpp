// The result of a parse as JSON. docs/formats.md lists the fields.
#include <cmath>

#include "concord/guess.hpp"
#include "concord/json.hpp"
#include "concord/mrs.hpp"
#include "concord/probability.hpp"
#include "concord/robust.hpp"
#include "forest/forest_data.hpp"
#include "mrs/layout.hpp"

namespace concord {
namespace {

// Opens the object, with the fields that come before its list of results.
JsonWriter open_forest(const Forest& forest, bool is_repaired = false) {
  const std::vector<std::string> unknown = forest.unknown_words();
  const char* status = !forest.empty() ? "parsed" : unknown.empty() ? "no_parse" : "unknown_words";
  JsonWriter json;
  json.open_object()
      .field("status", is_repaired ? "repaired" : status)
      .field("count", forest.count());
  json.field("tokens", forest.tokens()).field("unknown_words", unknown);
  return json;
}

// A probability may be too small for a double, and weights on a cycle can make a sum infinite.
void write_probability(JsonWriter& json, double logarithm) {
  logarithm == HUGE_VAL ? json.null() : json.raw(probability_text(logarithm));
}

void write_parse(JsonWriter& json, const Tree& tree, const RenderOptions& options,
                 const ParseChoice& choice) {
  choice.path.empty() ? json.raw(to_json(tree, options))
                      : json.value(tree.category().at(choice.path));
}

// The fields that a TDL grammar has beside its trees.
class DelphinForms {
 public:
  explicit DelphinForms(const Forest& forest)
      : model_(*detail::ForestAccess::data(forest).workspace->model) {}

  void add(const Tree& tree) {
    if (model_.tdl) derivations_.push_back(to_derivation(tree));
    if (has_meanings_) meanings_.push_back(to_string(mrs_of(tree)));
  }

  void write(JsonWriter& json) const {
    if (model_.tdl) json.field("derivations", derivations_);
    if (has_meanings_) json.field("mrs", meanings_);
  }

 private:
  const detail::GrammarModel& model_;
  bool has_meanings_ = model_.tdl && !detail::lack_of_mrs(model_);
  std::vector<std::string> derivations_;
  std::vector<std::string> meanings_;
};

// Returns the logarithm of each tree's probability.
std::vector<double> write_parses(JsonWriter& json, const Forest& forest,
                                 const RenderOptions& options, const ParseChoice& choice) {
  constexpr std::size_t kMaxLine = std::size_t{256} << 20U;
  std::vector<double> logarithms;
  DelphinForms forms(forest);
  json.key(choice.path.empty() ? "trees" : "values").open_array();
  for (Trees trees = forest.trees(); logarithms.size() < choice.max_trees;) {
    const std::optional<Tree> tree = trees.next();
    if (!tree) break;
    write_parse(json, *tree, options, choice);
    if (choice.path.empty()) forms.add(*tree);
    logarithms.push_back(tree->log_probability());
    if (json.size() > kMaxLine)
      throw LimitError(Limit::size, "the trees are over the limit of 256 MB for a line of JSON");
  }
  json.close();
  if (choice.path.empty()) forms.write(json);
  return logarithms;
}

}  // namespace

std::string to_json(const Forest& forest, const RenderOptions& options, const ParseChoice& choice) {
  JsonWriter json = open_forest(forest);
  const std::vector<double> logarithms = write_parses(json, forest, options, choice);
  if (options.probability && !choice.path.empty()) {
    json.key("probabilities").open_array();
    for (const double each : logarithms) write_probability(json, each);
    json.close();
  }
  if (options.probability)
    write_probability(json.key("total_probability"), log_probability(forest));
  return json.field("more", forest.count() != logarithms.size()).close().take();
}

std::string to_json(const RobustParse& parse, const RenderOptions& options,
                    const ParseChoice& choice) {
  if (!parse.repaired) return to_json(parse.forest, options, choice);
  JsonWriter json = open_forest(parse.forest, true);
  json.key(choice.path.empty() ? "trees" : "values").open_array();
  if (choice.max_trees > 0) write_parse(json, *parse.repaired, options, choice);
  json.close().field("more", choice.max_trees == 0);
  return json.field("repairs", parse.repairs).close().take();
}

std::string to_json(const std::vector<Constituent>& constituents, const Forest& forest,
                    const RenderOptions& options) {
  JsonWriter json = open_forest(forest);
  json.key("constituents").open_array();
  for (const auto& [category, start, end] : constituents) {
    json.open_object().field("start", start).field("end", end);
    json.key("category").raw(to_json(category, options)).close();
  }
  return json.close().close().take();
}

std::string to_json(const Guess& guess) {
  JsonWriter json;
  json.open_object().field("word", guess.word).field("position", guess.position);
  json.field("categories", guess.categories).field("complete", guess.complete);
  if (!guess.written.empty()) json.field("written", guess.written);
  return json.close().take();
}

}  // namespace concord
