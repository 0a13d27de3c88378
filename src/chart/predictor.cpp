#include "chart/predictor.hpp"

#include <algorithm>

namespace concord::detail {
namespace {

// More paths keep more items out, but make more goals, each with a closure to work out.
const std::size_t kChosenRestrictorPaths = getenv("K") ? atoi(getenv("K")) : 3;

std::vector<Path> restrictor_paths(const GrammarModel& model, const Devices& devices,
                                   const QuickCheck& quick_check) {
  if (devices.restrictor) return *devices.restrictor;
  return model.restrictor ? *model.restrictor : quick_check.worst_paths(kChosenRestrictorPaths);
}

}  // namespace

Predictor::Predictor(const GrammarModel& model, const Devices& devices, Unifier& unifier,
                     QuickCheck& quick_check, Statistics& statistics)
    : model_(model),
      devices_(devices),
      unifier_(unifier),
      quick_check_(quick_check),
      statistics_(statistics),
      restrictor_(restrictor_paths(model, devices, quick_check)),
      head_count_(model.index.category_names()),
      families_(model.index.category_names()) {
  boost::unordered_flat_map<TermId, Head> by_mother;
  heads_.reserve(model.rules.size());
  model.rules.for_each([&](RuleId, const Rule& rule) {
    if (!is_node(rule.mother) || rule.is_lexical()) {
      heads_.push_back(head_of(model.index.name_of(model.store, rule.mother)));
      return;
    }
    const auto [entry, is_new] = by_mother.try_emplace(
        restrictor_.apply(unifier_, rule.mother), Head{static_cast<std::uint32_t>(head_count_)});
    if (is_new) ++head_count_;
    heads_.push_back(entry->second);
  });
}

GoalId Predictor::goal_for(TermId restricted) {
  const GoalId added{static_cast<std::uint32_t>(goals_.size())};
  const auto [entry, is_new] = goal_ids_.try_emplace(restricted, added);
  if (!is_new) return entry->second;
  const Name name = model_.index.name_of(unifier_.store(), restricted);
  Goal& goal = goals_.emplace_back(Goal{restricted, name, quick_check_.signature_of(restricted)});
  const auto covers = [&](const Goal& general, const Goal& specific) {
    return general.signature.is_within(specific.signature) &&
           subsumes(unifier_, general.category, specific.category);
  };
  std::vector<GoalId>& relatives = families_[static_cast<std::size_t>(name)].goals;
  for (const GoalId other : relatives) {
    if (covers(at(other), goal)) goal.subsumers.push_back(other);
    if (covers(goal, at(other))) at(other).subsumers.push_back(added);
  }
  if (devices_.subsumption) relatives.push_back(added);
  memory_ += 2 * sizeof(Goal);
  return added;
}

void Predictor::begin(HeadSet& predicted) {
  ++position_;
  if (predicted.is_null()) predicted = HeadSet(head_count_);
  devices_.prediction ? predicted.clear() : predicted.fill();
}

void Predictor::add(GoalId id, HeadSet& predicted) {
  Goal& goal = at(id);
  goal.position = position_;
  const auto is_here = [&](GoalId other) { return at(other).position == position_; };
  if (std::ranges::any_of(goal.subsumers, is_here)) {
    ++statistics_.predictions_subsumed;
    return;
  }
  ++statistics_.predictions;
  if (goal.closure.is_null()) {
    goal.closure = closure_of(id);
    memory_ += goal.closure.memory();
  }
  predicted.insert_all(goal.closure);
}

HeadSet Predictor::closure_of(GoalId id) {
  HeadSet closure(head_count_);
  closure.insert(head_of(Name::open));
  const auto is_reached = [&](GoalId goal) { return at(goal).walk == walk_; };
  at(id).walk = ++walk_;
  for (std::vector<GoalId> agenda{id}; !agenda.empty();) {
    const GoalId next = agenda.back();
    agenda.pop_back();
    Goal& goal = at(next);
    if (!goal.closure.is_null()) {
      closure.insert_all(goal.closure);
      continue;
    }
    expand(next);
    for (const Head head : goal.heads) closure.insert(head);
    for (const GoalId subgoal : goal.subgoals) {
      if (is_reached(subgoal) || std::ranges::any_of(at(subgoal).subsumers, is_reached)) continue;
      at(subgoal).walk = walk_;
      agenda.push_back(subgoal);
    }
  }
  return closure;
}

void Predictor::expand(GoalId id) {
  Goal& goal = at(id);
  if (std::exchange(goal.is_expanded, true)) return;
  if (goal.name == Name::open) {
    for (std::uint32_t name = 0; name < families_.size(); ++name) follow_links(id, Name{name});
  } else {
    follow_links(id, goal.name);
    follow_links(id, Name::open);
  }
  std::ranges::sort(goal.subgoals);
  goal.subgoals.erase(std::unique(goal.subgoals.begin(), goal.subgoals.end()), goal.subgoals.end());
  memory_ += (goal.heads.capacity() + goal.subgoals.capacity()) * sizeof(Head);
}

void Predictor::follow_links(GoalId id, Name name) {
  Goal& goal = at(id);
  goal.heads.push_back(head_of(name));
  for (const Link& link : links_of(name)) {
    if (link.signature.clashes_with(goal.signature)) continue;
    unifier_.clear();
    const Parts pair = unifier_.parts(unifier_.instantiate(link.pair));
    if (!unifier_.unify(pair[0], unifier_.instantiate(goal.category))) continue;
    if (goal.heads.back() != link.head) goal.heads.push_back(link.head);
    if (pair.size() > 1) goal.subgoals.push_back(goal_for(restrictor_.apply(unifier_, pair[1])));
  }
}

const std::vector<Predictor::Link>& Predictor::links_of(Name name) {
  std::optional<std::vector<Link>>& links = families_[static_cast<std::size_t>(name)].links;
  if (links) return *links;
  links.emplace();
  boost::unordered_flat_set<TermId> seen;
  for (const RuleId id : model_.index.rules_for(name)) {
    const Rule rule = model_.rules[id];
    if (rule.is_lexical()) continue;
    const auto add_link = [&](std::optional<TermId> daughter) {
      unifier_.clear();
      const Frame frame = unifier_.open_frame(rule.tag_count);
      const std::array values{Value{rule.mother, frame}, Value{daughter.value_or(kAny), frame}};
      const TermId pair = unifier_.freeze_group(
          restrictor_.apply(unifier_, std::span(values).first(daughter ? 2 : 1)));
      if (!seen.insert(pair).second) return;
      links->push_back({pair, head_of(id),
                        quick_check_.signature_of(unifier_.store().node(pair).arguments()[0])});
    };
    const std::size_t before = seen.size();
    for (const Move& move : rule.moves_after({})) {
      const TermId daughter = rule.daughters[move.to.daughter];
      if (kind_of(daughter) != Kind::word) add_link(daughter);
    }
    if (seen.size() == before && is_node(rule.mother)) add_link(std::nullopt);
  }
  memory_ += links->capacity() * sizeof(Link);
  return *links;
}

}  // namespace concord::detail
