// Runs the goals of rules as they are matched, so that each sees what it would see in Prolog: what
// the rules above and everything to its left have bound.
//
// A chart builds a phrase before it knows the rule above. So a goal may have to wait, and then it
// travels up inside the category, as kWaiting(Category, Call, Goals, Choices), until a rule that
// reads the phrase can run it. The start category is the last to read.
//
//  - A logical goal, such as append/3 or is/2, is simply tried. It waits if it lacks an input or
//    has answers without end, and is tried again whenever more is known.
//  - An ordered goal, such as \+ or ==, waits if anything in it could yet be bound from above. It
//    must not see what is bound to its right meanwhile, so it waits as a copy. `Call` is the mother
//    in that copy, and an equation after the goal joins the copy to the values that went on.
//  - A goal that raises an error waits too. It is reported only if a parse depends on it, since a
//    chart builds many phrases that Prolog would never have tried.
//
// Had a goal not waited, its answers would have made different phrases. So kShown(Values) among the
// goals holds what the tree shows of their variables. Once the goals before it have run, it joins
// `Choices`, which tell apart the ways in which a rule built one category over the same daughters.
//
// A runner belongs to one thread. Its calls leave the unifier as it was.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "grammar/modes.hpp"
#include "solver/solver.hpp"

namespace concord::detail {

/// How far a rule has come with its goals, and with those of its daughters.
struct Progress {
  Value mother;
  Value call{kNil};  // kNil until a goal waits as a copy: the mother itself will do.
  std::vector<Value> waiting;
  std::vector<Value> choices;
  double weight = 1;

  bool is_plain() const { return waiting.empty() && choices.empty(); }
};

class GoalRunner {
 public:
  /// Called for each way to go on, while the unifier holds it.
  using Then = std::function<void(const Progress&)>;

  GoalRunner(const Modes& modes, const Sources& sources, Solver& solver, Unifier& unifier)
      : modes_(modes),
        sources_(sources),
        solver_(solver),
        unifier_(unifier),
        store_(unifier.store()) {}

  /// Runs goals in order. Each is in a kAt, and an ordered one in a kOrdered round that.
  void run(const Progress& progress, std::span<const Value> goals, const Then& then);

  /// Unifies a rule's daughter with a category, and takes over the goals that it carries.
  void read(const Progress& progress, Value daughter, Value category, const Then& then);

  /// Ends a rule, and gives each category that it builds.
  void finish(const Progress& progress,
              const std::function<void(Value category, double weight)>& then);

  /// Reads a phrase as the start category, and calls `then` for each parse that it makes. Throws
  /// GoalError if a goal cannot be decided.
  void accept(Value category, Value start, const std::function<void()>& then);
  std::size_t count_parses(TermId category, TermId start);

  /// Progress as a compound of kWaiting, and back.
  Value saved(const Progress& progress);
  Progress restored(Value mother, Value saved);

  std::size_t memory() const;

  /// The goal that last had no answer, or whose answer did not fit, as it then stood.
  TermId last_failure() const { return last_goal_; }

 private:
  struct Answer {
    TermId term;  // A group of the goal, and the list of those that it left asleep.
    double weight;
  };

  void run_each(Progress progress, std::span<const Value> goals, const Then& then);
  void retry(Progress progress, const Then& then, std::size_t round);
  bool is_premature(const Progress& progress, Value goal);
  const std::optional<std::vector<Answer>>& attempt(Value goal);
  std::vector<Answer> answers_to(Value goal, std::optional<Trial> trial, bool first_only = false);
  std::size_t wait_as_copy(Progress& progress, std::span<const Value> goals);
  void force(const Progress& progress, const Then& then);
  [[noreturn]] void blame(std::span<const Value> goals, const GoalError& error);

  std::size_t after_last_equation(const Progress& progress);
  Value open_values(const Progress& progress);

  const Modes& modes_;
  const Sources& sources_;
  Solver& solver_;
  Unifier& unifier_;
  TermStore& store_;
  TermId last_goal_ = kAny;
  std::map<TermId, std::optional<std::vector<Answer>>> attempts_;
  std::size_t kept_answers_ = 0;
};

/// The category that the chart packs a mother under.
TermId without_choices(Unifier& unifier, TermId mother);

}  // namespace concord::detail
