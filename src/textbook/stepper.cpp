#include "textbook/stepper.hpp"

#include "terms/evaluate.hpp"

namespace concord::detail::textbook {

const std::vector<DottedRule>& Stepper::initial_rules(RuleId rule) {
  const auto [entry, is_new] = initial_rules_.try_emplace(rule);
  if (!is_new) return entry->second;
  std::vector<Partial> partials;
  matcher_.open(rule, partials);
  for (const Partial partial : partials) entry->second.push_back({rule, partial});
  for (const TermId mother : matcher_.empty_mothers(rule))
    entry->second.push_back({rule, {}, mother});
  return entry->second;
}

std::vector<DottedRule> Stepper::open(RuleId rule, TermId goal) {
  const std::optional<TermId> context = context_for(rule, goal);
  if (!context) return {};
  std::vector<DottedRule> opened = initial_rules(rule);
  for (DottedRule& each : opened) each.context = *context;
  return opened;
}

std::optional<TermId> Stepper::context_for(RuleId rule, TermId goal) {
  if (goal == kAny) return kAny;
  unifier_.clear();
  const Value mother{without_pending(rules_[rule].mother),
                     unifier_.open_frame(rules_[rule].tag_count)};
  if (!count(unifier_.unify(mother, unifier_.instantiate(goal)))) return std::nullopt;
  const TermId context = unifier_.freeze(mother);
  return context == unifier_.freeze(unifier_.instantiate(mother.term)) ? kAny : context;
}

std::vector<DottedRule> Stepper::advance(const DottedRule& from, TermId daughter) {
  std::vector<Partial> partials;
  const Matcher::Outcome outcome = matcher_.advance(partial_of(from), daughter, partials);
  count(outcome.matched);
  std::vector<DottedRule> results;
  for (const TermId mother : outcome.mothers)
    results.push_back({from.rule, {}, mother, from.context});
  for (const Partial partial : partials)
    results.push_back({from.rule, partial, kAny, from.context});
  std::erase_if(results, [&](const DottedRule& result) { return !suits_context(result); });
  return results;
}

bool Stepper::suits_context(const DottedRule& dotted) {
  if (dotted.context == kAny) return true;
  if (!dotted.partial) return suits(dotted.mother, dotted.context);
  if (unifier_.store().is_pending(dotted.partial->bindings)) return true;
  unifier_.clear();
  const Value mother{without_pending(rules_[dotted.rule].mother), matcher_.load(*dotted.partial)};
  return count(unifier_.unify(mother, unifier_.instantiate(dotted.context)));
}

Frame Stepper::load(const DottedRule& dotted) {
  const Rule rule = rules_[dotted.rule];
  const Frame frame =
      dotted.partial ? matcher_.load(*dotted.partial) : unifier_.open_frame(rule.tag_count);
  if (dotted.context != kAny)
    join_if_possible({without_pending(rule.mother), frame}, unifier_.instantiate(dotted.context));
  return frame;
}

TermId Stepper::goal(const DottedRule& dotted) {
  const TermId daughter = next(dotted).daughter;
  if (!is_node(daughter)) return daughter;
  unifier_.clear();
  return without_pending(unifier_.freeze({daughter, load(dotted)}));
}

Name Stepper::goal_name(const DottedRule& dotted) {
  const Name name = index_.name_of(unifier_.store(), next(dotted).daughter);
  return name == Name::open ? index_.name_of(unifier_.store(), goal(dotted)) : name;
}

TermId Stepper::lexical_mother(RuleId rule) {
  unifier_.clear();
  return evaluate(unifier_, unifier_.freeze(unifier_.instantiate(rules_[rule].mother)));
}

bool Stepper::suits(TermId category, TermId goal) {
  unifier_.clear();
  return count(unifiable(unifier_, without_pending(category), goal));
}

bool Stepper::subsumes(TermId general, TermId specific) {
  if (general == specific) return true;
  unifier_.clear();
  ++statistics_.unifications;
  return detail::subsumes(unifier_, general, specific);
}

void Stepper::join_if_possible(Value a, Value b) {
  const Unifier::Mark mark = unifier_.mark();
  if (!unifier_.unify(a, b)) unifier_.undo(mark);
}

TermId Stepper::without_pending(TermId term) {
  return unifier_.store().is_pending(term) ? blank_expressions(unifier_.store(), term) : term;
}

bool Stepper::count(bool success) {
  ++statistics_.unifications;
  if (!success) ++statistics_.unifications_failed;
  return success;
}

}  // namespace concord::detail::textbook
