// The clause solver: depth-first resolution with the engine's own unifier, and a bound on its
// steps.
//
// It keeps its own stacks, so the depth of a proof is no danger. A solver belongs to one thread.
#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <string_view>
#include <vector>

#include <boost/unordered/unordered_flat_map.hpp>

#include "solver/clauses.hpp"

namespace concord::detail {

/// The steps that one call of `solve` may take.
inline constexpr std::size_t kMaxSolverSteps = 5'000'000;

/// A predicate written in C++. It gets the arguments as they now stand, and appends a term for each
/// of them for each answer; kAny leaves an argument as it is. The solver unifies each answer with
/// the goal, so answers that do not fit do no harm. An Error that it throws is put at the goal.
using BuiltIn =
    std::function<void(std::span<const TermId> arguments, std::vector<TermId>& answers)>;

class Solver {
 public:
  Solver(const Clauses& clauses, const Sources& sources, Unifier& unifier);

  /// A grammar's own clauses for the same name and arity come first, and hide the built-in.
  void define(std::string_view name, std::size_t arity, BuiltIn built_in);

  bool is_defined(PredicateId predicate) const;
  /// Whether it is one that `define` gave, and no clause hides.
  bool is_built_in(PredicateId predicate) const;
  /// The names of all that may be called.
  std::vector<std::string_view> predicate_names() const;

  /// Called for each answer, while the unifier holds it, with the product of its `weight/1` goals.
  /// It returns whether to go on, and must not clear the unifier or call `solve`.
  using OnAnswer = std::function<bool(double weight)>;

  /// Proves the body of a clause whose variables are those of `frame`. The unifier is left as it
  /// was. Throws LimitError, located, if that does not end.
  void solve(const Clause& clause, Frame frame, const OnAnswer& on_answer);

  /// During `on_answer`: the `word/2` fact that the proof used, or else its first `listed/2` fact.
  Place row() const { return current_.row; }

 private:
  /// What is left to prove: a goal of a clause, and then what its caller had left. Without a
  /// clause it is the end of an `unlisted/1`, and `goal` is the number of that one's choice.
  struct Continuation {
    const Clause* clause = nullptr;
    GoalIndex goal = kProceed;
    Frame frame{};
    std::uint32_t caller = 0;  // In `callers_`, counted from 1.
    double weight = 1;
    Place row = Place::nowhere;
  };
  struct Choice {
    Continuation after;
    Unifier::Mark mark;
    std::size_t callers = 0;
    Value goal;  // kAny for the other branch of a disjunction.
    Predicate::Candidates clauses;
    std::size_t first_answer = 0;  // In `answers_`.
    std::size_t next_answer = 0;
    std::size_t end_answer = 0;
  };

  void search(const OnAnswer& on_answer);
  bool run(const Goal& goal);
  bool call(Value goal);
  bool apply_weight(Value goal);
  bool call_unlisted(Value goal);
  bool refute(std::size_t barrier);
  Choice& push_choice(Value goal);
  bool backtrack();
  bool try_clause(Choice& choice);
  void note_row(const Clause& fact);
  bool try_answer(Choice& choice);
  void count_steps(std::size_t count = 1);

  const Clauses& clauses_;
  const Sources& sources_;
  Unifier& unifier_;
  PredicateId weight_;
  PredicateId unlisted_;
  PredicateId word_;
  PredicateId listed_;
  boost::unordered_flat_map<PredicateId, BuiltIn> built_ins_;
  std::vector<std::string_view> built_in_names_;

  Continuation current_;
  std::vector<Continuation> callers_;
  std::vector<Choice> choices_;
  std::vector<TermId> answers_;
  const Goal* last_goal_ = nullptr;
  std::size_t steps_ = 0;
  std::size_t work_before_ = 0;  // Of the unifier.
};

}  // namespace concord::detail
