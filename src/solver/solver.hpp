// The clause solver: Prolog's depth-first resolution with the engine's own unifier, and a bound on
// its steps.
//
// A goal is sought among the grammar's clauses, the predicates that `define` gave, the primitives
// and the library, in that order. The library's own goals never see the grammar's clauses. The
// solver keeps its own stacks, so the depth of a proof is no danger. It belongs to one thread.
#pragma once

#include <cstddef>
#include <deque>
#include <functional>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include <boost/unordered/unordered_flat_map.hpp>

#include "solver/clauses.hpp"
#include "solver/goal_error.hpp"
#include "solver/primitives.hpp"

namespace concord::detail {

/// The steps that one call of `solve` may take.
inline constexpr std::size_t kMaxSolverSteps = 5'000'000;

/// A predicate over words. It gets the arguments as they now stand, and appends a term for each of
/// them for each answer; kAny leaves an argument as it is. The solver unifies each answer with the
/// goal, so answers that do not fit do no harm. An Error that it throws is put at the goal.
using BuiltIn =
    std::function<void(std::span<const TermId> arguments, std::vector<TermId>& answers)>;

/// Bounds on trying a goal that may have answers without end for want of an input. Past them the
/// solver throws GoalError.
struct Trial {
  std::uint32_t depth;  // Of calls within calls, but for those that take a known value apart.
  std::size_t steps;
};

class Solver {
 public:
  Solver(const Clauses& clauses, const Clauses& library, const Sources& sources, Unifier& unifier);

  /// A grammar's own clauses for the same name and arity come first, and hide the built-in.
  void define(std::string_view name, std::size_t arity, BuiltIn built_in);

  /// Whether it is one that `define` gave, and no clause hides.
  bool is_built_in(PredicateId predicate) const;
  /// The names of those that `define` gave, and of the grammar's own.
  std::vector<std::string_view> predicate_names() const;

  /// `pulse()` is called now and then. A LimitError from it stops a proof, and makes a trial give
  /// up.
  void set_pulse(std::function<void()> pulse) { pulse_ = std::move(pulse); }

  /// Called for each answer, while the unifier holds it, with the product of its `weight/1` goals.
  /// It returns whether to go on, and must not clear the unifier or call `solve`.
  using OnAnswer = std::function<bool(double weight)>;

  /// Proves the body of a clause whose variables are those of `frame`. The unifier is left as it
  /// was. Throws GoalError, or LimitError if the proof does not end, at the place of the goal.
  void solve(const Clause& clause, Frame frame, const OnAnswer& on_answer);
  /// The same for a body that is a term: see control.hpp.
  void solve(Value goal, const OnAnswer& on_answer, std::optional<Trial> trial = {});

  /// During `on_answer`: the goals of `when/2`, and so of `dif/2`, that are still asleep.
  std::vector<Value> sleeping_goals() const;

  /// During `on_answer`: the `word/2` fact that the proof used, or else its first `listed/2` fact.
  Place row() const { return state_.row; }

  std::size_t memory() const;

 private:
  /// What is left to prove: a goal of a clause, and then what its caller had left.
  struct Continuation {
    const Clause* clause = nullptr;
    GoalIndex goal = kProceed;
    Frame frame{};
    std::uint32_t caller = 0;   // In `callers_`, counted from 1.
    std::uint32_t choices = 0;  // How many there were when the clause was called.
    std::uint32_t depth = 0;
    bool is_library = false;
  };
  /// What a proof has gathered so far.
  struct State {
    double weight = 1;
    Place row = Place::nowhere;
    Place place = Place::nowhere;  // Of the last goal that has one.
    std::uint32_t sleepers = 0;    // The first in `sleepers_`, counted from 1.
    std::uint32_t catcher = 0;     // The choice of the innermost `catch/3`, counted from 1.
  };
  struct Sleeper {
    Value goal;
    std::uint32_t next;
  };
  struct Choice {
    enum class Among : std::uint8_t { nothing, branches, clauses, library, words, answers };

    Among among;
    Continuation after;
    State state;
    Unifier::Mark mark;
    std::uint32_t callers = 0;
    std::uint32_t sleepers = 0;
    Value goal;
    const Goal* origin = nullptr;  // Of branches.
    Predicate::Candidates clauses;
    std::uint32_t first_answer = 0;  // In `answers_`.
    std::uint32_t next_answer = 0;
    std::uint32_t end_answer = 0;
  };
  struct Bag {
    std::vector<TermId> terms;
    std::size_t choices;
  };

  // In solver.cpp.
  void search(const Clause& root, const OnAnswer& on_answer);
  bool run(const Goal& goal);
  bool call(Value goal);
  bool call_predicate(const Predicate& predicate, Value goal, bool is_library);
  bool call_built_in(const BuiltIn& built_in, Value goal);
  bool call_primitive(const Primitive& primitive, Value goal);
  std::size_t choice_made_by(GoalIndex choose) const;
  Choice& push_choice(Choice::Among among, Value goal = {});
  void cut_to(std::size_t choices);
  void restore(const Choice& choice);
  bool backtrack();
  bool try_clause(const Clause& clause, Value goal, std::size_t choices_before, bool is_library);
  bool try_answer(Choice& choice);
  Frame bind_one(Value value);
  void enter(const Clause& clause, Frame frame, std::size_t choices, bool is_library);
  void count_steps(std::size_t count = 1);
  void check_limits(std::size_t spent);
  Diagnostic located_fault(const Error& error, const Clause& root) const;

  // In meta_calls.cpp.
  bool call_control(Control control, Value goal);
  bool call_term(Value goal);
  bool call_closure(Parts goal);
  bool apply_weight(Value argument);
  bool close_bag(Value list);
  bool is_ready(Value condition);
  void wake();
  bool recover(const GoalError& error);
  [[noreturn]] void refuse(PredicateId id) const;

  const Clauses& clauses_;
  const Clauses& library_;
  const Sources& sources_;
  Unifier& unifier_;
  TermStore& store_;
  PredicateId word_;
  PredicateId listed_;
  Clause caller_of_terms_;  // Its one goal calls its one variable.
  Clause negation_;         // The same, negated.
  boost::unordered_flat_map<PredicateId, BuiltIn> built_ins_;
  boost::unordered_flat_map<PredicateId, const Primitive*> primitives_;  // Null for none.
  std::deque<Clause> compiled_;  // The terms that this proof has called.
  boost::unordered_flat_map<TermId, const Clause*> compiled_by_term_;

  Continuation current_;
  State state_;
  std::vector<Continuation> callers_;
  std::vector<Choice> choices_;
  std::vector<TermId> answers_;
  std::vector<Sleeper> sleepers_;
  std::vector<Bag> bags_;
  std::optional<Trial> trial_;
  std::function<void()> pulse_;
  std::size_t steps_ = 0;
  std::size_t next_check_ = 0;
  std::size_t work_before_ = 0;    // Of the unifier.
  std::size_t memory_before_ = 0;  // Of the store.
};

}  // namespace concord::detail
