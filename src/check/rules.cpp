// Faults of single rules: daughters that nothing fits, variables used once, and repeats.
#include <algorithm>

#include <fmt/core.h>

#include "check/inspection.hpp"
#include "explain/clash_text.hpp"
#include "terms/evaluate.hpp"
#include "terms/print.hpp"

namespace concord::detail {
namespace {

// Other faults account for a daughter with an unknown name, or a known name at another arity.
bool is_unmatched(Inspection& inspection, TermId daughter) {
  if (!is_node(daughter) || inspection.name_of(daughter) == Name::open) return false;
  const TermStore& store = inspection.store;
  daughter = blank_expressions(inspection.store, daughter);
  bool has_rival = false;
  for (const Name name : {inspection.name_of(daughter), Name::open}) {
    for (const auto& [category, place] : inspection.producers(name)) {
      if (unifiable(inspection.unifier, daughter, category)) return false;
      has_rival = has_rival || kind_of(daughter) != Kind::compound ||
                  (kind_of(category) == Kind::compound &&
                   store.node(category).size() == store.node(daughter).size());
    }
  }
  return has_rival;
}

// How the category that comes nearest to the daughter differs from it.
std::string nearest_miss(Inspection& inspection, TermId daughter, Place rule) {
  Unifier& unifier = inspection.unifier;
  std::vector<RelaxedClash> fewest;
  Place place = Place::nowhere;
  for (const Producer& producer : inspection.producers(inspection.name_of(daughter))) {
    std::vector<RelaxedClash> clashes;
    unifier.clear();
    const Value expected = unifier.instantiate(daughter);
    RelaxedUnifier(unifier).merge(expected, unifier.instantiate(producer.category), &clashes);
    if (clashes.empty() || (!fewest.empty() && clashes.size() >= fewest.size())) continue;
    fewest = std::move(clashes);
    place = producer.place;
  }
  if (fewest.empty()) return {};
  const RelaxedClash& first = fewest.front();
  const Notation notation = inspection.model.notation;
  return fmt::format(
      "{} is {} here, but {} in the nearest, at {}", path_text(inspection.store, first, notation),
      value_text(inspection.store, first, first.expected, notation),
      value_text(inspection.store, first, first.found, notation), inspection.refer_to(place, rule));
}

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

void check_daughters(Inspection& inspection) {
  const GrammarModel& model = inspection.model;
  std::map<TermId, bool> verdicts;
  const auto is_at_fault = [&](TermId daughter) {
    const auto [verdict, is_new] = verdicts.try_emplace(daughter);
    if (is_new) verdict->second = is_unmatched(inspection, daughter);
    return verdict->second;
  };
  // A schema may well give some rules that nothing uses, so it is at fault only if all are such.
  std::multimap<Place, TermId> faulty;
  std::set<Place> sound;
  model.rules.for_each([&](RuleId, const Rule& rule) {
    const auto daughter = std::ranges::find_if(rule.daughters, is_at_fault);
    if (daughter == rule.daughters.end()) {
      if (model.notation == Notation::gulp) sound.insert(rule.place);
    } else if (model.notation == Notation::nltk || !faulty.contains(rule.place)) {
      faulty.emplace(rule.place, *daughter);
    }
  });
  for (const auto& [place, daughter] : faulty) {
    if (sound.contains(place)) continue;
    constexpr std::size_t kMaxShownLength = 80;
    const std::string name = inspection.name_text(daughter);
    const std::string text = print(model.store, daughter, model.notation);
    inspection.report(Finding::Kind::unmatched, inspection.place_of(name, place, true),
                      fmt::format("no rule or entry unifies with the daughter {}",
                                  text.size() <= kMaxShownLength ? text : name),
                      nearest_miss(inspection, daughter, place));
  }
}

void check_variables(Inspection& inspection) {
  const GrammarModel& model = inspection.model;
  const auto report = [&](std::string_view name, Place place, const std::string& anonymous) {
    inspection.report(Finding::Kind::lone_variable, place,
                      fmt::format("{} is used only once, so it joins nothing", name),
                      fmt::format("if that is meant, write {}", anonymous));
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

void check_duplicates(Inspection& inspection) {
  const GrammarModel& model = inspection.model;
  using Form = std::pair<TermId, std::string>;  // The parts, and how they may follow each other.
  boost::unordered_flat_map<Form, Place> first_places;
  std::multimap<Place, std::pair<RuleId, Place>> repeats;
  std::set<Place> original;  // As with daughters, a schema is at fault only if it adds nothing.
  model.rules.for_each([&](RuleId id, const Rule& rule) {
    std::vector<TermId> parts(rule.daughters.begin(), rule.daughters.end());
    parts.push_back(rule.mother);
    std::string order;
    if (rule.order != nullptr) {
      parts.push_back(rule.order->shared_variables);
      order = rule.order->is_free() ? "free" : "";
      for (const Order::Piece& piece : rule.order->layout) order += piece.text + '_';
    }
    const auto [first, is_new] =
        first_places.try_emplace({inspection.store.compound(kGroup, parts), order}, rule.place);
    if (!is_new) repeats.insert({rule.place, {id, first->second}});
    if (is_new && model.notation == Notation::gulp) original.insert(rule.place);
  });
  for (const auto& [place, repeat] : repeats) {
    if (original.contains(place)) continue;
    const Rule rule = model.rules[repeat.first];
    const std::string what =
        rule.is_lexical() ? fmt::format("entry for \"{}\"", model.store.text(rule.daughters[0]))
                          : "rule";
    inspection.report(Finding::Kind::duplicate, place,
                      fmt::format("this {} repeats the one at {}", what,
                                  inspection.refer_to(repeat.second, place)));
  }
}

}  // namespace concord::detail
