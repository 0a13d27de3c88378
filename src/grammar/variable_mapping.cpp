#include "grammar/variable_mapping.hpp"

#include <algorithm>

#include "grammar/tdl_grammar.hpp"
#include "terms/types.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

using MappedValues = std::span<const std::optional<TermId>>;

struct MappedVariable {
  const TermStore& store;
  TermId term;
  std::string_view sort;

  std::optional<TermId> value_at(std::span<const TermId> path) const {
    std::optional<TermId> value = term;
    for (const TermId feature : path) {
      if (value) value = store.types()->value_of(store, *value, feature);
    }
    return value;
  }

  bool meets(const VariableMapping::Condition& condition, std::optional<TermId> value) const {
    using enum VariableMapping::Condition::Test;
    const auto [test, name] = condition;
    if (!value) {
      return test == absent || (test == absent_in_sort &&
                                (store.text(name) == sort || has_type_named(store, term, name)));
    }
    if (test != subsumed && test != equal) return test == present;
    return (test == subsumed && has_type_named(store, *value, name)) ||
           lower_case(value_name(store, *value)) == store.text(name);
  }

  // What the first rule that fits makes of the values. It is empty if none does.
  std::vector<std::optional<std::string>> map(std::span<const VariableMapping::Rule> rules,
                                              MappedValues values) const {
    const auto rule = std::ranges::find_if(rules, [&](const VariableMapping::Rule& each) {
      return std::ranges::equal(each.conditions, values, [&](auto condition, auto value) {
        return meets(condition, value);
      });
    });
    std::vector<std::optional<std::string>> results;
    for (std::size_t i = 0; rule != rules.end() && i < rule->results.size(); ++i) {
      const std::string& written = rule->results[i];
      std::optional<std::string>& result = results.emplace_back();
      if (written != "*" && written != "!") result = written;
      if (written == "*" && i < values.size() && values[i]) result = value_name(store, *values[i]);
    }
    return results;
  }
};

}  // namespace

std::optional<std::string> VariableMapping::sort_of(const TermStore& store, TermId variable) const {
  const std::optional<TermId> value = variable;
  const auto results = MappedVariable{store, variable}.map(sorts, {&value, 1});
  return results.empty() ? std::nullopt : results.front();
}

std::vector<std::pair<std::string, std::string>> VariableMapping::properties_of(
    const TermStore& store, TermId variable, std::string_view sort) const {
  const MappedVariable mapped{store, variable, sort};
  std::vector<std::pair<std::string, std::string>> properties;
  for (const Section& section : sections) {
    std::vector<std::optional<TermId>> values;
    for (const auto& path : section.paths) values.push_back(mapped.value_at(path));
    const auto results = mapped.map(section.rules, values);
    for (std::size_t i = 0; i < results.size(); ++i) {
      if (!results[i]) continue;
      const std::string& name = section.properties[i];
      std::erase_if(properties, [&](const auto& earlier) { return earlier.first == name; });
      properties.emplace_back(name, *results[i]);
    }
  }
  return properties;
}

std::string_view value_name(const TermStore& store, TermId value) {
  const TypeHierarchy& types = *store.types();
  return string_text(store, store.untagged(value))
      .value_or(store.text(types.name(types.type_of(store, value))));
}

bool has_type_named(const TermStore& store, TermId value, TermId name) {
  const TypeHierarchy& types = *store.types();
  const std::optional<Type> type = types.find(name);
  return type && types.is_subtype(types.type_of(store, value), *type);
}

}  // namespace concord::detail
