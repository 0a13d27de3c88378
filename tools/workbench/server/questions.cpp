#include "questions.hpp"

#include "concord/check.hpp"
#include "concord/correct.hpp"
#include "concord/dependencies.hpp"
#include "concord/explain.hpp"
#include "concord/gloss.hpp"
#include "concord/json.hpp"
#include "concord/lexicon.hpp"
#include "concord/mrs.hpp"
#include "concord/next.hpp"
#include "concord/render.hpp"
#include "concord/suite.hpp"
#include "concord/trace.hpp"
#include "concord/types.hpp"
#include "tree_json.hpp"

namespace concord::workbench {
namespace {

constexpr std::size_t kMaxSuggestions = 40;
constexpr std::size_t kMaxTraceSteps = 20'000;

// The tree at the index, or the last if there are fewer, to which the index is then set.
std::optional<Tree> tree_at(const Forest& forest, std::size_t& index) {
  if (const auto count = forest.count().value()) index = std::min(index, *count - 1);
  Trees trees = forest.trees();
  for (std::size_t i = 0; i < index; ++i) trees.next();
  return trees.next();
}

void write_gloss(const Tree& tree, JsonWriter& json) {
  json.key("gloss").open_array();
  for (const auto& [written, morphemes, gloss] : glossed_words(tree)) {
    json.open_object().field("written", written).field("morphemes", morphemes);
    json.field("gloss", gloss).close();
  }
  json.close();
}

std::string ask_check(const Grammar& grammar, const Query&, const ParseOptions&) {
  return JsonWriter().open_object().field("findings", check(grammar)).close().take();
}

// An explanation's own JSON has the tree that there would have been, but a labelled one by its
// labels.
std::string explanation_json(const Explanation& explanation, bool is_typed) {
  JsonWriter json;
  json.open_object().key("explanation").raw(to_json(explanation));
  if (const auto& tree = explanation.analysis; tree && (is_typed || !tree->label().empty()))
    json.key("analysis").raw(tree_json(*tree, is_typed));
  return json.close().take();
}

std::string ask_parse(const Grammar& grammar, const Query& query, const ParseOptions& options) {
  const Forest forest = Parser(grammar, options).parse(query.sentence);
  const bool is_typed = !type_names(grammar).empty();
  JsonWriter json;
  json.open_object().field("tokens", forest.tokens()).field("count", forest.count());
  if (!forest.empty()) {
    std::size_t index = query.index;
    const Tree tree = tree_at(forest, index).value();
    if (divides_words(grammar)) write_gloss(tree, json);
    json.field("index", index).key("tree").raw(tree_json(tree, is_typed));
    if (has_mrs(grammar)) json.field("mrs", to_string(mrs_of(tree)));
    if (marks_heads(grammar)) json.field("dependencies", dependencies(tree));
    return json.close().take();
  }
  try {
    json.fields_of(explanation_json(Explainer(grammar, options).explain(query.sentence), is_typed));
  } catch (const LimitError& error) {
    json.key("unexplained").raw(failure_json(error));
  }
  return json.close().take();
}

std::string ask_type(const Grammar& grammar, const Query& query, const ParseOptions&) {
  const std::optional<TypeInfo> type = find_type(grammar, query.text);
  if (!type) throw Error("the grammar has no type " + query.text);
  return to_json(*type);
}

std::string ask_correct(const Grammar& grammar, const Query& query, const ParseOptions& options) {
  return to_json(Corrector(grammar, options).correct(query.sentence));
}

std::string exported_tree(const Tree& tree, const Query& query) {
  const RenderOptions render{.features = std::vector<std::string>(query.features ? 1 : 0)};
  return query.format == "svg" ? to_svg(tree, render) : to_latex(tree, render);
}

std::string exported_dependencies(const Tree& parse, const Query& query) {
  DependencyTree tree = dependencies(parse);
  tree.id = "1";
  return query.format == "conllu" ? to_conllu(tree) : to_svg(std::span(&tree, 1));
}

std::string ask_export(const Grammar& grammar, const Query& query, const ParseOptions& options) {
  const bool is_of_dependencies = query.format == "conllu" || query.format == "arcs";
  if (query.format != "svg" && query.format != "latex" && !is_of_dependencies)
    throw Error("format must be svg or latex, or for dependencies conllu or arcs");
  const Forest forest = Parser(grammar, options).parse(query.sentence);
  std::size_t index = query.index;
  const std::optional<Tree> tree =
      forest.empty() ? Explainer(grammar, options).explain(query.sentence).analysis
                     : tree_at(forest, index);
  if (!tree) throw Error("the sentence has no tree");
  const std::string text =
      is_of_dependencies ? exported_dependencies(*tree, query) : exported_tree(*tree, query);
  return JsonWriter().open_object().field("text", text).close().take();
}

std::string ask_next(const Grammar& grammar, const Query& query, const ParseOptions& options) {
  Prefix prefix(grammar, options);
  prefix.assign(query.sentence);
  return to_json(prefix.next({.starting_with = query.partial_word, .max_words = kMaxSuggestions}));
}

std::string ask_trace(const Grammar& grammar, const Query& query, const ParseOptions& options) {
  const StrategyOptions strategy{
      .strategy = read_strategy(query.strategy), .preterminals = true, .max_steps = kMaxTraceSteps};
  return to_json(StrategyParser(grammar, strategy, options).trace(query.sentence));
}

// It runs the items from the index on, but begins none once the time for one sentence has passed.
// The page may then ask for the rest.
std::string ask_suite(const Grammar& grammar, const Query& query, const ParseOptions& options) {
  const auto start = std::chrono::steady_clock::now();
  const std::vector<SuiteItem> all = suite_from_string(query.text, query.path);
  const std::span items = std::span(all).subspan(std::min(query.index, all.size()));
  Parser parser(grammar, options);
  std::vector<ItemResult> results;
  for (const SuiteItem& item : items) {
    results.push_back(run_item(parser, item));
    if (options.timeout && std::chrono::steady_clock::now() - start > *options.timeout) break;
  }
  JsonWriter json;
  json.open_object().field("items", results).field("not_run", items.size() - results.size());
  return json.close().take();
}

}  // namespace

Question find_question(std::string_view name) {
  if (name == "check") return ask_check;
  if (name == "parse") return ask_parse;
  if (name == "type") return ask_type;
  if (name == "correct") return ask_correct;
  if (name == "export") return ask_export;
  if (name == "next") return ask_next;
  if (name == "trace") return ask_trace;
  if (name == "suite") return ask_suite;
  return nullptr;
}

}  // namespace concord::workbench
