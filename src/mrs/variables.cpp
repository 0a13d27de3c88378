#include "mrs/variables.hpp"

#include "grammar/variable_mapping.hpp"
#include "terms/types.hpp"

namespace concord::detail {
namespace {

constexpr std::size_t kMaxPropertyDepth = 4;

// These serve a generator or select words, and by custom so do all that begin with two hyphens.
bool is_property(std::string_view feature) {
  return feature != "INSTLOC" && feature != "SORT" && !feature.starts_with("--");
}

void add_unmapped(const TermStore& store, TermId value, const std::string& path, std::size_t depth,
                  Mrs::Pairs& properties) {
  const TypeHierarchy& types = *store.types();
  const std::vector<TermId> features = types.features(types.type_of(store, value));
  if (depth > 0 && (features.empty() || depth == kMaxPropertyDepth)) {
    properties.emplace_back(path, value_name(store, value));
    return;
  }
  for (const TermId feature : features) {
    const std::string name(store.text(feature));
    if (!is_property(name)) continue;
    add_unmapped(store, types.value_of(store, value, feature).value_or(kAny),
                 depth == 0 ? name : std::string(path).append(".").append(name), depth + 1,
                 properties);
  }
}

}  // namespace

std::string sort_of_variable(const TermStore& store, const TdlGrammar& grammar, TermId variable) {
  static constexpr std::pair<std::string_view, std::string_view> kUsualSorts[] = {
      {"event", "e"}, {"ref-ind", "x"}, {"handle", "h"}, {"individual", "i"}, {"non_event", "p"}};
  if (grammar.variable_mapping) {
    if (auto sort = grammar.variable_mapping->sort_of(store, variable)) return std::move(*sort);
  }
  for (const auto& [type, sort] : kUsualSorts) {
    for (const std::string_view name : {type, sort}) {
      if (has_type_named(store, variable, store.find_atom(name).value_or(kNone)))
        return std::string(sort);
    }
  }
  return "u";
}

Mrs::Pairs properties_of_variable(const TermStore& store, const TdlGrammar& grammar,
                                  TermId variable, std::string_view sort) {
  if (grammar.variable_mapping)
    return grammar.variable_mapping->properties_of(store, variable, sort);
  Mrs::Pairs properties;
  add_unmapped(store, variable, "", 0, properties);
  return properties;
}

}  // namespace concord::detail
