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

std::uint64_t key_of(Partial partial) { return pair_key(partial.step, partial.bindings); }

// Answers that differ only in what no longer matters are one match.
template <typename Results, typename Key>
void drop_repeats(Results& results, std::size_t first, Key key) {
  boost::unordered_flat_set<std::uint64_t> seen;
  const auto is_repeat = [&](const auto& each) {
    return !seen.insert(static_cast<std::uint64_t>(key(each))).second;
  };
  results.erase(std::remove_if(results.begin() + static_cast<std::ptrdiff_t>(first), results.end(),
                               is_repeat),
                results.end());
}

}  // namespace

void Matcher::open(RuleId id, std::vector<Partial>& partials) {
  const Rule rule = rules_[id];
  const std::size_t first_new = partials.size();
  for (const Move& move : rule.moves_after({})) {
    if (rule.goals.empty()) {
      partials.push_back({make_step(id, move.to, {})});
      continue;
    }
    unifier_.clear();
    const Frame frame = unifier_.open_frame(rule.tag_count);
    go_to(make_step(id, move.to, carried_over(id, {}, move)), {}, frame,
          {.mother = {rule.mother, frame}}, partials);
  }
  if (!rule.goals.empty()) drop_repeats(partials, first_new, key_of);
}

Matcher::Mothers Matcher::empty_mothers(RuleId id) {
  const Rule rule = rules_[id];
  if (!rule.may_end_after({})) return {};
  unifier_.clear();
  const Frame frame = unifier_.open_frame(rule.tag_count);
  if (rule.goals.empty()) return {mother_in(id, frame)};
  Mothers mothers;
  go_to_end(id, {}, frame, {.mother = {rule.mother, frame}}, mothers);
  drop_repeats(mothers, 0, std::identity());
  return mothers;
}

Frame Matcher::load(Partial partial, Value* waiting) {
  const Frame frame = unifier_.open_frame(steps_[static_cast<std::size_t>(partial.step)].tag_count);
  if (partial.bindings == kAny) return frame;
  const Parts values = unifier_.parts(unifier_.instantiate(partial.bindings));
  const std::span<const TermId> tags = carried(partial.step);
  for (std::size_t i = 0; i < tags.size(); ++i) {
    unifier_.preset(frame, unifier_.store().node(tags[i]).tag(), values[i]);
  }
  if (waiting != nullptr && values.size() > tags.size()) *waiting = values[tags.size()];
  return frame;
}

Frame Matcher::carry(StepId step, Frame last) {
  const Frame frame = load({step});
  for (const TermId tag : carried(step))
    unifier_.preset(frame, unifier_.store().node(tag).tag(), {tag, last});
  return frame;
}

Matcher::Outcome Matcher::advance(Partial partial, TermId category, std::vector<Partial>& next) {
  return goals_ != nullptr && meets_goals(partial, category)
             ? advance_with_goals(partial, category, next)
             : advance_past_goals(partial, category, next);
}

Matcher::Outcome Matcher::advance_past_goals(Partial partial, TermId category,
                                             std::vector<Partial>& next) {
  const TermId daughter = step(partial.step).daughter;
  // A variable stands for any category, but for no word or token.
  if (kind_of(category) == Kind::word || kind_of(daughter) == Kind::word) {
    if (daughter != category) return {};
  } else if (goals_ != nullptr) {
    category = unifier_.store().bare(category);
    if (unifier_.store().is_hidden(category) != unifier_.store().is_hidden(daughter)) return {};
  }
  unifier_.clear();
  const Frame frame = load(partial);
  if (!unifier_.unify({daughter, frame}, unifier_.instantiate(category))) return {};

  expand(partial.step);
  const Record& record = steps_[static_cast<std::size_t>(partial.step)];
  for (const StepId successor :
       std::span(successors_).subspan(record.first_successor, record.successor_count)) {
    next.push_back(partial_at(successor, frame, nullptr));
  }
  if (!record.may_end) return {true};
  return {true, {mother_in(record.step.rule, frame)}};
}

inline Partial Matcher::partial_at(StepId step, Frame frame, const Progress* progress) {
  boost::container::small_vector<Value, 32> values;
  for (const TermId tag : carried(step)) values.push_back({tag, frame});
  if (progress != nullptr && !progress->is_plain()) values.push_back(goals_->saved(*progress));
  return {step, values.empty() ? kAny : unifier_.freeze_group({values.data(), values.size()})};
}

bool Matcher::meets_goals(Partial partial, TermId category) const {
  const TermStore& store = unifier_.store();
  return !rules_[step(partial.step).rule].goals.empty() || store.is_compound(category, kWaiting) ||
         store.arguments(partial.bindings).size() > carried(partial.step).size();
}

