#include "render/category.hpp"

#include <algorithm>

#include "forest/forest_data.hpp"
#include "terms/paths.hpp"
#include "terms/types.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

std::string name_without_slash(const Term& category) {
  std::string name = category.name();
  if (!name.empty()) return name;
  if (category.kind() != Term::Kind::structure) return to_string(category);
  for (const auto& [feature, value] : category.features()) {
    if ((feature == "cat" || feature == "CAT") && !value.name().empty()) return value.name();
  }
  return "_";
}

// What is left of the paths that begin with `step`.
template <typename Paths>
Paths after(std::string_view step, const Paths& paths) {
  Paths rests;
  for (const auto& path : paths) {
    if (path.front() == step) rests.push_back(path.subspan(1));
  }
  return rests;
}

std::vector<std::string> steps_of(std::string_view path, const Term& category) {
  const TermStore& store = TermAccess::store(category);
  std::vector<std::string> steps;
  for (const std::string_view step : split_path(path)) {
    const std::optional<TermId> feature = feature_for(store, step, category.notation());
    steps.emplace_back(feature ? store.text(*feature) : step);
  }
  return steps;
}

bool has_type(const Term& term) {
  const TermStore& store = TermAccess::store(term);
  const TermId value = store.untagged(TermAccess::id(term));
  return kind_of(value) == Kind::structure && is_typed_label(store.node(value).label());
}

// With those that a typed structure leaves out, if it has them.
std::vector<std::pair<TermId, TermId>> all_features(const TermStore& store, TermId structure) {
  const Node node = store.node(structure);
  std::vector<std::pair<TermId, TermId>> all;
  if (is_typed_label(node.label())) {
    const TypeHierarchy& types = *store.types();
    for (const TermId feature : types.features(type_of_label(node.label())))
      all.emplace_back(feature, types.value_of(store, structure, feature).value_or(kAny));
    std::ranges::sort(all);
    return all;
  }
  for (std::size_t i = 0; i < node.size(); ++i)
    all.emplace_back(node.features()[i], node.arguments()[i]);
  return all;
}

}  // namespace

FeatureChoice::FeatureChoice(const Term& any_category, const RenderOptions& options) {
  constexpr std::size_t kLongestPath = 100;
  if (!options.features) return;
  for (const std::string& path : *options.features) {
    if (paths_.emplace_back(steps_of(path, any_category)).empty()) return;
    if (paths_.back().size() > kLongestPath) throw Error("a path may have at most 100 steps");
  }
  // The deleter holds a term of the base, which must outlive the store.
  store_ = {new TermStore(&TermAccess::store(any_category)),
            [any_category](const TermStore* store) { delete store; }};
}

Term FeatureChoice::operator()(const Term& category) {
  if (!store_) return category;
  const TermId whole = TermAccess::id(category);
  const Paths paths(paths_.begin(), paths_.end());
  std::optional<TermId> kept = cut(whole, paths);
  if (!kept && !has_type(category) && !category.name().empty() &&
      category.kind() != Term::Kind::atom)
    kept = store_->atom(category_name(category));
  if (!kept && category.kind() == Term::Kind::structure)
    kept = store_->structure(store_->node(store_->untagged(whole)).label(), {}, {});
  return TermAccess::wrap(store_, kept.value_or(whole), category.notation());
}

std::string FeatureChoice::text(const Term& category) {
  const Term kept = (*this)(category);
  const bool is_cut_to_name = kept.features().empty() && kept.arguments().empty() &&
                              TermAccess::id(kept) != TermAccess::id(category);
  return is_cut_to_name ? category_name(category) : to_string(kept);
}

std::string FeatureChoice::text(const Term& category, const std::string& name) {
  const Term kept = (*this)(category);
  const bool is_whole = TermAccess::id(kept) == TermAccess::id(category);
  if (name == category_name(category) && (is_whole || !has_type(category))) return text(category);
  const bool says_more = !kept.features().empty() || !kept.arguments().empty();
  return says_more ? name + "(" + to_string(kept) + ")" : name;
}

// Nothing if no path leads anywhere.
std::optional<TermId> FeatureChoice::cut(TermId term, const Paths& paths) {
  if (std::ranges::any_of(paths, [](const auto& path) { return path.empty(); })) return term;
  const TermId value = store_->untagged(term);
  const Kind kind = kind_of(value);
  if (paths.empty() || (kind != Kind::structure && kind != Kind::compound)) return std::nullopt;
  const std::optional<TermId> kept =
      kind == Kind::structure ? cut_structure(value, paths) : cut_arguments(value, paths);
  return kept && value != term ? store_->shared(store_->node(term).tag(), *kept) : kept;
}

std::optional<TermId> FeatureChoice::cut_structure(TermId structure, const Paths& paths) {
  const Node node = store_->node(structure);
  std::vector<TermId> features;
  std::vector<TermId> values;
  bool is_found = false;
  for (const auto& [feature, value] : all_features(*store_, structure)) {
    std::optional<TermId> kept = cut(value, after(store_->text(feature), paths));
    is_found = is_found || kept;
    if (!kept && (feature == kType || feature == kSlash)) kept = value;
    if (!kept) continue;
    features.push_back(feature);
    values.push_back(*kept);
  }
  if (!is_found) return std::nullopt;
  return store_->structure(is_typed_label(node.label()) ? kGulpStructure : node.label(), features,
                           values);
}

// As in Term::at, a number is an argument, and a feature is sought in each argument.
std::optional<TermId> FeatureChoice::cut_arguments(TermId term, const Paths& paths) {
  const std::optional<std::vector<TermId>> elements = store_->elements(term);
  const std::span<const TermId> direct = store_->node(term).arguments();
  std::vector<TermId> arguments = elements.value_or(std::vector(direct.begin(), direct.end()));
  bool is_found = false;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    Paths inner = after(std::to_string(i + 1), paths);
    if (!elements && kind_of(store_->untagged(arguments[i])) == Kind::structure)
      inner.insert(inner.end(), paths.begin(), paths.end());
    const std::optional<TermId> kept = cut(arguments[i], inner);
    is_found = is_found || kept;
    arguments[i] = kept.value_or(kAny);
  }
  if (!is_found) return std::nullopt;
  return elements ? store_->list(arguments) : store_->rebuild(term, arguments);
}

std::string category_name(const Term& category) {
  if (category.kind() == Term::Kind::compound) {
    // Categorial grammars have categories such as s/np, whose functor alone says nothing.
    const std::vector<Term> sides = category.arguments();
    if (sides.size() == 2 && category.name() == "/")
      return name_without_slash(sides[0]) + "/" + name_without_slash(sides[1]);
  }
  const std::optional<Term> slash =
      category.notation() == Notation::nltk ? category.at("*slash*") : std::nullopt;
  const bool has_slash = slash && slash->kind() == Term::Kind::structure;
  return name_without_slash(category) + (has_slash ? "/" + name_without_slash(*slash) : "");
}

std::string phrase_name(const Tree& phrase) {
  std::string name = phrase.label();
  if (name.empty()) name = phrase.rule_name();
  return name.empty() ? category_name(phrase.category()) : name;
}

RenderOptions brief_options(const GrammarModel& model, RenderOptions options) {
  if (!options.features && (model.labels || model.tdl)) options.features.emplace();
  return options;
}

RenderOptions brief_options(const Tree& tree, RenderOptions options) {
  return brief_options(*ForestAccess::data(tree).model, std::move(options));
}

}  // namespace concord::detail
