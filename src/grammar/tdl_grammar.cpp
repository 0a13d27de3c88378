#include "grammar/tdl_grammar.hpp"

#include <algorithm>

#include "text/unicode.hpp"

namespace concord::detail {

const TdlSettings::Setting& TdlSettings::operator[](std::string_view name) const {
  static const Setting kUnset;
  const auto found = settings_.find(name);
  return found != settings_.end() ? found->second : kUnset;
}

bool TdlSettings::is_on(std::string_view name) const {
  const std::vector<std::string>& values = (*this)[name].values;
  const std::string value = values.empty() ? "" : lower_case(values.front());
  return value == "true" || value == "yes" || value == "enabled";
}

std::span<const TdlGrammar::Stem> TdlGrammar::stems_spelled(std::string_view text) const {
  return {std::ranges::lower_bound(stems, text, std::less<>(), &Stem::text),
          std::ranges::upper_bound(stems, text, std::less<>(), &Stem::text)};
}

bool TdlGrammar::has_stem_beginning(std::string_view text) const {
  const auto found = std::ranges::lower_bound(stems, text, std::less<>(), &Stem::text);
  return found != stems.end() && found->text.starts_with(text);
}

TermId TdlGrammar::name_at(Place place) const {
  const auto found = std::ranges::lower_bound(names, std::pair(place, kAny));
  return found != names.end() && found->first == place ? found->second : kAny;
}

// Only ASCII has capitals that are safe to go to and from.
std::string feature_spelling(std::string_view written) {
  std::string text = lower_case(written);
  for (char& letter : text) {
    if (letter >= 'a' && letter <= 'z') letter = static_cast<char>(letter - 'a' + 'A');
  }
  return text;
}

std::string string_spelling(std::string_view text) { return '"' + std::string(text) + '"'; }

std::optional<std::string_view> string_text(const TermStore& store, TermId term) {
  if (kind_of(term) != Kind::atom || !store.text(term).starts_with('"')) return std::nullopt;
  return store.text(term).substr(1, store.text(term).size() - 2);
}

TermId as_category(TermStore& store, TermId structure, TermId affixes, TermId is_lexical) {
  std::vector<TermId> features{kAffixes, kLexical};
  std::vector<TermId> values{affixes, is_lexical};
  if (structure == kAny) return store.structure(kGulpStructure, features, values);
  const Node node = store.node(structure);
  features.insert(features.end(), node.features().begin(), node.features().end());
  values.insert(values.end(), node.arguments().begin(), node.arguments().end());
  return store.structure(node.label(), features, values);
}

}  // namespace concord::detail