Matcher::Outcome Matcher::advance_with_goals(Partial partial, TermId category,
                                             std::vector<Partial>& next) {
  const std::size_t first_new = next.size();
  if (!advance_past_goals(partial, category, next).matched) return {};
  next.resize(first_new);

  const Record record = steps_[static_cast<std::size_t>(partial.step)];
  unifier_.clear();
  Value waiting;
  const Frame frame = load(partial, &waiting);
  const Value mother{rules_[record.step.rule].mother, frame};
  const std::uint32_t from = record.step.dot.daughter;
  Outcome outcome{true};
  goals_->read(waiting.term == kAny ? Progress{mother} : goals_->restored(mother, waiting),
               {record.step.daughter, frame}, unifier_.instantiate(category),
               [&](const Progress& progress) {
                 for (std::uint32_t i = 0; i < record.successor_count; ++i) {
                   go_to(successors_[record.first_successor + i], from, frame, progress, next);
                 }
                 if (record.may_end)
                   go_to_end(record.step.rule, from, frame, progress, outcome.mothers);
               });
  drop_repeats(next, first_new, key_of);
  drop_repeats(outcome.mothers, 0, std::identity());
  return outcome;
}

std::vector<TermId> Matcher::daughters_under(Partial partial, TermId mother) {
  const Step& next = step(partial.step);
  unifier_.clear();
  Value waiting;
  const Frame frame = load(partial, &waiting);
  const Value own{blank_expressions(unifier_.store(), rules_[next.rule].mother), frame};
  std::vector<TermId> daughters;
  const auto add = [&](const Progress&) {
    daughters.push_back(unifier_.freeze({next.daughter, frame}));
  };
  if (waiting.term != kAny) {
    const Value above = unifier_.with_all_tags(unifier_.instantiate(mother));
    goals_->read({above}, above, goals_->saved(goals_->restored(own, waiting)), add);
  } else if (unifier_.unify(own, unifier_.instantiate(mother))) {
    add({});
  }
  return daughters;
}

std::vector<Value> Matcher::goals_between(const Rule& rule, std::optional<std::uint32_t> from,
                                          std::optional<std::uint32_t> to, Frame frame) {
  std::vector<Value> goals;
  for (const RuleGoal& goal : rule.goals) {
    if ((!from || *from < goal.position) && (!to || goal.position <= *to))
      goals.push_back({goal.term, frame});
  }
  return goals;
}

void Matcher::go_to(StepId id, std::optional<std::uint32_t> from, Frame frame,
                    const Progress& progress, std::vector<Partial>& next) {
  const Step& to = step(id);
  goals_->run(progress, goals_between(rules_[to.rule], from, to.dot.daughter, frame),
              [&](const Progress& after) { next.push_back(partial_at(id, frame, &after)); });
}

void Matcher::go_to_end(RuleId id, std::optional<std::uint32_t> from, Frame frame,
                        const Progress& progress, Mothers& mothers) {
  goals_->run(progress, goals_between(rules_[id], from, {}, frame), [&](const Progress& after) {
    goals_->finish(after,
                   [&](Value category, double) { mothers.push_back(unifier_.freeze(category)); });
  });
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

std::optional<StepId> Matcher::step_after(StepId id) {
  expand(id);
  const Record& record = steps_[static_cast<std::size_t>(id)];
  return record.may_end ? std::nullopt : std::optional(successors_[record.first_successor]);
}

void Matcher::expand(StepId id) {
  const auto index = static_cast<std::size_t>(id);
  if (steps_[index].first_successor != kUnexpanded) return;
  const Step from = steps_[index].step;
  const std::size_t first = successors_.size();
  for (const Move& move : rules_[from.rule].moves_after(from.dot)) {
    const StepId successor = make_step(from.rule, move.to, carried_over(from.rule, id, move));
    const auto own = std::span(successors_).subspan(first);
    if (std::ranges::find(own, successor) == own.end()) successors_.push_back(successor);
  }
  steps_[index].first_successor = static_cast<std::uint32_t>(first);
  steps_[index].successor_count = static_cast<std::uint32_t>(successors_.size() - first);
}

std::vector<TermId> Matcher::carried_over(RuleId id, std::optional<StepId> from, const Move& move) {
  std::vector<TermId> result;
  const Rule rule = rules_[id];
  if (rule.tag_count == 0) return result;
  const std::span<const TermId> held = from ? carried(*from) : std::span<const TermId>();
  for (const Variable& variable : variables_of(id)) {
    const auto& places = variable.daughters;
    const auto& goals = variable.goals;
    const bool was_met = (from && std::ranges::binary_search(places, step(*from).dot.daughter)) ||
                         std::ranges::find(held, variable.node) != held.end() ||
                         (!goals.empty() && goals.front() <= move.to.daughter);
    if (!was_met) continue;
    const bool is_needed =
        std::ranges::any_of(places, [&](auto place) { return is_ahead(rule, move.to, place); }) ||
        (!goals.empty() && goals.back() > move.to.daughter);
    const bool is_fresh_in_each_repeat = goals.empty() && move.repeat.contains(places.front()) &&
                                         move.repeat.contains(places.back());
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
  for (const RuleGoal& goal : rule.goals) {
    for (const TermId node : tags_in(store, goal.term)) {
      Variable& variable = variables[store.node(node).tag()];
      variable.node = node;
      variable.goals.push_back(goal.position);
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
