#include "solver/solver.hpp"

#include <bit>

#include <boost/container/small_vector.hpp>
#include <fmt/core.h>

#include "solver/compile.hpp"

namespace concord::detail {
namespace {

constexpr std::size_t kStepsBetweenChecks = 256;
constexpr std::size_t kStepsBetweenPulses = 64 * kStepsBetweenChecks;

// Large values count too, or a clause that builds them could run for hours within its steps.
constexpr std::size_t kPartsInStep = 20;
constexpr std::size_t kBytesInStep = 32;
constexpr std::size_t kStepsInPrimitive = 4;

// A clause that makes up the value which it should take apart will seldom come to an end.
constexpr std::uint32_t kDepthOfGuess = 5;

std::uint32_t count_of(const auto& stack) { return static_cast<std::uint32_t>(stack.size()); }

// A grammar may define call/1 for itself, so the variable is called under a name that it cannot.
Clause clause_that_calls(TermStore& store, TermId body) {
  Clause clause = compile_clause(store, kAny, body, Place::nowhere);
  for (Goal& goal : clause.goals) {
    if (goal.action == Goal::Action::call)
      goal.term = store.compound(kOrdered, store.arguments(goal.term));
  }
  return clause;
}

GoalError endless_trial() {
  return {{.message = "this goal can never be decided: it has answers without end"}, kAny};
}

}  // namespace

Solver::Solver(const Clauses& clauses, const Clauses& library, const Sources& sources,
               Unifier& unifier)
    : clauses_(clauses),
      library_(library),
      sources_(sources),
      unifier_(unifier),
      store_(unifier.store()),
      word_(predicate_id(store_.atom("word"), 2)),
      listed_(predicate_id(store_.atom("listed"), 2)),
      caller_of_terms_(clause_that_calls(store_, store_.shared(0, kAny))),
      negation_(clause_that_calls(store_, store_.compound(kNot, {store_.shared(0, kAny)}))) {}

void Solver::define(std::string_view name, std::size_t arity, BuiltIn built_in) {
  built_ins_[predicate_id(store_.atom(name), arity)] = std::move(built_in);
}

bool Solver::is_built_in(PredicateId predicate) const {
  return clauses_.find(predicate) == nullptr && built_ins_.contains(predicate);
}

std::vector<std::string_view> Solver::predicate_names() const {
  std::vector<std::string_view> names;
  for (const auto& [id, built_in] : built_ins_) names.push_back(store_.text(functor_of(id)));
  std::ranges::sort(names);
  clauses_.for_each([&](const Predicate& predicate) {
    names.push_back(store_.text(name_atom(store_, predicate.clauses().front().head)));
  });
  return names;
}

void Solver::solve(Value goal, const OnAnswer& on_answer, std::optional<Trial> trial) {
  trial_ = trial;
  solve(caller_of_terms_, bind_one(goal), on_answer);
}

Frame Solver::bind_one(Value value) {
  const Frame frame = unifier_.open_frame(1);
  unifier_.preset(frame, 0, value);
  return frame;
}

void Solver::solve(const Clause& clause, Frame frame, const OnAnswer& on_answer) {
  const Unifier::Mark mark = unifier_.mark();
  if (&clause != &caller_of_terms_) trial_.reset();
  current_ = {&clause, clause.first_goal, frame};
  state_ = {};
  choices_.clear();
  answers_.clear();
  callers_.clear();
  sleepers_.clear();
  bags_.clear();
  compiled_.clear();
  compiled_by_term_.clear();
  steps_ = 0;
  next_check_ = kStepsBetweenChecks;
  work_before_ = unifier_.work();
  memory_before_ = store_.memory();
  for (bool is_over = false; !is_over;) {
    try {
      search(clause, on_answer);
      is_over = true;
    } catch (const GoalError& error) {
      if (recover(error)) continue;
      unifier_.undo(mark);
      throw GoalError(located_fault(error, clause), error.ball());
    } catch (const LimitError& error) {
      throw LimitError(error.limit(), located_fault(error, clause));
    } catch (const Error& error) {
      throw Error(located_fault(error, clause));
    }
  }
  unifier_.undo(mark);
}

Diagnostic Solver::located_fault(const Error& error, const Clause& root) const {
  const Diagnostic& fault = error.diagnostics().front();
  if (!fault.location.file.empty()) return fault;
  return sources_.diagnostic(state_.place != Place::nowhere ? state_.place : root.place,
                             fault.message, fault.suggestion);
}

void Solver::search(const Clause& root, const OnAnswer& on_answer) {
  for (bool alive = true; alive;) {
    if (state_.sleepers != 0) wake();
    if (current_.goal != kProceed) {
      alive = run(current_.clause->goals[current_.goal]) || backtrack();
    } else if (current_.caller != 0) {
      const std::uint32_t caller = current_.caller;
      current_ = callers_[caller - 1];
      const std::uint32_t kept = choices_.empty() ? 0 : choices_.back().callers;
      if (caller > kept) callers_.resize(caller - 1);
    } else {
      if (root.place != Place::nowhere) state_.place = root.place;  // For a fault in the answer.
      alive = on_answer(state_.weight) && backtrack();
    }
  }
}

void Solver::count_steps(std::size_t count) {
  steps_ += count;
  const std::size_t spent = steps_ + (unifier_.work() - work_before_) / kPartsInStep;
  if (spent >= next_check_) check_limits(spent);
}

void Solver::check_limits(std::size_t spent) {
  if (spent / kStepsBetweenPulses != (next_check_ - kStepsBetweenChecks) / kStepsBetweenPulses) {
    unifier_.pulse();
    try {
      if (pulse_) pulse_();
    } catch (const LimitError&) {
      if (trial_) throw endless_trial();
      throw;
    }
  }
  next_check_ = spent + kStepsBetweenChecks;
  if (trial_ && spent > trial_->steps) throw endless_trial();
  const std::size_t stored = std::max(store_.memory(), memory_before_) - memory_before_;
  if (spent + stored / kBytesInStep <= kMaxSolverSteps) return;
  throw LimitError(
      Limit::steps,
      Diagnostic{.message = fmt::format("this goal was still running at the limit of {} steps",
                                        kMaxSolverSteps),
                 .suggestion = "look for a clause that calls itself without coming to an end"});
}

bool Solver::run(const Goal& goal) {
  if (goal.place != Place::nowhere) state_.place = goal.place;
  count_steps();
  const Value term{goal.term, current_.frame};
  current_.goal = goal.next;
  switch (goal.action) {
    case Goal::Action::call:
      return call(term);
    case Goal::Action::equate:
      return unifier_.unify(unifier_.parts(term)[0], unifier_.parts(term)[1]);
    case Goal::Action::choose:
      push_choice(Choice::Among::branches).origin = &goal;
      choices_.back().after.goal = goal.alternative;
      return true;
    case Goal::Action::cut:
      cut_to(goal.alternative == kProceed ? current_.choices
                                          : choice_made_by(goal.alternative) + 1);
      return true;
    case Goal::Action::commit:
      cut_to(choice_made_by(goal.alternative));
      return true;
    case Goal::Action::soft_commit:
      choices_[choice_made_by(goal.alternative)].among = Choice::Among::nothing;
      return true;
    case Goal::Action::fail:
      break;
  }
  return false;
}

// A recursive call may have left a choice of the same goal, but it was called above that choice.
std::size_t Solver::choice_made_by(GoalIndex choose) const {
  std::size_t index = choices_.size() - 1;
  while (choices_[index].origin != &current_.clause->goals[choose] ||
         choices_[index].after.choices != current_.choices) {
    --index;
  }
  return index;
}

Solver::Choice& Solver::push_choice(Choice::Among among, Value goal) {
  const std::uint32_t end = count_of(answers_);
  choices_.push_back({among,
                      current_,
                      state_,
                      unifier_.mark(),
                      count_of(callers_),
                      count_of(sleepers_),
                      goal,
                      nullptr,
                      {},
                      end,
                      end,
                      end});
  return choices_.back();
}

void Solver::cut_to(std::size_t choices) {
  if (choices >= choices_.size()) return;
  answers_.resize(choices_[choices].first_answer);
  choices_.resize(choices);
}

bool Solver::call(Value goal) {
  const PredicateId id =
      is_node(goal.term) ? predicate_id(unifier_.parts(goal).label(), unifier_.parts(goal).size())
                         : predicate_id(goal.term, 0);
  if (functor_of(id) == kOrdered) return call_term(unifier_.parts(goal)[0]);
  if (!current_.is_library) {
    if (const Predicate* predicate = clauses_.find(id))
      return call_predicate(*predicate, goal, false);
    const auto built_in = built_ins_.find(id);
    if (built_in != built_ins_.end()) return call_built_in(built_in->second, goal);
  }
  const auto [known, is_new] = primitives_.try_emplace(id);
  if (is_new) known->second = find_primitive(store_.text(functor_of(id)), arity_of(id));
  const Primitive* primitive = known->second;
  if (!current_.is_library && clauses_.is_declared(id)) return false;
  if (primitive != nullptr) return call_primitive(*primitive, goal);
  const Predicate* predicate = library_.find(id);
  if (predicate == nullptr) refuse(id);
  return call_predicate(*predicate, goal, true);
}

// Where there are several clauses or answers, a call leaves a choice among them and fails into it.
bool Solver::call_predicate(const Predicate& predicate, Value goal, bool is_library) {
  Predicate::Candidates candidates = predicate.candidates(unifier_, goal);
  if (candidates.size() == 1)
    return try_clause(candidates.take(), goal, choices_.size(), is_library);
  if (candidates.size() > 1)
    push_choice(is_library ? Choice::Among::library : Choice::Among::clauses, goal).clauses =
        candidates;
  return false;
}

bool Solver::call_built_in(const BuiltIn& built_in, Value goal) {
  const Parts parts = unifier_.parts(goal);
  boost::container::small_vector<TermId, 6> arguments;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const TermId term = unifier_.resolve(parts[i]).term;
    arguments.push_back(is_node(term) ? unifier_.freeze(parts[i]) : term);
  }
  const std::uint32_t first = count_of(answers_);
  built_in({arguments.data(), arguments.size()}, answers_);
  if (count_of(answers_) == first) return false;
  Choice& choice = push_choice(Choice::Among::words, goal);
  choice.first_answer = choice.next_answer = first;
  count_steps(choice.end_answer - first);
  return false;
}

