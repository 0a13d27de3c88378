#include "grammar/matcher.hpp"

#include <algorithm>

#include "terms/evaluate.hpp"
#include "terms/walk.hpp"

namespace concord::detail {
namespace {

// Whether the rule may yet read a daughter, once it has come to the dot.
bool is_ahead(const Rule& rule, Dot dot, std::uint32_t daughter) {
  if (rule.order == nullptr) return daughter >= dot.daughter;
  if (rule.order->is_free()) return (dot.done >> daughter & 1U) == 0;
  const auto holds_both = [&](DaughterRange loop) {
    return loop.contains(daughter) && loop.contains(dot.daughter);
  };
  return daughter >= dot.daughter || std::ranges::any_of(rule.order->loops, holds_both);
}

}  // namespace

void Matcher::open(RuleId rule, std::vector<Partial>& partials) {
  for (const Move& move : rules_[rule].moves_after({})) {
    partials.push_back({make_step(rule, move.to, {})});
  }
}

std::optional<TermId> Matcher::empty_mother(RuleId rule) {
  if (!rules_[rule].may_end_after({})) return std::nullopt;
  unifier_.clear();
  return mother_in(rule, unifier_.open_frame(rules_[rule].tag_count));
}

Frame Matcher::load(Partial partial) {
  const Frame frame = unifier_.open_frame(steps_[static_cast<std::size_t>(partial.step)].tag_count);
  if (partial.bindings == kAny) return frame;
  const Parts values = unifier_.parts(unifier_.instantiate(partial.bindings));
  const std::span<const TermId> tags = carried(partial.step);
  for (std::size_t i = 0; i < tags.size(); ++i) {
    unifier_.preset(frame, unifier_.store().node(tags[i]).tag(), values[i]);
  }
  return frame;
}

Frame Matcher::carry(StepId step, Frame last) {
  const Frame frame = load({step});
  for (const TermId tag : carried(step))
    unifier_.preset(frame, unifier_.store().node(tag).tag(), {tag, last});
  return frame;
}

Matcher::Outcome Matcher::advance(Partial partial, TermId category, std::vector<Partial>& next) {
  const TermId daughter = step(partial.step).daughter;
  // A variable stands for any category, but for no word.
  if (kind_of(category) == Kind::word || kind_of(daughter) == Kind::word) {
    if (daughter != category) return {};
  }
  unifier_.clear();
  const Frame frame = load(partial);
  if (!unifier_.unify({daughter, frame}, unifier_.instantiate(category))) return {};

  expand(partial.step);
  const Record& record = steps_[static_cast<std::size_t>(partial.step)];
  for (const StepId successor :
       std::span(successors_).subspan(record.first_successor, record.successor_count)) {
    boost::container::small_vector<Value, 32> values;
    for (const TermId tag : carried(successor)) values.push_back({tag, frame});
    next.push_back(
        {successor, values.empty() ? kAny : unifier_.freeze_group({values.data(), values.size()})});
  }
  if (!record.may_end) return {true};
  return {true, mother_in(record.step.rule, frame)};
}

TermId Matcher::mother_in(RuleId rule, Frame frame) {
  return evaluate(unifier_, unifier_.freeze({rules_[rule].mother, frame}));
}

StepId Matcher::make_step(RuleId id, Dot dot, std::span<const TermId> carried) {
  const Rule rule = rules_[id];
  const StepId added{static_cast<std::uint32_t>(steps_.size())};
  // A plain sequence has one way to each dot, so only other rules can come to a step twice.
  if (rule.order != nullptr) {
    const auto [entry, is_new] =
        ordered_steps_.try_emplace({id, dot, {carried.begin(), carried.end()}}, added);
    if (!is_new) return entry->second;
  }
  steps_.push_back({.step = {id, dot, rule.daughters[dot.daughter]},
                    .first_carried = static_cast<std::uint32_t>(carried_.size()),
                    .carried_count = static_cast<std::uint32_t>(carried.size()),
                    .tag_count = rule.tag_count,
                    .may_end = rule.may_end_after(dot)});
  carried_.insert(carried_.end(), carried.begin(), carried.end());
  return added;
}

void Matcher::expand(StepId id) {
  const auto index = static_cast<std::size_t>(id);
  if (steps_[index].first_successor != kUnexpanded) return;
  const Step from = steps_[index].step;
  const std::size_t first = successors_.size();
  for (const Move& move : rules_[from.rule].moves_after(from.dot)) {
    const StepId successor = make_step(from.rule, move.to, carried_over(id, move));
    const auto own = std::span(successors_).subspan(first);
    if (std::ranges::find(own, successor) == own.end()) successors_.push_back(successor);
  }
  steps_[index].first_successor = static_cast<std::uint32_t>(first);
  steps_[index].successor_count = static_cast<std::uint32_t>(successors_.size() - first);
}

std::vector<TermId> Matcher::carried_over(StepId from, const Move& move) {
  std::vector<TermId> result;
  const Step& before = step(from);
  const Rule rule = rules_[before.rule];
  if (rule.tag_count == 0) return result;
  const std::span<const TermId> held = carried(from);
  for (const Variable& variable : variables_of(before.rule)) {
    const auto& places = variable.daughters;
    const bool was_met = std::ranges::binary_search(places, before.dot.daughter) ||
                         std::ranges::find(held, variable.node) != held.end();
    if (!was_met) continue;
    const bool is_needed =
        std::ranges::any_of(places, [&](auto place) { return is_ahead(rule, move.to, place); });
    const bool is_fresh_in_each_repeat =
        move.repeat.contains(places.front()) && move.repeat.contains(places.back());
    if (variable.outlives_daughters || (is_needed && !is_fresh_in_each_repeat)) {
      result.push_back(variable.node);
    }
  }
  return result;
}

const std::vector<Matcher::Variable>& Matcher::variables_of(RuleId id) {
  std::vector<Variable>& variables = variables_[id];
  if (!variables.empty()) return variables;
  const Rule rule = rules_[id];
  const TermStore& store = unifier_.store();
  variables.resize(rule.tag_count);
  for (const TermId outer : {rule.mother, rule.order ? rule.order->shared_variables : kAny}) {
    for (const TermId node : tags_in(store, outer)) {
      variables[store.node(node).tag()].outlives_daughters = true;
    }
  }
  for (std::uint32_t i = 0; i < rule.daughters.size(); ++i) {
    for (const TermId node : tags_in(store, rule.daughters[i])) {
      Variable& variable = variables[store.node(node).tag()];
      variable.node = node;
      variable.daughters.push_back(i);
    }
  }
  return variables;
}

std::size_t Matcher::memory() const {
  constexpr std::size_t kBytesPerOrderedStep = 128;
  return steps_.capacity() * sizeof(Record) +
         (successors_.capacity() + carried_.capacity()) * sizeof(TermId) +
         ordered_steps_.size() * kBytesPerOrderedStep;
}

}  // namespace concord::detail
