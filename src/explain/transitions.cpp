#include "explain/transitions.hpp"

namespace concord::detail {
namespace {

// Roughly as their times are, where looking a pair up takes 1.
constexpr std::size_t kWorkOfEstimate = 8;
constexpr std::size_t kWorkOfMatch = 40;
constexpr std::size_t kWorkOfMerge = 80;

}  // namespace

Cost Transitions::estimate(Partial partial, TermId category) {
  ++work_;
  const auto [entry, is_new] = known_.try_emplace({partial, category});
  if (is_new) {
    work_ += kWorkOfEstimate;
    unifier_.clear();
    const Value daughter{matcher_.step(partial.step).daughter, matcher_.load(partial)};
    entry->second.cost =
        relaxed_.estimate(daughter, unifier_.instantiate(unifier_.store().bare(category)));
  }
  return entry->second.cost;
}

const Transitions::Result& Transitions::take(Partial partial, TermId category) {
  Known& known = known_[{partial, category}];
  if (known.result == kNotTaken) {
    results_.push_back(work_out(partial, category, known.cost > 0));
    known = {results_.back().cost, static_cast<std::uint32_t>(results_.size() - 1)};
  }
  return results_[known.result];
}

Transitions::Result Transitions::work_out(Partial partial, TermId category, bool must_clash) {
  Result result;
  const auto advance = [&](Cost cost) {
    work_ += kWorkOfMatch;
    Matcher::Outcome outcome = matcher_.advance(partial, category, result.next);
    if (outcome.matched && outcome.mothers.empty() && result.next.empty() && model_.has_goals) {
      result.failed_goal = matcher_.goal_runner()->last_failure();
      outcome = matcher_.advance_past_goals(partial, category, result.next);
      cost += kClashCost;
    }
    if (outcome.matched) result.cost = cost;
    for (const TermId mother : outcome.mothers) {
      result.mothers.push_back(model_.deferral.strip(unifier_, without_choices(unifier_, mother)));
    }
    return outcome.matched;
  };
  if (!must_clash && advance(0)) return result;

  // With the clashing values gone from both, the matcher can do the rest.
  work_ += kWorkOfMerge;
  category = unifier_.store().bare(category);
  unifier_.clear();
  const Frame frame = matcher_.load(partial);
  const std::optional<RelaxedUnifier::Merged> merged =
      relaxed_.merge({matcher_.step(partial.step).daughter, frame}, unifier_.instantiate(category));
  if (!merged) return result;
  std::vector<Value> bindings;
  for (const TermId tag : matcher_.carried(partial.step)) bindings.push_back({tag, frame});
  if (!bindings.empty()) partial.bindings = unifier_.freeze_group(bindings);
  category = unifier_.freeze(merged->value);
  advance(merged->cost);
  return result;
}

Transitions::Result Transitions::take_as_start(TermId category) {
  work_ += kWorkOfMerge;
  unifier_.clear();
  const Value start = unifier_.instantiate(model_.start);
  const std::optional<RelaxedUnifier::Merged> merged =
      relaxed_.merge(start, unifier_.instantiate(unifier_.store().bare(category)));
  if (!merged || merged->cost > 0 || !model_.has_goals)
    return {merged ? merged->cost : kImpossible};
  try {
    if (matcher_.count_parses(category, model_.start) > 0) return {0};
  } catch (const GoalError&) {
    return {0};  // A value that it needs was lost with a goal or a clash below.
  }
  return {.cost = kClashCost, .failed_goal = matcher_.goal_runner()->last_failure()};
}

std::size_t Transitions::memory() const {
  return known_.bucket_count() * sizeof(decltype(known_)::value_type) +
         results_.capacity() * (sizeof(Result) + 2 * sizeof(Partial));
}

}  // namespace concord::detail
