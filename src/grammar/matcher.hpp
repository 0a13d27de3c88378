// Matching rules against categories, a daughter at a time.
//
// A partly matched rule is a step and the values of the few variables that matter from there on.
// Nothing else of the rule is copied, and two matches that differ only in variables that no longer
// matter are equal. Steps are made when first reached, so a rule of ten free daughters costs only
// the orders that the input tries. A matcher belongs to one thread.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <tuple>
#include <vector>

#include <boost/unordered/unordered_flat_map.hpp>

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
  TermId bindings = kAny;  // A group with a value for each of the step's carried tags, if any.

  friend bool operator==(Partial, Partial) = default;
};

class Matcher {
 public:
  Matcher(const Rules& rules, Unifier& unifier) : rules_(rules), unifier_(unifier) {}

  /// Appends the partials with which the rule begins.
  void open(RuleId rule, std::vector<Partial>& partials);

  /// The mother that a rule builds over no daughters, if it may have none.
  std::optional<TermId> empty_mother(RuleId rule);

  struct Outcome {
    bool matched = false;
    std::optional<TermId> mother;  // If the rule may end here.
  };

  /// Reads a category or a word, and appends the partials that follow. Clears the unifier.
  Outcome advance(Partial partial, TermId category, std::vector<Partial>& next);

  /// Opens a frame for the partial's rule that holds its bindings.
  Frame load(Partial partial);

  /// Opens a frame in which only the variables that the step carries keep their values in `last`.
  Frame carry(StepId step, Frame last);

  const Step& step(StepId id) const { return steps_[static_cast<std::size_t>(id)].step; }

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
  };

  StepId make_step(RuleId id, Dot dot, std::span<const TermId> carried);
  void expand(StepId id);
  std::vector<TermId> carried_over(StepId from, const Move& move);
  const std::vector<Variable>& variables_of(RuleId id);
  TermId mother_in(RuleId rule, Frame frame);

  const Rules& rules_;
  Unifier& unifier_;
  std::vector<Record> steps_;
  std::vector<StepId> successors_;
  std::vector<TermId> carried_;
  std::map<std::tuple<RuleId, Dot, std::vector<TermId>>, StepId> ordered_steps_;
  boost::unordered_flat_map<RuleId, std::vector<Variable>> variables_;
};

}  // namespace concord::detail
