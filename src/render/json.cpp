// Terms, trees and diagnostics as JSON.
#include "concord/json.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "concord/render.hpp"
#include "concord/types.hpp"
#include "forest/forest_data.hpp"
#include "render/category.hpp"

namespace concord {
namespace {

// Writes a term's own fields, and opens the object or array of its parts. Returns those.
std::vector<std::pair<std::string, Term>> open_term(JsonWriter& json, const Term& term) {
  constexpr std::array kKinds{"variable", "atom",      "number", "compound", "list",      "one_of",
                              "none_of",  "structure", "tuple",  "set",      "expression"};
  const Term::Kind kind = term.kind();
  json.field("kind", kKinds.at(static_cast<std::size_t>(kind)));
  const std::string name = term.name();
  if (!name.empty() || kind == Term::Kind::atom) json.field("name", name);
  if (const std::string type = type_of(term); !type.empty()) json.field("type", type);
  if (const std::optional<std::size_t> tag = term.tag()) json.field("tag", *tag);
  if (kind == Term::Kind::structure) {
    json.key("features").open_object();
    return term.features();
  }
  std::vector<std::pair<std::string, Term>> parts;
  for (const Term& argument : term.arguments()) parts.emplace_back("", argument);
  return parts;
}

void write_term(JsonWriter& json, const Term& whole) {
  constexpr std::size_t kMaxText = std::size_t{64} << 20U;
  using enum Term::Kind;
  struct Step {
    std::optional<Term> term;  // Nothing stands for a closing bracket.
    std::optional<std::string> key;
  };
  const std::size_t start = json.size();
  for (std::vector<Step> stack{{whole}}; !stack.empty();) {
    const Step step = std::move(stack.back());
    stack.pop_back();
    if (!step.term) {
      json.close();
      continue;
    }
    const bool is_whole = json.size() == start;
    if (step.key) json.key(*step.key);
    json.open_object();
    if (is_whole) json.field("text", to_string(whole));
    auto parts = open_term(json, *step.term);
    const Term::Kind kind = step.term->kind();
    const bool is_leaf = kind == variable || kind == atom || kind == number || kind == expression;
    if (!is_leaf && kind != structure) json.key("arguments").open_array();
    stack.resize(stack.size() + (is_leaf ? 1 : 2));
    std::ranges::reverse(parts);
    for (const auto& [feature, part] : parts)
      stack.push_back({part, kind == structure ? std::optional(feature) : std::nullopt});
    if (json.size() - start > kMaxText)
      throw LimitError(Limit::size, "a value is over the limit of 64 MB when written as JSON");
  }
}

}  // namespace

std::string to_json(const Tree& tree, const RenderOptions& options) {
  detail::FeatureChoice choice(tree.category(), detail::brief_options(tree, options));
  JsonWriter json;
  // Nothing on the stack stands for the end of a phrase.
  for (std::vector<std::optional<Tree>> stack{tree}; !stack.empty();) {
    const std::optional<Tree> node = std::move(stack.back());
    stack.pop_back();
    if (!node) {
      json.close().close();
      continue;
    }
    const bool is_top = json.size() == 0;
    json.open_object();
    if (is_top && options.probability) {
      json.field("probability", std::exp(tree.log_probability()));
      json.field("log_probability", tree.log_probability());
    }
    if (node->is_word()) {
      json.field("word", node->word());
      json.field("start", node->start()).field("end", node->end());
      if (detail::ForestAccess::data(tree).is_divided()) {
        const auto [begin, end] = node->characters();
        json.field("written", node->written()).field("characters", std::vector{begin, end});
      }
      json.close();
      continue;
    }
    json.field("label", detail::phrase_name(*node)).key("category");
    write_term(json, choice(node->category()));
    json.field("start", node->start()).field("end", node->end()).field("rule", node->rule());
    if (const std::string name = node->rule_name(); !name.empty()) json.field("rule_name", name);
    json.key("daughters").open_array();
    const std::vector<Tree> daughters = node->daughters();
    stack.emplace_back();
    stack.insert(stack.end(), daughters.rbegin(), daughters.rend());
  }
  return json.take();
}

std::string to_json(const Term& term, const RenderOptions& options) {
  JsonWriter json;
  write_term(json, detail::FeatureChoice(term, options)(term));
  return json.take();
}

std::string to_json(const TypeInfo& type) {
  JsonWriter json;
  json.open_object().field("name", type.name);
  json.field("parents", type.parents).field("children", type.children).key("features").open_array();
  for (const auto& [name, introducer, value] : type.features) {
    json.open_object().field("name", name).field("introduced_by", introducer);
    json.field("type", type_of(value)).close();
  }
  json.close().key("definitions").open_array();
  for (const auto& [location, text] : type.definitions)
    json.open_object().field("location", location).field("text", text).close();
  return json.close().close().take();
}

std::string to_json(const Diagnostic& diagnostic) {
  JsonWriter json;
  const char* lesser = diagnostic.severity == Severity::warning ? "warning" : "note";
  json.open_object().field("severity", diagnostic.severity == Severity::error ? "error" : lesser);
  json.field("message", diagnostic.message).field("location", diagnostic.location);
  json.field("source_line", diagnostic.source_line).field("suggestion", diagnostic.suggestion);
  return json.close().take();
}

std::string to_json(std::string_view text) { return JsonWriter().value(text).take(); }

std::string to_json(const Count& count) {
  constexpr std::uint64_t kLargestExact = std::uint64_t{1} << 53U;
  const bool is_exact = count.value().value_or(kLargestExact + 1) <= kLargestExact;
  return is_exact ? to_string(count) : to_json(to_string(count));
}

}  // namespace concord
