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
    entry->second.cost = relaxed_.estimate(daughter, unifier_.instantiate(category));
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
    const Matcher::Outcome outcome = matcher_.advance(partial, category, result.next);
    if (outcome.matched) result.cost = cost;
    if (outcome.mother) result.mother = model_.deferral.strip(unifier_, *outcome.mother);
    return outcome.matched;
  };
  if (!must_clash && advance(0)) return result;

  // With the clashing values gone from both, the matcher can do the rest.
  work_ += kWorkOfMerge;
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

Cost Transitions::cost_as_start(TermId category) {
  work_ += kWorkOfMerge;
  unifier_.clear();
  const Value start = unifier_.instantiate(model_.start);
  const std::optional<RelaxedUnifier::Merged> merged =
      relaxed_.merge(start, unifier_.instantiate(category));
  return merged ? merged->cost : kImpossible;
}

std::size_t Transitions::memory() const {
  return known_.bucket_count() * sizeof(decltype(known_)::value_type) +
         results_.capacity() * (sizeof(Result) + 2 * sizeof(Partial));
}

}  // namespace concord::detail
