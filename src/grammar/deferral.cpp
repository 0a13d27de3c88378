#include "grammar/deferral.hpp"

#include <algorithm>
#include <map>

#include "grammar/builders.hpp"
#include "grammar/index.hpp"
#include "terms/walk.hpp"

namespace concord::detail {
namespace {

// Calls `visit(slot, value, is_finest)` for each slot of a category.
template <typename Visit>
void for_each_slot(const TermStore& store, TermId category, Visit visit) {
  const auto visit_features = [&](Slot slot, Node structure) {
    for (std::size_t i = 0; i < structure.size(); ++i) {
      slot.feature = structure.features()[i];
      visit(slot, structure.arguments()[i], true);
    }
  };
  if (kind_of(category) == Kind::structure) {
    visit_features({name_atom(store, category), 0, 0, kAny}, store.node(category));
  } else if (kind_of(category) == Kind::compound) {
    const Node node = store.node(category);
    for (std::uint32_t i = 0; i < node.size(); ++i) {
      const Slot slot{node.label(), static_cast<std::uint32_t>(node.size()), i, kAny};
      const TermId argument = node.arguments()[i];
      visit(slot, argument, kind_of(argument) != Kind::structure);
      if (kind_of(argument) == Kind::structure) visit_features(slot, store.node(argument));
    }
  }
}

// A hole: a value passes from a slot of a daughter into a slot of the mother.
struct Flow {
  RuleId rule;
  Slot from;
  Slot to;
  bool builds;  // The mother's slot holds more than the hole.
  bool shapes;  // It has the hole's shape, or ends as the hole does.
};

class FlowAnalysis {
 public:
  FlowAnalysis(const TermStore& store, const Rules& rules, const Clauses& clauses, TermId start)
      : store_(store), clauses_(clauses) {
    const Rule query{.mother = kNil, .daughters = {&start, 1}};
    survey(query);
    rules.for_each([&](RuleId, const Rule& rule) { survey(rule); });
    if (has_open_category_ || (has_unnamed_structure_ && has_named_structure_)) return;
    trace({}, query);
    rules.for_each([&](RuleId id, const Rule& rule) { trace(id, rule); });
    block_what_flows_into_blocked_slots();
  }

  // The flows that are joined, in either direction, to one that builds.
  std::vector<Flow> growing_flows() const {
    std::multimap<Slot, const Flow*> touching;
    std::vector<Slot> agenda;
    for (const Flow& flow : flows_) {
      touching.emplace(flow.from, &flow);
      touching.emplace(flow.to, &flow);
      if (flow.builds) agenda.push_back(flow.to);
    }
    std::vector<Flow> result;
    for (SlotSet seen; !agenda.empty();) {
      const Slot slot = agenda.back();
      agenda.pop_back();
      if (!seen.insert(slot).second) continue;
      for (auto [at, end] = touching.equal_range(slot); at != end; ++at) {
        result.push_back(*at->second);
        agenda.insert(agenda.end(), {at->second->from, at->second->to});
      }
    }
    return result;
  }

  // The slots whose shapes matter to some builder.
  SlotSet shaped_slots() const {
    SlotSet shaped = shaping_;
    for (std::size_t before = 0; before != shaped.size();) {
      before = shaped.size();
      for (const Flow& flow : flows_) {
        if (flow.shapes && shaped.contains(flow.to)) shaped.insert(flow.from);
      }
    }
    return shaped;
  }

 private:
  bool is_variable(TermId value) const { return store_.untagged(value) == kAny; }

  bool is_blocked(const Slot& slot) const {
    return blocked_.contains(slot) || slot.feature == kType ||
           (slot.feature != kAny && taken_whole_.contains(slot.whole_argument()));
  }

