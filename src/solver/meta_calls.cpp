// The solver's work on goals that take other goals, or that reach into the proof itself.
#include <algorithm>
#include <array>
#include <charconv>

#include <fmt/core.h>

#include "solver/compile.hpp"
#include "solver/control.hpp"
#include "solver/solver.hpp"

namespace concord::detail {

bool Solver::call_control(Control control, Value goal) {
  const Parts arguments = unifier_.parts(goal);
  switch (control) {
    case Control::call:
      return call_closure(arguments);
    case Control::phrase: {
      const Parts tagged = unifier_.parts(unifier_.with_all_tags(goal));
      if (unifier_.resolve(tagged[0]).term == kAny) throw instantiation_error(store_);
      return call_term(dcg_goal(unifier_, tagged[0], tagged[1], tagged[2]));
    }
    case Control::weight:
      return apply_weight(arguments[0]);
    case Control::unlisted:
      if (kind_of(unifier_.resolve(arguments[0]).term) != Kind::compound) {
        throw Error("unlisted/1 takes a goal with arguments");
      }
      enter(negation_, bind_one(arguments[0]), choices_.size(), false);
      return true;
    case Control::when:
      sleepers_.push_back({unifier_.with_all_tags(goal), state_.sleepers});
      state_.sleepers = static_cast<std::uint32_t>(sleepers_.size());
      return true;
    case Control::open_bag:
      bags_.push_back({{}, choices_.size()});
      return true;
    case Control::add_to_bag:
      bags_.back().terms.push_back(unifier_.freeze(arguments[0]));
      return false;
    case Control::close_bag:
      return close_bag(arguments[0]);
    case Control::begin_catch:
      push_choice(Choice::Among::nothing, arguments[0]);
      state_.catcher = static_cast<std::uint32_t>(choices_.size());
      return true;
    case Control::end_catch:
      state_.catcher = choices_[state_.catcher - 1].state.catcher;
      return true;
  }
  return false;
}

bool Solver::call_closure(Parts goal) {
  Value closure = unifier_.with_all_tags(goal[0]);
  // There is one module, so a goal's own is of no account.
  while (const auto qualified = unifier_.as_compound(closure, store_.atom(":"), 2)) {
    closure = (*qualified)[1];
  }
  std::vector<Value> more;
  for (std::size_t i = 1; i < goal.size(); ++i) more.push_back(goal[i]);
  return call_term(with_arguments(unifier_, closure, more));
}

// A plain goal is called at once. Any other is compiled, as a clause of its own so that it keeps
// its cuts to itself.
bool Solver::call_term(Value goal) {
  Value inner = goal;
  if (const auto ordered = unifier_.as_compound(inner, kOrdered, 1)) inner = (*ordered)[0];
  if (const auto at = unifier_.as_compound(inner, kAt, 2)) {
    state_.place = place_from(store_, unifier_.resolve((*at)[0]).term);
    inner = (*at)[1];
  }
  const Value resolved = unifier_.resolve(inner);
  const bool is_compound = kind_of(resolved.term) == Kind::compound;
  if (!is_compound && kind_of(resolved.term) != Kind::atom) {
    throw type_error(store_, "callable", unifier_.freeze(resolved));
  }
  const TermId functor = is_compound ? unifier_.parts(resolved).label() : kCut;
  if (functor < kAt || functor > kEquals) {
    // The caller's own goals may be the library's, but this one is not.
    enter(caller_of_terms_, {}, choices_.size(), false);
    current_.goal = kProceed;
    return call(resolved);
  }
  const Value tagged = unifier_.with_all_tags(inner);
  const Clause*& clause = compiled_by_term_[tagged.term];
  if (clause == nullptr) {
    clause = &compiled_.emplace_back(compile_clause(store_, kAny, tagged.term, Place::nowhere));
    count_steps(clause->goals.size());
  }
  enter(*clause, tagged.frame, choices_.size(), false);
  return true;
}

bool Solver::apply_weight(Value argument) {
  const TermId number = unifier_.resolve(argument).term;
  double weight = 0;
  if (kind_of(number) == Kind::number) {
    const std::string_view text = store_.text(number);
    std::from_chars(text.begin(), text.end(), weight);
  }
  if (weight <= 0 || weight > 1) throw Error("a weight must be a number above 0 and at most 1");
  state_.weight *= weight;
  return true;
}

bool Solver::close_bag(Value list) {
  std::vector<Value> elements;
  for (const TermId term : bags_.back().terms) elements.push_back(unifier_.instantiate(term));
  bags_.pop_back();
  count_steps(elements.size());
  return unifier_.unify(list, unifier_.list(elements));
}

bool Solver::is_ready(Value condition) {
  if (const auto both = unifier_.as_compound(condition, kAnd, 2)) {
    return is_ready((*both)[0]) && is_ready((*both)[1]);
  }
  if (const auto either = unifier_.as_compound(condition, kOr, 2)) {
    return is_ready((*either)[0]) || is_ready((*either)[1]);
  }
  if (const auto test = unifier_.as_compound(condition, store_.atom("nonvar"), 1)) {
    return unifier_.resolve((*test)[0]).term != kAny;
  }
  if (const auto test = unifier_.as_compound(condition, store_.atom("ground"), 1)) {
    return store_.is_closed(unifier_.freeze((*test)[0]));
  }
  const std::optional<Parts> pair = unifier_.as_compound(condition, store_.atom("?="), 2);
  if (!pair) throw type_error(store_, "condition", unifier_.freeze(condition));
  const Unifier::Mark mark = unifier_.mark();
  const Value tagged = unifier_.with_all_tags(condition);
  const Parts sides = unifier_.parts(tagged);
  const bool is_decided = sides[0] == sides[1] || !unifier_.unify(sides[0], sides[1]);
  unifier_.undo(mark);
  return is_decided;
}

// Puts the oldest sleeper whose condition holds before what is left to prove. Older choices keep
// the list as it was, so the other sleepers are copied.
void Solver::wake() {
  const std::vector<Value> goals = sleeping_goals();
  count_steps(goals.size());
  const auto ready =
      std::ranges::find_if(goals, [&](Value goal) { return is_ready(unifier_.parts(goal)[0]); });
  if (ready == goals.end()) return;
  state_.sleepers = 0;
  for (const Value& goal : goals) {
    if (&goal == &*ready) continue;
    sleepers_.push_back({goal, state_.sleepers});
    state_.sleepers = static_cast<std::uint32_t>(sleepers_.size());
  }
  enter(caller_of_terms_, bind_one(unifier_.parts(*ready)[1]), choices_.size(), false);
}

std::vector<Value> Solver::sleeping_goals() const {
  std::vector<Value> goals;
  for (std::uint32_t i = state_.sleepers; i != 0; i = sleepers_[i - 1].next) {
    goals.push_back(sleepers_[i - 1].goal);
  }
  std::ranges::reverse(goals);
  return goals;
}

// Goes back to the innermost catch/3 and gives it the ball, if there is one.
bool Solver::recover(const GoalError& error) {
  if (state_.catcher == 0 || error.ball() == kAny) return false;
  const std::size_t index = state_.catcher - 1;
  const Value ball = choices_[index].goal;
  restore(choices_[index]);
  cut_to(index);
  std::erase_if(bags_, [&](const Bag& bag) { return bag.choices > index; });
  return unifier_.unify(ball, unifier_.instantiate(error.ball()));
}

void Solver::refuse(PredicateId id) const {
  const std::string name = indicator(store_, id);
  if (acts_on_the_world(store_.text(functor_of(id)))) {
    throw GoalError({.message = name + " cannot be honoured", .suggestion = kWhyNoActions}, kAny);
  }
  throw goal_error(store_, store_.compound(store_.atom("existence_error"), {kAny, kAny}),
                   name + " is not defined");
}

}  // namespace concord::detail
