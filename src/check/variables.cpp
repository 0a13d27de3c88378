// Variables that are used once.
#include <algorithm>

#include <fmt/core.h>

#include "check/inspection.hpp"

namespace concord::detail {
namespace {

// The `?x` of an NLTK rule, with the offset of each use.
std::map<std::string_view, std::vector<std::size_t>> nltk_variables_in(std::string_view text) {
  std::map<std::string_view, std::vector<std::size_t>> uses;
  for (std::size_t i = 0; i < text.size() && text[i] != '#'; ++i) {
    const bool follows_name = i > 0 && is_name_byte(text[i - 1]);
    if ((text[i] == '\'' || text[i] == '"') && !follows_name) {
      i = std::min(text.find(text[i], i + 1), text.size());
    } else if (text[i] == '?') {
      std::size_t end = i + 1;
      while (end < text.size() && is_name_byte(text[end])) ++end;
      if (end > i + 1) uses[text.substr(i, end - i)].push_back(i);
    }
  }
  return uses;
}

}  // namespace

void check_variables(Inspection& inspection) {
  const GrammarModel& model = inspection.model;
  const auto report = [&](std::string_view name, Place place, const std::string& anonymous) {
    inspection.report(Finding::Kind::lone_variable, place,
                      fmt::format("{} is used only once, so it joins nothing", name),
                      model.tdl ? "a tag holds within one definition or addendum"
                                : fmt::format("if that is meant, write {}", anonymous));
  };
  for (const auto& [name, place] : model.lone_variables) report(name, place, "_" + name);
  if (!model.has_nltk_features) return;
  std::set<Place> places;
  model.rules.for_each([&](RuleId, const Rule& rule) { places.insert(rule.place); });
  for (const Place place : places) {
    const std::string_view text = inspection.text_at(place);
    if (text.find("->") == std::string_view::npos) continue;  // A row of a word table.
    for (const auto& [name, offsets] : nltk_variables_in(text)) {
      if (offsets.size() > 1 || name.starts_with("?_")) continue;
      report(name, Place{static_cast<std::uint32_t>(static_cast<std::size_t>(place) + offsets[0])},
             fmt::format("?_{}", name.substr(1)));
    }
  }
}

}  // namespace concord::detail