  // Finds the slots that some daughter constrains outright.
  void survey(const Rule& rule) {
    const auto note = [&](TermId category, bool is_daughter) {
      if (is_constant(category)) return;
      has_open_category_ |= category == kAny || kind_of(category) == Kind::shared;
      if (kind_of(category) == Kind::structure) {
        (name_atom(store_, category) == kAny ? has_unnamed_structure_ : has_named_structure_) =
            true;
        if (!is_daughter) return;
      }
      for_each_slot(store_, category, [&](const Slot& slot, TermId value, bool) {
        if (slot.feature == kAny && kind_of(value) == Kind::shared) taken_whole_.insert(slot);
        if (is_daughter && !is_variable(value)) blocked_.insert(slot);
      });
    };
    note(rule.mother, false);
    for (const TermId daughter : rule.daughters) note(daughter, true);
  }

  // Blocks the slots whose variables join daughters, and records where the others go.
  void trace(RuleId id, const Rule& rule) {
    for (std::size_t i = 0; i < rule.daughters.size(); ++i) {
      for_each_slot(store_, rule.daughters[i], [&](const Slot& slot, TermId value, bool) {
        if (kind_of(value) != Kind::shared || is_blocked(slot)) return;
        const std::optional<std::vector<TermId>> carriers = built_from(rule, value, slot);
        if (!carriers || is_repeated(rule, i) || uses_in_daughters(rule, value) > 1) {
          blocked_.insert(slot);
          return;
        }
        for_each_slot(store_, rule.mother, [&](const Slot& target, TermId held, bool is_finest) {
          const auto is_held = [&](TermId carrier) { return holds(held, carrier); };
          if (is_finest && std::ranges::any_of(*carriers, is_held)) {
            flows_.push_back({id, slot, target, held != value, tail_of(store_, held) == value});
          }
        });
      });
    }
  }

  // The hole and all that the rule's builders make of it. Nothing, if any other goal sees those.
  std::optional<std::vector<TermId>> built_from(const Rule& rule, TermId hole, const Slot& slot) {
    std::vector<TermId> carriers{hole};
    for (std::size_t i = 0; i < carriers.size(); ++i) {
      for (const RuleGoal& goal : rule.goals) {
        if (!holds(goal.term, carriers[i])) continue;
        const std::optional<Builder> builder = as_builder(store_, clauses_, goal.term);
        if (!builder || !only_builds(rule, goal, builder->output)) return std::nullopt;
        if (std::ranges::count(builder->shaping, hole) > 0) shaping_.insert(slot);
        if (std::ranges::count(carriers, builder->output) == 0) carriers.push_back(builder->output);
      }
    }
    return carriers;
  }

  // The output must be new, or the goal is a test. No other kind of goal may choose an input, since
  // its answers might coincide on stand-ins alone.
  bool only_builds(const Rule& rule, const RuleGoal& goal, TermId output) const {
    if (uses_in_daughters(rule, output) > 0) return false;
    return std::ranges::none_of(rule.goals, [&](const RuleGoal& other) {
      if (&other == &goal) return false;
      const std::optional<Builder> builder = as_builder(store_, clauses_, other.term);
      if (builder)
        return builder->output == output || (&other < &goal && holds(other.term, output));
      return std::ranges::any_of(tags_in(store_, goal.term), [&](TermId variable) {
        return holds(other.term, variable) && uses_in_daughters(rule, variable) == 0;
      });
    });
  }

  static bool is_repeated(const Rule& rule, std::size_t daughter) {
    const auto has_it = [&](DaughterRange loop) { return loop.contains(daughter); };
    return rule.order != nullptr && std::ranges::any_of(rule.order->loops, has_it);
  }

  bool holds(TermId term, TermId variable) const {
    if (store_.tag_count(term) <= store_.node(variable).tag()) return false;
    if (is_variable(term)) return term == variable;
    const std::vector<TermId> tags = tags_in(store_, term);
    return std::ranges::find(tags, variable) != tags.end();
  }

  int uses_in_daughters(const Rule& rule, TermId variable) const {
    int uses = 0;
    for (const TermId daughter : rule.daughters) {
      for_each_slot(store_, daughter, [&](const Slot&, TermId value, bool is_finest) {
        if (is_finest && holds(value, variable)) ++uses;
      });
    }
    return uses;
  }

