// Daughters that no mother or entry unifies with.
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

}  // namespace concord::detail
