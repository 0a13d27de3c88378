// Matching rules against categories, a daughter at a time.
//
// A partly matched rule is a step and the values of the few variables that matter from there on.
// Nothing else of the rule is copied, and two matches that differ only in variables that no longer
// matter are equal. Steps are made when first reached, so a rule of ten free daughters costs only
// the orders that the input tries. Goals run as the match passes them, and each answer is a match
// of its own. A matcher belongs to one thread.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <tuple>
#include <vector>

#include <boost/unordered/unordered_flat_map.hpp>

#include "grammar/goal_runner.hpp"
#include "grammar/rule.hpp"
#include "terms/unifier.hpp"

namespace concord::detail {

enum class StepId : std::uint32_t {};

/// A rule that waits for one daughter.
struct Step {
  RuleId rule;
  Dot dot;
  TermId daughter;
};

struct Partial {
  StepId step;
  /// A group with a value for each of the step's carried tags, if any. If goals are waiting, a last
  /// value holds them.
  TermId bindings = kAny;

  friend bool operator==(Partial, Partial) = default;
};

class Matcher {
 public:
  using Mothers = boost::container::small_vector<TermId, 1>;

  /// `goals` is null for a grammar that has none.
  Matcher(const Rules& rules, Unifier& unifier, GoalRunner* goals)
      : rules_(rules), unifier_(unifier), goals_(goals) {}

  /// Appends the partials with which the rule begins. Clears the unifier if it has goals.
  void open(RuleId rule, std::vector<Partial>& partials);

  /// What a rule builds over no daughters.
  Mothers empty_mothers(RuleId rule);

  struct Outcome {
    bool matched = false;  // Whether the daughter unifies, whatever the goals then say.
    Mothers mothers;       // If the rule may end here.
  };

  /// Reads a category or a word, and appends the partials that follow. Clears the unifier.
  Outcome advance(Partial partial, TermId category, std::vector<Partial>& next);
  /// The same, but that it forgets the goals that wait, and skips those that it passes.
  Outcome advance_past_goals(Partial partial, TermId category, std::vector<Partial>& next);

  /// What the next daughter must be if the mother is to be such. Clears the unifier.
  std::vector<TermId> daughters_under(Partial partial, TermId mother);

  /// How many parses a phrase over the whole sentence makes. Only goals can make it more than one.
  /// Throws GoalError if one cannot be decided.
  std::size_t count_parses(TermId category, TermId start) {
    if (!unifiable(unifier_, category, start)) return 0;
    return goals_ != nullptr ? goals_->count_parses(category, start) : 1;
  }

  /// Null for a grammar without goals.
  GoalRunner* goal_runner() const { return goals_; }

  /// The goals that a rule passes between reading one daughter and coming to another. Either may be
  /// absent, for the rule's beginning and its end.
  static std::vector<Value> goals_between(const Rule& rule, std::optional<std::uint32_t> from,
                                          std::optional<std::uint32_t> to, Frame frame);

  /// Opens a frame for the partial's rule that holds its bindings.
  Frame load(Partial partial) { return load(partial, nullptr); }

  /// Opens a frame in which only the variables that the step carries keep their values in `last`.
  Frame carry(StepId step, Frame last);

  const Step& step(StepId id) const { return steps_[static_cast<std::size_t>(id)].step; }

  /// The step after this one, in a rule that is a plain sequence.
  std::optional<StepId> step_after(StepId id);

  /// The `shared` nodes of the rule whose values a partial at this step holds.
  std::span<const TermId> carried(StepId id) const {
    const Record& record = steps_[static_cast<std::size_t>(id)];
    return std::span(carried_).subspan(record.first_carried, record.carried_count);
  }

  std::size_t memory() const;

 private:
  struct Record {
    Step step;
    std::uint32_t first_carried = 0;
    std::uint32_t carried_count = 0;
    std::uint32_t tag_count = 0;
    std::uint32_t first_successor = kUnexpanded;
    std::uint32_t successor_count = 0;
    bool may_end = false;
  };
  static constexpr std::uint32_t kUnexpanded = ~0U;

  /// Where in a rule one of its variables occurs.
  struct Variable {
    TermId node = kAny;
    bool outlives_daughters = false;  // In the mother, or declared as shared.
    std::vector<std::uint32_t> daughters;
    std::vector<std::uint32_t> goals;  // Their positions.
  };

  Frame load(Partial partial, Value* waiting);
  Partial partial_at(StepId step, Frame frame, const Progress* progress);
  bool meets_goals(Partial partial, TermId category) const;
  Outcome advance_with_goals(Partial partial, TermId category, std::vector<Partial>& next);
  void go_to(StepId step, std::optional<std::uint32_t> from, Frame frame, const Progress& progress,
             std::vector<Partial>& next);
  void go_to_end(RuleId id, std::optional<std::uint32_t> from, Frame frame,
                 const Progress& progress, Mothers& mothers);
  StepId make_step(RuleId id, Dot dot, std::span<const TermId> carried);
  void expand(StepId id);
  std::vector<TermId> carried_over(RuleId id, std::optional<StepId> from, const Move& move);
  const std::vector<Variable>& variables_of(RuleId id);
  TermId mother_in(RuleId rule, Frame frame);

  const Rules& rules_;
  Unifier& unifier_;
  GoalRunner* goals_;
  std::vector<Record> steps_;
  std::vector<StepId> successors_;
  std::vector<TermId> carried_;
  std::map<std::tuple<RuleId, Dot, std::vector<TermId>>, StepId> ordered_steps_;
  boost::unordered_flat_map<RuleId, std::vector<Variable>> variables_;
};

}  // namespace concord::detail