bool Solver::call_primitive(const Primitive& primitive, Value goal) {
  if (primitive.run == nullptr) return call_control(primitive.control, goal);
  const Value tagged = unifier_.with_all_tags(goal);
  const std::uint32_t first = count_of(answers_);
  Call call(store_, tagged.term, answers_);
  primitive.run(call);
  unifier_.open_frame(call.tag_count() - store_.tag_count(tagged.term));
  Choice& choice = push_choice(Choice::Among::answers, tagged);
  choice.first_answer = choice.next_answer = first;
  count_steps(kStepsInPrimitive + call.steps() + choice.end_answer - first);
  return false;
}

void Solver::restore(const Choice& choice) {
  unifier_.undo(choice.mark);
  callers_.resize(choice.callers);
  sleepers_.resize(choice.sleepers);
  current_ = choice.after;
  state_ = choice.state;
}

bool Solver::backtrack() {
  while (!choices_.empty()) {
    Choice& choice = choices_.back();
    const std::size_t below = choices_.size() - 1;
    restore(choice);
    bool resumed = choice.among == Choice::Among::branches;
    if (choice.clauses.size() > 0) {
      resumed = try_clause(choice.clauses.take(), choice.goal, below,
                           choice.among == Choice::Among::library);
    } else if (choice.next_answer < choice.end_answer) {
      resumed = try_answer(choice);
    }
    if (choice.clauses.size() == 0 && choice.next_answer == choice.end_answer) cut_to(below);
    if (resumed) return true;
  }
  return false;
}

