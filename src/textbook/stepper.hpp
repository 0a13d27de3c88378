// Moving the dot through a feature rule, which every strategy does in the same way.
//
// What a rule has learned from above, its context, is kept apart from what it has learned from its
// daughters. The context shapes the goals that the rule asks for, and stops it early, but never
// enters the mother that it builds. So a phrase is the same whoever asked for it.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include <boost/unordered/unordered_map.hpp>

#include "concord/forest.hpp"
#include "grammar/matcher.hpp"
#include "grammar/model.hpp"

namespace concord::detail::textbook {

struct DottedRule {
  RuleId rule{};
  std::optional<Partial> partial;  // Absent once the rule is finished.
  TermId mother = kAny;            // Of a finished rule.
  TermId context = kAny;  // The mother as a goal instantiated it, if that told it anything.

  bool is_finished() const { return !partial; }
};

/// Its calls clear the unifier.
class Stepper {
 public:
  Stepper(const RuleIndex& index, const Rules& rules, Unifier& unifier, GoalRunner* goals,
          Statistics& statistics)
      : index_(index),
        rules_(rules),
        unifier_(unifier),
        statistics_(statistics),
        matcher_(rules, unifier, goals) {}

  /// The rule before its first daughter, once for each way that it may begin, if it suits the goal.
  /// If it may have no daughters, the last are finished.
  std::vector<DottedRule> open(RuleId rule, TermId goal = kAny);

  /// What follows from reading a category or a word.
  std::vector<DottedRule> advance(const DottedRule& from, TermId daughter);

  /// The daughter after the dot, as the rule has it.
  const Step& next(const DottedRule& dotted) const {
    return matcher_.step(partial_of(dotted).step);
  }

  /// The same with all that is known of it, and its name.
  TermId goal(const DottedRule& dotted);
  Name goal_name(const DottedRule& dotted);

  /// The mother of a rule that has only words for daughters.
  TermId lexical_mother(RuleId rule);

  std::size_t count_parses(TermId category, TermId start) {
    return matcher_.count_parses(category, start);
  }

  /// A counted test of whether a category can meet a goal.
  bool suits(TermId category, TermId goal);
  bool subsumes(TermId general, TermId specific);

  /// Adds a frame to the unifier that holds all that is known of the rule.
  Frame load(const DottedRule& dotted);

  /// Unifies two values for show: if they clash, each stays as it was.
  void join_if_possible(Value a, Value b);

  /// A sum or an expression that waits for its variables says nothing yet of what it will be.
  TermId without_pending(TermId term);

  std::size_t memory() const { return matcher_.memory(); }

 private:
  static Partial partial_of(const DottedRule& dotted) { return dotted.partial.value_or(Partial{}); }

  const std::vector<DottedRule>& initial_rules(RuleId rule);
  std::optional<TermId> context_for(RuleId rule, TermId goal);
  bool suits_context(const DottedRule& dotted);
  bool count(bool success);

  const RuleIndex& index_;
  const Rules& rules_;
  Unifier& unifier_;
  Statistics& statistics_;
  Matcher matcher_;
  boost::unordered_map<RuleId, std::vector<DottedRule>> initial_rules_;
};

}  // namespace concord::detail::textbook
