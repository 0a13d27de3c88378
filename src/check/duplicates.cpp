// Rules and entries that repeat others.
#include <fmt/core.h>

#include "check/inspection.hpp"

namespace concord::detail {

void check_duplicates(Inspection& inspection) {
  const GrammarModel& model = inspection.model;
  using Form = std::pair<TermId, std::string>;  // The parts, and how they may follow each other.
  boost::unordered_flat_map<Form, Place> first_places;
  std::multimap<Place, std::pair<RuleId, Place>> repeats;
  std::set<Place> original;  // As with daughters, a schema is at fault only if it adds nothing.
  model.rules.for_each([&](RuleId id, const Rule& rule) {
    std::vector<TermId> parts(rule.daughters.begin(), rule.daughters.end());
    parts.push_back(rule.mother);
    for (const RuleGoal& goal : rule.goals) parts.push_back(goal.term);  // With their places.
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