bool Solver::try_clause(const Clause& clause, Value goal, std::size_t choices_before,
                        bool is_library) {
  count_steps();
  bool takes_apart = false;
  for (std::uint32_t bits = trial_ ? clause.shrinking : 0; bits != 0; bits &= bits - 1) {
    takes_apart |= is_node(unifier_.resolve(unifier_.parts(goal)[std::countr_zero(bits)]).term);
  }
  const Frame frame = unifier_.open_frame(clause.tag_count);
  if (is_node(goal.term) && !unifier_.unify_head(unifier_.parts(goal), clause.head, frame))
    return false;
  if (clause.is_fact()) {
    const PredicateId id = predicate_of(store_, clause.head);
    if (id == word_ || (id == listed_ && state_.row == Place::nowhere)) state_.row = clause.place;
    return true;
  }
  enter(clause, frame, choices_before, is_library);
  if (!trial_ || takes_apart) return true;
  current_.depth += clause.shrinking != 0 ? kDepthOfGuess : 1;
  if (current_.depth > trial_->depth) throw endless_trial();
  return true;
}

void Solver::enter(const Clause& clause, Frame frame, std::size_t choices, bool is_library) {
  if (current_.goal != kProceed) {
    callers_.push_back(current_);
    current_.caller = count_of(callers_);
  }
  current_ = {&clause,
              clause.first_goal,
              frame,
              current_.caller,
              static_cast<std::uint32_t>(choices),
              current_.depth,
              is_library};
}

bool Solver::try_answer(Choice& choice) {
  count_steps();
  const Parts arguments = unifier_.parts(choice.goal);
  const std::size_t first = choice.next_answer;
  choice.next_answer += arguments.size();
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const TermId answer = answers_[first + i];
    if (answer == kAny) continue;
    const Value value = choice.among == Choice::Among::words ? unifier_.instantiate(answer)
                                                             : Value{answer, choice.goal.frame};
    if (!unifier_.unify(arguments[i], value)) return false;
  }
  return true;
}

std::size_t Solver::memory() const {
  return callers_.size() * sizeof(Continuation) + choices_.size() * sizeof(Choice) +
         answers_.size() * sizeof(TermId) + sleepers_.size() * sizeof(Sleeper);
}

}  // namespace concord::detail
