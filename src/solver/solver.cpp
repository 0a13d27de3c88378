#include "solver/solver.hpp"

#include <charconv>

#include <fmt/core.h>

namespace concord::detail {

Solver::Solver(const Clauses& clauses, const Sources& sources, Unifier& unifier)
    : clauses_(clauses),
      sources_(sources),
      unifier_(unifier),
      weight_(predicate_id(unifier.store().atom("weight"), 1)),
      unlisted_(predicate_id(unifier.store().atom("unlisted"), 1)),
      word_(predicate_id(unifier.store().atom("word"), 2)),
      listed_(predicate_id(unifier.store().atom("listed"), 2)),
      built_in_names_{"weight", "unlisted"} {}

void Solver::define(std::string_view name, std::size_t arity, BuiltIn built_in) {
  const TermId atom = unifier_.store().atom(name);
  built_ins_[predicate_id(atom, arity)] = std::move(built_in);
  built_in_names_.push_back(unifier_.store().text(atom));
}

bool Solver::is_defined(PredicateId predicate) const {
  return clauses_.find(predicate) != nullptr || built_ins_.contains(predicate) ||
         predicate == weight_ || predicate == unlisted_;
}

bool Solver::is_built_in(PredicateId predicate) const {
  return clauses_.find(predicate) == nullptr && built_ins_.contains(predicate);
}

std::vector<std::string_view> Solver::predicate_names() const {
  std::vector<std::string_view> names = built_in_names_;
  const TermStore& store = unifier_.store();
  clauses_.for_each([&](const Predicate& predicate) {
    names.push_back(store.text(name_atom(store, predicate.clauses().front().head)));
  });
  return names;
}

void Solver::solve(const Clause& clause, Frame frame, const OnAnswer& on_answer) {
  const Unifier::Mark mark = unifier_.mark();
  current_ = {&clause, clause.first_goal, frame};
  callers_.clear();
  choices_.clear();
  answers_.clear();
  last_goal_ = nullptr;
  steps_ = 0;
  work_before_ = unifier_.work();
  const auto located = [&](const Error& error) {
    const Diagnostic& fault = error.diagnostics().front();
    if (!fault.location.file.empty()) return fault;
    return sources_.diagnostic(last_goal_ != nullptr ? last_goal_->place : clause.place,
                               fault.message, fault.suggestion);
  };
  try {
    search(on_answer);
  } catch (const LimitError& error) {
    throw LimitError(error.limit(), located(error));
  } catch (const Error& error) {
    throw Error(located(error));
  }
  unifier_.undo(mark);
}

void Solver::search(const OnAnswer& on_answer) {
  for (bool alive = true; alive;) {
    if (current_.clause == nullptr) {
      alive = refute(current_.goal) || backtrack();
    } else if (current_.goal != kProceed) {
      alive = run(current_.clause->goals[current_.goal]) || backtrack();
    } else if (current_.caller != 0) {
      const Continuation callee = current_;
      current_ = callers_[callee.caller - 1];
      current_.weight = callee.weight;
      current_.row = callee.row;
    } else {
      last_goal_ = nullptr;
      alive = on_answer(current_.weight) && backtrack();
    }
  }
}

// Large values count too, or a clause that builds them could run for hours within its steps.
void Solver::count_steps(std::size_t count) {
  constexpr std::size_t kPartsInStep = 20;
  steps_ += count;
  if (steps_ + (unifier_.work() - work_before_) / kPartsInStep <= kMaxSolverSteps) return;
  throw LimitError(
      Limit::steps,
      Diagnostic{.message = fmt::format("this goal was still running at the limit of {} steps",
                                        kMaxSolverSteps),
                 .suggestion = "look for a clause that calls itself without coming to an end"});
}

bool Solver::run(const Goal& goal) {
  last_goal_ = &goal;
  count_steps();
  const Value term{goal.term, current_.frame};
  current_.goal = goal.next;
  switch (goal.action) {
    case Goal::Action::call:
      return call(term);
    case Goal::Action::equate:
      return unifier_.unify(unifier_.parts(term)[0], unifier_.parts(term)[1]);
    case Goal::Action::choose:
      push_choice({}).after.goal = goal.alternative;
      return true;
    case Goal::Action::fail:
      break;
  }
  return false;
}

Solver::Choice& Solver::push_choice(Value goal) {
  const std::size_t end = answers_.size();
  choices_.push_back({current_, unifier_.mark(), callers_.size(), goal, {}, end, end, end});
  return choices_.back();
}

// A call leaves a choice among its clauses or answers, and fails into it.
bool Solver::call(Value goal) {
  const PredicateId id =
      is_node(goal.term) ? predicate_id(unifier_.parts(goal).label(), unifier_.parts(goal).size())
                         : predicate_id(goal.term, 0);
  if (const Predicate* predicate = clauses_.find(id)) {
    push_choice(goal).clauses = predicate->candidates(unifier_, goal);
    return false;
  }
  if (id == weight_) return apply_weight(goal);
  if (id == unlisted_) return call_unlisted(goal);
  const auto built_in = built_ins_.find(id);
  if (built_in == built_ins_.end()) return false;  // Declared, but without clauses.
  const Parts parts = unifier_.parts(goal);
  boost::container::small_vector<TermId, 6> arguments;
  for (std::size_t i = 0; i < parts.size(); ++i) arguments.push_back(unifier_.freeze(parts[i]));
  Choice& choice = push_choice(goal);
  built_in->second({arguments.data(), arguments.size()}, answers_);
  choice.end_answer = answers_.size();
  count_steps(choice.end_answer - choice.first_answer);
  return false;
}

bool Solver::apply_weight(Value goal) {
  const TermId argument = unifier_.resolve(unifier_.parts(goal)[0]).term;
  double weight = 0;
  if (kind_of(argument) == Kind::number) {
    const std::string_view text = unifier_.store().text(argument);
    std::from_chars(text.begin(), text.end(), weight);
  }
  if (weight <= 0 || weight > 1) throw Error("a weight must be a number above 0 and at most 1");
  current_.weight *= weight;
  return true;
}

// Leaves a choice that goes on after this goal, and proves the inner goal with a continuation
// that takes the choice away.
bool Solver::call_unlisted(Value goal) {
  const Value inner = unifier_.resolve(unifier_.parts(goal)[0]);
  if (kind_of(inner.term) != Kind::compound) throw Error("unlisted/1 takes a goal with arguments");
  const auto barrier = static_cast<GoalIndex>(choices_.size());
  push_choice({});
  current_ = {nullptr, barrier};
  return call(inner);
}

bool Solver::refute(std::size_t barrier) {
  answers_.resize(choices_[barrier].first_answer);
  choices_.resize(barrier);
  return false;
}

bool Solver::backtrack() {
  while (!choices_.empty()) {
    Choice& choice = choices_.back();
    unifier_.undo(choice.mark);
    callers_.resize(choice.callers);
    current_ = choice.after;
    bool resumed = choice.goal.term == kAny;
    if (choice.clauses.size() > 0) {
      resumed = try_clause(choice);
    } else if (choice.next_answer < choice.end_answer) {
      resumed = try_answer(choice);
    }
    if (choice.clauses.size() == 0 && choice.next_answer == choice.end_answer) {
      answers_.resize(choice.first_answer);
      choices_.pop_back();
    }
    if (resumed) return true;
  }
  return false;
}

bool Solver::try_clause(Choice& choice) {
  count_steps();
  const Clause& clause = choice.clauses.take();
  const Frame frame = unifier_.open_frame(clause.tag_count);
  if (!unifier_.unify(choice.goal, {clause.head, frame})) return false;
  if (clause.is_fact()) {
    note_row(clause);
    return true;
  }
  if (current_.goal != kProceed) {
    callers_.push_back(current_);
    current_.caller = static_cast<std::uint32_t>(callers_.size());
  }
  current_ = {&clause, clause.first_goal, frame, current_.caller, current_.weight, current_.row};
  return true;
}

void Solver::note_row(const Clause& fact) {
  const PredicateId id = predicate_of(unifier_.store(), fact.head);
  if (id == word_ || (id == listed_ && current_.row == Place::nowhere)) current_.row = fact.place;
}

bool Solver::try_answer(Choice& choice) {
  count_steps();
  const Parts arguments = unifier_.parts(choice.goal);
  const std::size_t first = choice.next_answer;
  choice.next_answer += arguments.size();
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    if (!unifier_.unify(arguments[i], unifier_.instantiate(answers_[first + i]))) return false;
  }
  return true;
}

}  // namespace concord::detail
