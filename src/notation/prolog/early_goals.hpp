// Solves at load time those goals of a rule that can be, and leaves the rest for the parse.
//
// To solve a goal now is to move it before the daughters. That is sound for a logical goal, unless
// an ordered goal to its left would then see its bindings. An ordered goal can be solved only if
// nothing before it can bind its variables.
#pragma once

#include <functional>
#include <optional>

#include "notation/prolog/bodies.hpp"
#include "solver/calls.hpp"

namespace concord::detail {

/// A row after some of its goals have been solved. The rest are as GoalRunner takes them.
struct SolvedRow {
  Row row;
  double weight = 1;
  /// Whether some goal was left because it could not be solved, and not only to keep rules few.
  bool needs_parse = false;
};

class EarlyGoals {
 public:
  /// Whether some daughter in the value may run an ordered goal on what it is given.
  using IsSensitive = std::function<bool(Value daughters)>;
  /// Called with the error of a goal that nothing else in its rule could put right.
  using OnHopeless = std::function<void(const GoalError&)>;

  EarlyGoals(Solver& solver, TraitFinder& traits, Unifier& unifier, IsSensitive is_sensitive,
             OnHopeless on_hopeless)
      : solver_(solver),
        traits_(traits),
        unifier_(unifier),
        store_(unifier.store()),
        is_sensitive_(std::move(is_sensitive)),
        on_hopeless_(std::move(on_hopeless)) {}

  /// Calls `visit` for each answer, while the unifier holds it, until that returns false.
  void solve(Value mother, const Row& row, const std::function<bool(const SolvedRow&)>& visit);

  Traits traits_of(Value goal) { return traits_.of(unifier_.freeze(goal)); }

  /// The goal as GoalRunner takes it.
  Value for_parse(Value goal);

 private:
  enum class Fate : std::uint8_t { untried, solved, lacks_input, left, left_to_keep_rules_few };
  struct Branch {
    std::vector<Fate> fates;  // By part.
    std::vector<TermId> tried_as;
    double weight = 1;
    std::size_t siblings = 1;  // The product of the numbers of answers so far.
  };
  struct Answer {
    TermId goal;
    double weight;
  };

  bool follow(Branch branch);
  std::optional<std::size_t> next_goal(const Branch& branch);
  bool may_solve(const Branch& branch, std::size_t goal);
  bool is_needed_now(std::size_t goal);
  std::optional<std::vector<Answer>> answers_to(std::size_t index, Value goal);
  bool shares_with(std::size_t goal, std::span<const Value> others);
  bool emit(const Branch& branch);

  Solver& solver_;
  TraitFinder& traits_;
  Unifier& unifier_;
  TermStore& store_;
  IsSensitive is_sensitive_;
  OnHopeless on_hopeless_;

  // For the row at hand.
  Value mother_;
  Row row_;
  std::vector<Traits> part_traits_;  // Daughters are ordered if they are sensitive.
  std::function<bool(const SolvedRow&)> visit_;
};

}  // namespace concord::detail