  void block_what_flows_into_blocked_slots() {
    for (std::size_t before = 0; before != flows_.size();) {
      before = flows_.size();
      for (const Flow& flow : flows_) {
        if (is_blocked(target_of(flow))) blocked_.insert(flow.from);
      }
      std::erase_if(flows_, [&](const Flow& flow) { return is_blocked(flow.from); });
    }
    for (Flow& flow : flows_) flow.to = target_of(flow);
  }

  // A feature of an argument that is passed on whole can be deferred only with that argument.
  Slot target_of(const Flow& flow) const {
    return is_blocked(flow.to) && flow.to.arity > 0 ? flow.to.whole_argument() : flow.to;
  }

  const TermStore& store_;
  const Clauses& clauses_;
  SlotSet blocked_;
  SlotSet shaping_;
  SlotSet taken_whole_;
  std::vector<Flow> flows_;
  bool has_open_category_ = false;
  bool has_unnamed_structure_ = false;
  bool has_named_structure_ = false;
};

}  // namespace

Deferral::Deferral(const TermStore& store, const Rules& rules, const Clauses& clauses,
                   TermId start) {
  const FlowAnalysis analysis(store, rules, clauses, start);
  for (const Flow& flow : analysis.growing_flows()) {
    slots_.insert({flow.from, flow.to});
    rules_with_holes_.insert(flow.rule);
  }
  for (const Slot& slot : analysis.shaped_slots()) {
    if (slots_.contains(slot)) shaped_.insert(slot);
  }
}

TermId Deferral::strip(Unifier& unifier, TermId category) const {
  if (empty() || !is_node(category) || kind_of(category) == Kind::set) return category;
  const Unifier::Mark mark = unifier.mark();
  const TermId name = name_atom(unifier.store(), category);
  Value stripped = unifier.instantiate(category);
  if (unifier.store().is_compound(category, kWaiting)) {
    const Parts parts = unifier.parts(stripped);
    stripped = unifier.compound(
        kWaiting, {strip_category(unifier, parts[0], name), parts[1], parts[2], parts[3]});
  } else {
    stripped = strip_category(unifier, stripped, name);
  }
  const TermId result = unifier.freeze(stripped);
  unifier.undo(mark);
  return result;
}

Value Deferral::strip_category(Unifier& unifier, Value category, TermId name) const {
  if (kind_of(category.term) != Kind::compound)
    return strip_features(unifier, category, {name, 0, 0, kAny});
  const Parts parts = unifier.parts(category);
  std::vector<Value> arguments;
  for (std::uint32_t i = 0; i < parts.size(); ++i) {
    const Slot slot{name, static_cast<std::uint32_t>(parts.size()), i, kAny};
    arguments.push_back(slots_.contains(slot) ? left_in(unifier, slot, parts[i])
                                              : strip_features(unifier, parts[i], slot));
  }
  return unifier.compound(name, arguments);
}

Value Deferral::left_in(Unifier& unifier, const Slot& slot, Value value) const {
  return shaped_.contains(slot) ? stand_in_for(unifier, value) : Value{};
}

Value Deferral::strip_features(Unifier& unifier, Value structure, Slot slot) const {
  const Value resolved = unifier.resolve(structure);
  if (kind_of(resolved.term) != Kind::structure) return structure;
  const Parts parts = unifier.parts(resolved);
  std::vector<TermId> features;
  std::vector<Value> values;
  bool has_changed = false;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    slot.feature = parts.features()[i];
    const bool is_deferred = slots_.contains(slot);
    has_changed = has_changed || is_deferred;
    if (is_deferred && !shaped_.contains(slot)) continue;
    features.push_back(slot.feature);
    values.push_back(is_deferred ? stand_in_for(unifier, parts[i]) : parts[i]);
  }
  if (!has_changed) return structure;
  // Only an entry made at look-up, which the analysis never saw, can share such a structure.
  if (resolved != structure) throw DeferralFailed{};
  return unifier.structure(parts.label(), features, values);
}

}  // namespace concord::detail
