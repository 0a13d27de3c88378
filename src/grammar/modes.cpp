#include "grammar/modes.hpp"

#include <algorithm>
#include <map>

#include "terms/walk.hpp"

namespace concord::detail {
namespace {

bool mentions(const TermStore& store, TermId term, TermId variable) {
  return std::ranges::count(tags_in(store, term), variable) > 0;
}

// Whether the body has nothing to say of an argument before it comes to that daughter.
bool is_new_in_body(const TermStore& store, const Rule& rule, std::size_t daughter,
                    std::size_t position) {
  const std::span<const TermId> arguments = store.arguments(rule.daughters[daughter]);
  const TermId variable = arguments[position];
  if (store.untagged(variable) != kAny) return false;
  if (variable == kAny) return true;
  const auto has_it = [&](TermId term) { return mentions(store, term, variable); };
  const auto is_earlier_goal = [&](const RuleGoal& goal) {
    return goal.position <= daughter && has_it(goal.term);
  };
  const auto repeats_it = [&](DaughterRange loop) { return loop.contains(daughter); };
  const bool is_free = rule.order != nullptr && rule.order->is_free();
  const auto sisters = is_free ? rule.daughters : rule.daughters.first(daughter + 1);
  return std::ranges::count_if(arguments, has_it) == 1 &&
         std::ranges::count_if(sisters, has_it) == 1 &&
         std::ranges::none_of(rule.goals, is_earlier_goal) &&
         (rule.order == nullptr || std::ranges::none_of(rule.order->loops, repeats_it));
}

}  // namespace

Modes::Modes(const TermStore& store, const Rules& rules, TermId start) : is_known_(true) {
  std::vector<Argument> agenda;
  std::multimap<Argument, Argument> handed_down;
  const auto survey = [&](const Rule& rule) {
    const std::span<const TermId> own = store.arguments(rule.mother);
    for (std::size_t i = 0; i < rule.daughters.size(); ++i) {
      const TermId daughter = rule.daughters[i];
      if (store.untagged(daughter) == kAny) is_known_ = false;
      const std::span<const TermId> arguments = store.arguments(daughter);
      for (std::size_t k = 0; k < arguments.size(); ++k) {
        const Argument argument{predicate_of(store, daughter), k};
        if (!is_new_in_body(store, rule, i, k) ||
            (own.empty() && mentions(store, rule.mother, arguments[k]))) {
          agenda.push_back(argument);
        }
        for (std::size_t m = 0; m < own.size(); ++m) {
          if (mentions(store, own[m], arguments[k])) {
            handed_down.emplace(Argument{predicate_of(store, rule.mother), m}, argument);
          }
        }
      }
    }
  };
  survey({.mother = kNil, .daughters = {&start, 1}});
  rules.for_each([&](RuleId, const Rule& rule) { survey(rule); });
  while (!agenda.empty()) {
    const Argument input = agenda.back();
    agenda.pop_back();
    if (!inputs_.insert(input).second) continue;
    for (auto [at, end] = handed_down.equal_range(input); at != end; ++at)
      agenda.push_back(at->second);
  }
}

Value Modes::inputs_of(Unifier& unifier, Value category) const {
  const Value resolved = unifier.resolve(category);
  if (!is_known_ || kind_of(resolved.term) != Kind::compound) return category;
  const Parts parts = unifier.parts(resolved);
  std::vector<Value> arguments(parts.size());
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (inputs_.contains({predicate_id(parts.label(), parts.size()), i})) arguments[i] = parts[i];
  }
  return unifier.compound(parts.label(), arguments);
}

}  // namespace concord::detail
