#include "chart/predictor.hpp"

#include <algorithm>

#include "chart/slice.hpp"

namespace concord::detail {
namespace {

// More paths keep more items out, but make more goals, each with a closure to work out.
constexpr std::size_t kChosenRestrictorPaths = 8;

// Goals of one name are compared in pairs. Past this many, a new one is cut down to its name.
constexpr std::size_t kMaxGoalsPerName = 300;

Restrictor choose_restrictor(const GrammarModel& model, const Devices& devices,
                             QuickCheck& quick_check) {
  const std::optional<std::vector<Path>>& given =
      devices.restrictor ? devices.restrictor : model.restrictor;
  const std::vector<Path> paths = given ? *given : quick_check.worst_paths(kChosenRestrictorPaths);

  quick_check.mark_restricted(paths);
  return Restrictor(paths);
}

}  // namespace

Predictor::Predictor(const GrammarModel& model, const Devices& devices, Unifier& unifier,
                     QuickCheck& quick_check, Statistics& statistics)
    : model_(model),
      devices_(devices),
      unifier_(unifier),
      quick_check_(quick_check),
      statistics_(statistics),
      restrictor_(choose_restrictor(model, devices, quick_check)),
      rule_heads_(model.rules.size(), Head::unknown),
      families_(model.index.category_names()) {
  goal_for(kAny);
}

Predictor::Family& Predictor::family(Name name) {
  std::unique_ptr<Family>& found = families_[static_cast<std::size_t>(name)];
  if (!found) found = std::make_unique<Family>();
  return *found;
}

GoalId Predictor::goal_for(TermId restricted) {
  if (const auto known = goal_ids_.find(restricted); known != goal_ids_.end()) return known->second;
  const Name name = model_.index.name_of(unifier_.store(), restricted);
  if (family(name).goals.size() >= kMaxGoalsPerName) {
    const TermId bare = Restrictor().apply(unifier_, restricted);
    const TermId general =
        kind_of(bare) == Kind::compound
            ? unifier_.store().rebuild(bare, std::vector(unifier_.store().node(bare).size(), kAny))
            : bare;
    if (general != restricted) {
      const GoalId stand_in = goal_for(general);
      return goal_ids_[restricted] = stand_in;
    }
  }
  const GoalId added{static_cast<std::uint32_t>(goals_.size())};
  goal_ids_.emplace(restricted, added);
  Goal& goal = goals_.emplace_back(Goal{restricted, name, quick_check_.signature_of(restricted)});

  const auto covers = [&](const Goal& general, const Goal& specific) {
    return devices_.subsumption && general.signature.is_within(specific.signature) &&
           subsumes(unifier_, general.category, specific.category);
  };
  for (const GoalId other : family(name).goals) {
    if (covers(at(other), goal)) goal.subsumers.append(other);
    if (covers(goal, at(other))) at(other).subsumers.append(added);
  }
  family(name).goals.push_back(added);

  const auto offer = [&](HeadRecord& head) {
    if (!head.signature.clashes_with(goal.signature)) head.goals.append(added);
  };
  if (name == Name::open) {
    std::ranges::for_each(heads_, offer);
  } else {
    for (const Name each : {name, Name::open}) {
      for (const Head head : family(each).heads) offer(heads_[static_cast<std::size_t>(head)]);
    }
  }
  return added;
}

Head Predictor::head_for(Name name, const Signature& whole) {
  const Signature signature = quick_check_.restricted(whole);
  const std::uint32_t hash = signature.add_to(Hasher().add(name)).hash();
  const auto matches = [&](Head head) {
    const HeadRecord& record = heads_[static_cast<std::size_t>(head)];
    return record.name == name && record.signature == signature;
  };
  if (const auto known = head_ids_.find(hash, matches)) return *known;

  const Head added{static_cast<std::uint32_t>(heads_.size())};
  HeadRecord& head = heads_.emplace_back(HeadRecord{name, signature});
  std::vector<GoalId> candidates;
  if (name == Name::open) {
    for (std::uint32_t i = 0; i < goals_.size(); ++i) candidates.push_back(GoalId{i});
  } else {
    std::ranges::merge(family(name).goals, family(Name::open).goals,
                       std::back_inserter(candidates));
  }
  for (const GoalId goal : candidates) {
    if (!at(goal).signature.clashes_with(signature)) head.goals.append(goal);
  }
  family(name).heads.push_back(added);
  head_ids_.insert(hash, added);
  return added;
}

Head Predictor::head_of(RuleId rule) {
  Head& head = rule_heads_[static_cast<std::size_t>(rule)];
  if (head != Head::unknown) return head;
  const TermId mother = model_.rules[rule].mother;
  return head = head_for(model_.index.name_of(model_.store, mother),
                         quick_check_.signature_of(mother));
}

void Predictor::begin(GoalSet& predicted) const {
  predicted.clear();
  if (!devices_.prediction) predicted.insert(GoalId::anything);
}

void Predictor::add(GoalId id, GoalSet& predicted) {
  Goal& goal = at(id);
  if (predicted.contains(GoalId::anything)) return;
  if (goal.subsumers.meets(predicted)) {
    ++statistics_.predictions_subsumed;
    predicted.insert(id);
    return;
  }
  ++statistics_.predictions;
  if (goal.closure.empty()) {
    goal.closure = closure_of(id);
    memory_ += goal.closure.memory();
  }
  predicted.insert_all(goal.closure);
}

GoalSet Predictor::closure_of(GoalId id) {
  GoalSet closure;
  closure.insert(id);
  for (std::vector<GoalId> agenda{id}; !agenda.empty() && !closure.contains(GoalId::anything);) {
    const GoalId next = agenda.back();
    agenda.pop_back();
    if (!at(next).closure.empty()) {
      closure.insert_all(at(next).closure);
      continue;
    }
    for (const GoalId subgoal : subgoals_of(next)) {
      if (closure.contains(subgoal) || at(subgoal).subsumers.meets(closure)) continue;
      closure.insert(subgoal);
      agenda.push_back(subgoal);
    }
  }
  return closure;
}

const std::vector<GoalId>& Predictor::subgoals_of(GoalId id) {
  Goal& goal = at(id);
  if (goal.subgoals) return *goal.subgoals;
  std::vector<GoalId> subgoals;
  const auto follow_links = [&](Name name) {
    for (const Link& link : links_of(name)) {
      if (link.signature.clashes_with(goal.signature)) continue;
      unifier_.clear();
      const Parts pair = unifier_.parts(unifier_.instantiate(link.pair));
      if (!unifier_.unify(pair[0], unifier_.instantiate(goal.category))) continue;
      const bool is_fixed = unifier_.store().tag_count(pair[1].term) == 0;
      subgoals.push_back(goal_for(is_fixed ? pair[1].term : restrictor_.apply(unifier_, pair[1])));
    }
  };
  if (goal.name == Name::open) {
    for (std::uint32_t name = 0; name < families_.size(); ++name) follow_links(Name{name});
  } else {
    follow_links(goal.name);
    follow_links(Name::open);
  }
  memory_ += bytes_in(subgoals);
  return goal.subgoals.emplace(std::move(subgoals));
}

const std::vector<Predictor::Link>& Predictor::links_of(Name name) {
  if (family(name).links) return *family(name).links;
  TermStore& store = unifier_.store();
  std::vector<TermId> pairs;
  for (const RuleId id : model_.index.rules_for(name)) {
    const Rule rule = model_.rules[id];
    for (const Move& move : rule.moves_after({})) {
      const TermId daughter = rule.daughters[move.to.daughter];
      if (kind_of(daughter) == Kind::word) continue;
      unifier_.clear();
      const Frame frame = unifier_.open_frame(rule.tag_count);
      const std::array both{Value{rule.mother, frame}, Value{daughter, frame}};
      const bool is_plain = !is_node(rule.mother) && !is_node(daughter);
      pairs.push_back(is_plain ? store.compound(kGroup, {rule.mother, daughter})
                               : unifier_.freeze_group(restrictor_.apply(unifier_, both)));
    }
  }
  std::ranges::sort(pairs);
  pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
  std::vector<Link> links;
  links.reserve(pairs.size());
  for (const TermId pair : pairs)
    links.push_back({pair, quick_check_.signature_of(store.node(pair).arguments()[0])});
  memory_ += bytes_in(links);
  return family(name).links.emplace(std::move(links));
}

std::size_t Predictor::memory() const {
  return memory_ + goals_.size() * sizeof(Goal) + bytes_in(heads_) + bytes_in_tables(goal_ids_) +
         head_ids_.memory();
}

}  // namespace concord::detail
