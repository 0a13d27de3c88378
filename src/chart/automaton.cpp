#include "chart/automaton.hpp"

#include <algorithm>

#include "grammar/general_mothers.hpp"
#include "grammar/tdl_grammar.hpp"

namespace concord::detail {
namespace {

template <typename T>
void add_once(std::vector<T>& all, std::size_t first, T value) {
  if (std::find(all.begin() + static_cast<std::ptrdiff_t>(first), all.end(), value) == all.end())
    all.push_back(value);
}

}  // namespace

Automaton::Automaton(const GrammarModel& model, const Devices& devices, Unifier& unifier,
                     GoalRunner* goals, QuickCheck& quick_check, Predictor& predictor,
                     Statistics& statistics)
    : model_(model),
      devices_(devices),
      unifier_(unifier),
      quick_check_(quick_check),
      predictor_(predictor),
      statistics_(statistics),
      matcher_(model.rules, unifier, goals),
      states_(2),
      signatures_{Signature(), Signature::impossible()} {
  if (model.tdl) {
    packer_ = std::make_unique<BlockFreezer>(
        unifier.store(), devices.deferral ? &model.tdl->omitted_for_packing : nullptr);
    learner_ = std::make_unique<ProbeLearner>(unifier);
    packed_mothers_ =
        devices.deferral ? general_mothers(model, unifier.store()) : std::vector<TermId>();
  }
  for (const RuleId rule : model.index.empty_rules()) {
    for (const TermId mother : matcher_.empty_mothers(rule)) add_finish(rule, mother);
  }
  finishes_ = new_finishes_;
  states_.back().finishes = added_since(0, finishes_);
}

CategoryId Automaton::category_of(TermId mother) {
  if (const auto found = category_ids_.find(mother); found != category_ids_.end())
    return found->second;
  if (packer_) {
    unifier_.clear();
    const CategoryId id = category_of_packed(
        packer_->freeze(unifier_, unifier_.instantiate(mother)).value_or(mother));
    return category_ids_[mother] = id;
  }
  TermId stripped = without_choices(unifier_, mother);
  if (devices_.deferral) stripped = model_.deferral.strip(unifier_, stripped);
  const CategoryId id =
      stripped != mother
          ? category_of(stripped)
          : add_category(mother, {model_.index.name_of(unifier_.store(), mother), Name::open});
  return category_ids_[mother] = id;
}

CategoryId Automaton::category_of_token(TermId spelling, TermId other_spelling) {
  TermStore& store = unifier_.store();
  const TermId term = store.compound(kGroup, {spelling, other_spelling});
  if (const auto found = category_ids_.find(term); found != category_ids_.end())
    return found->second;
  return category_ids_[term] = add_category(term, {model_.index.name_of(store, spelling),
                                                   model_.index.name_of(store, other_spelling)});
}

CategoryId Automaton::add_category(TermId term, std::array<Name, 2> names) {
  categories_.push_back({term, names});
  category_signatures_.push_back(model_.index.is_word(names[0]) ? Signature()
                                                                : quick_check_.signature_of(term));
  if (!model_.index.is_word(names[0]))
    categories_.back().head = predictor_.head_for(names[0], category_signatures_.back());
  return CategoryId{static_cast<std::uint32_t>(categories_.size() - 1)};
}

StateId Automaton::add_transition(StateId state, CategoryId id) {
  ++statistics_.cache_misses;
  new_members_.clear();
  new_finishes_.clear();
  const Category category = (*this)[id];
  const auto advance = [&](Name name, TermId term) {
    if (state == StateId::root) return advance_group(root_members(name), term, id);
    const std::span<const Group> own = groups(state).of(groups_);
    const auto group = std::ranges::lower_bound(own, name, {}, &Group::name);
    if (group != own.end() && group->name == name) advance_group(group->members, term, id);
  };
  if (model_.index.is_word(category.names[0])) {
    const std::span<const TermId> spellings = unifier_.store().node(category.term).arguments();
    advance(category.names[0], spellings[0]);
    if (spellings[1] != spellings[0]) advance(category.names[1], spellings[1]);
  } else if (category.names[0] == Name::open) {
    for (std::uint32_t name = 0; name < model_.index.category_names(); ++name)
      advance(Name{name}, category.term);
  } else {
    for (const Name name : category.names) advance(name, category.term);
  }
  const StateId next = intern_state();
  if (learner_ && learner_->has_batch()) adopt_probes();
  if (state != StateId::root) return transitions_[pair_key(state, id)] = next;
  categories_[static_cast<std::size_t>(id)].after_root = next;
  return next;
}

bool Automaton::refuses(GroupId group, CategoryId category) {
  constexpr std::size_t kLargestGroup = 8;
  const Slice members = (*this)[group].members;
  if (!devices_.quick_check || (members.size() > kLargestGroup && !packer_) ||
      !is_node((*this)[category].term))
    return false;
  const Signature& signature = category_signatures_[static_cast<std::size_t>(category)];
  for (std::uint32_t i = members.first; i < members.end; ++i) {
    if (!signature_of(i).clashes_with(signature)) return false;
  }
  statistics_.unifications_filtered += members.size();
  return true;
}

bool Automaton::learn_refusal(GroupId group, CategoryId category) {
  if (!refuses(group, category)) return false;
  std::uint64_t& bit = categories_[static_cast<std::size_t>(category)].empty_bit;
  if (bit == 0) bit = std::exchange(next_empty_bit_, next_empty_bit_ << 1U);
  groups_[static_cast<std::size_t>(group)].refused_empties |= bit;
  return true;
}

void Automaton::advance_group(Slice members, TermId term, CategoryId category) {
  const Signature signature = category_signatures_[static_cast<std::size_t>(category)];
  const bool is_checked = devices_.quick_check && is_node(term);
  for (std::uint32_t i = members.first; i < members.end; ++i) {
    if (is_checked && signature_of(i).clashes_with(signature)) {
      ++statistics_.unifications_filtered;
      continue;
    }
    current_rule_ = matcher_.step(members_[i].step).rule;
    if (packer_) {
      if (is_node(term)) advance_whole(i, term);
      continue;
    }
    ++statistics_.unifications;
    successors_.clear();
    const Matcher::Outcome outcome = matcher_.advance(members_[i], term, successors_);
    if (!outcome.matched) ++statistics_.unifications_failed;
    for (const Partial successor : successors_) add_successor(successor);
    for (const TermId mother : outcome.mothers) add_finish(current_rule_, mother);
  }
}

Slice Automaton::root_members(Name name) {
  if (model_.index.rules_opening_with(name).empty()) return {};
  if (const auto found = root_groups_.find(name); found != root_groups_.end()) return found->second;
  std::vector<Partial> openings;
  for (const RuleId rule : model_.index.rules_opening_with(name)) matcher_.open(rule, openings);
  std::vector<NamedPartial> members;
  for (const Partial partial : openings) {
    if (model_.index.name_of(unifier_.store(), matcher_.step(partial.step).daughter) == name)
      members.push_back({name, partial});
  }
  return root_groups_[name] = add_members(members);
}

Name Automaton::name_awaited_by(Partial partial) {
  const TermId daughter = matcher_.step(partial.step).daughter;
  const Name name = model_.index.name_of(unifier_.store(), daughter);
  if (name != Name::open || partial.bindings == kAny || kind_of(daughter) != Kind::shared ||
      packer_)
    return name;
  unifier_.clear();
  return model_.index.name_of(unifier_.store(),
                              unifier_.freeze({daughter, matcher_.load(partial)}));
}

void Automaton::add_successor(Partial partial) {
  // Only a rule that is no plain sequence can come to one step by two ways.
  const RuleId rule = matcher_.step(partial.step).rule;
  if (model_.rules[rule].order != nullptr &&
      std::ranges::find(new_members_, partial, &NamedPartial::partial) != new_members_.end()) {
    if (devices_.deferral && model_.deferral.has_holes(rule)) throw DeferralFailed{};
    return;
  }
  new_members_.push_back({name_awaited_by(partial), partial});
}

// What is remembered may be from an earlier transition, so it counts only if it still fits.
std::size_t Automaton::first_new_finish(CategoryId category) {
  const auto index = static_cast<std::size_t>(category);
  if (index >= first_new_finishes_.size()) first_new_finishes_.resize(index + 1);
  std::uint32_t& first = first_new_finishes_[index];
  if (first >= new_finishes_.size() || new_finishes_[first].category != category) {
    first = static_cast<std::uint32_t>(new_finishes_.size());
  }
  return first;
}

// Rules that build the same mother give one tree, which has the greatest of their weights.
void Automaton::add_finish(RuleId id, TermId mother) {
  const Finish finish{category_of(mother), id, mother,
                      static_cast<std::uint32_t>(new_finishes_.size())};
  const TermStore& store = unifier_.store();
  for (Finish& other : std::span(new_finishes_).subspan(first_new_finish(finish.category))) {
    if (other.category != finish.category) continue;
    const Deferral& deferral = model_.deferral;
    if (devices_.deferral && (deferral.has_holes(id) || deferral.has_holes(other.rule))) {
      const bool may_coincide = deferral.has_stand_ins() || store.is_pending(mother) ||
                                store.is_pending(other.mother) ||
                                unifiable(unifier_, mother, other.mother);
      if (may_coincide) throw DeferralFailed{};
    } else if (other.mother == mother) {
      if (model_.rules[id].weight > model_.rules[other.rule].weight) other = finish;
      return;
    }
  }
  new_finishes_.push_back(finish);
}

StateId Automaton::intern_state() {
  if (new_members_.empty() && new_finishes_.empty()) return StateId::dead;
  if (!std::ranges::is_sorted(new_members_, {}, &NamedPartial::name)) {
    std::ranges::stable_sort(new_members_, {}, &NamedPartial::name);
  }
  Hasher hasher;
  for (const auto& [name, partial] : new_members_) hasher.add(partial.step).add(partial.bindings);
  for (const Finish& finish : new_finishes_) hasher.add(finish.rule).add(finish.mother);
  const auto matches = [this](StateId state) { return is_being_built(state); };
  if (const auto known = state_ids_.find(hasher.hash(), matches)) return *known;

  const std::size_t first_group = groups_.size();
  for (std::span<const NamedPartial> rest = new_members_; !rest.empty();) {
    const Name name = rest.front().name;
    const std::size_t first_head = heads_.size();
    std::size_t size = 0;
    for (; size < rest.size() && rest[size].name == name; ++size) {
      add_once(heads_, first_head, predictor_.head_of(matcher_.step(rest[size].partial.step).rule));
    }
    groups_.push_back({name, add_members(rest.first(size)), added_since(first_head, heads_)});
    rest = rest.subspan(size);
  }
  const std::size_t first_finish = finishes_.size();
  finishes_.insert(finishes_.end(), new_finishes_.begin(), new_finishes_.end());
  const StateId added{static_cast<std::uint32_t>(states_.size())};
  states_.push_back({added_since(first_group, groups_), added_since(first_finish, finishes_)});
  state_ids_.insert(hasher.hash(), added);
  return added;
}

bool Automaton::is_being_built(StateId state) const {
  const std::span<const Group> own = groups(state).of(groups_);
  const Slice members =
      own.empty() ? Slice{} : Slice{own.front().members.first, own.back().members.end};
  const auto identity = [](const Finish& finish) { return pair_key(finish.rule, finish.mother); };
  return std::ranges::equal(members.of(members_), new_members_, {}, {}, &NamedPartial::partial) &&
         std::ranges::equal(finishes(state), new_finishes_, {}, identity, identity);
}

Slice Automaton::add_members(std::span<const NamedPartial> members) {
  const std::size_t first = members_.size();
  for (const NamedPartial& member : members) {
    members_.push_back(member.partial);
    signature_numbers_.push_back(0);
  }
  return added_since(first, members_);
}

const Signature& Automaton::signature_of(std::uint32_t member) {
  std::uint32_t& number = signature_numbers_[member];
  if (number != 0) return signatures_[number];
  const Partial partial = members_[member];
  const Pattern& pattern = pattern_of(partial.step);
  number = static_cast<std::uint32_t>(signatures_.size());
  Signature& signature = signatures_.emplace_back(pattern.signature);
  const TermStore& store = unifier_.store();
  for (const auto& [binding, site, path] : pattern.bound_sites.of(bound_sites_)) {
    TermId value = store.node(partial.bindings).arguments()[binding];
    for (const TermId feature : path) {
      value = store.untagged(value);
      value = kind_of(value) == Kind::structure ? store.node(value).value_of(feature) : kAny;
    }
    if (packer_) {
      signature |= passed_signature(value, site);
    } else {
      quick_check_.sign(value, site, signature);
    }
  }
  return signature;
}

const Automaton::Pattern& Automaton::pattern_of(StepId step) {
  const auto [entry, is_new] = patterns_.try_emplace(step);
  Pattern& pattern = entry->second;
  if (!is_new) return pattern;
  std::vector<QuickCheck::Occurrence> variables;
  quick_check_.sign(matcher_.step(step).daughter, QuickCheck::Site::root, pattern.signature,
                    &variables);
  const std::span<const TermId> carried =
      packer_ ? std::span<const TermId>() : matcher_.carried(step);
  const std::size_t first = bound_sites_.size();
  if (packer_) add_passed_values(step, variables);
  for (const QuickCheck::Occurrence variable : variables) {
    for (std::uint32_t i = 0; i < carried.size(); ++i) {
      if (unifier_.store().node(carried[i]).tag() == variable.tag)
        bound_sites_.push_back({i, variable.site});
    }
  }
  pattern.bound_sites = added_since(first, bound_sites_);
  return pattern;
}

std::span<const GoalId> Automaton::goals(GroupId id) {
  Group& group = groups_[static_cast<std::size_t>(id)];
  if (!group.goals) {
    const std::size_t first = goals_.size();
    if (devices_.prediction && !model_.index.is_word(group.name)) {
      for (const Partial member : group.members.of(members_))
        add_once(goals_, first, goal_of(member));
    }
    group.goals = added_since(first, goals_);
  }
  return group.goals->of(goals_);
}

GoalId Automaton::goal_of(Partial partial) {
  const TermId daughter = matcher_.step(partial.step).daughter;
  if (!is_node(daughter)) return predictor_.goal_for(daughter);
  // Few of the bindings outlast restriction, and without the others most partials are alike.
  if (packer_) partial.bindings = kAny;
  if (partial.bindings != kAny) {
    const std::span<const TermId> all = unifier_.store().node(partial.bindings).arguments();
    boost::container::small_vector<TermId, 32> kept(all.size());
    for (const auto& [binding, site, path] :
         pattern_of(partial.step).bound_sites.of(bound_sites_)) {
      if (quick_check_.is_restricted(site)) kept[binding] = all[binding];
    }
    partial.bindings = unifier_.store().compound(kGroup, {kept.data(), kept.size()});
  }
  const std::uint64_t key = pair_key(partial.step, partial.bindings);
  if (const auto known = goal_ids_.find(key); known != goal_ids_.end()) return known->second;
  unifier_.clear();
  const Value awaited{daughter, matcher_.load(partial)};
  return goal_ids_[key] = predictor_.goal_for(predictor_.restrictor().apply(unifier_, awaited));
}

std::size_t Automaton::memory() const {
  return bytes_in(categories_, category_signatures_, states_, groups_, members_, signature_numbers_,
                  signatures_, heads_, goals_, finishes_, bound_sites_) +
         bytes_in_tables(category_ids_, transitions_, root_groups_, patterns_, goal_ids_) +
         state_ids_.memory() + matcher_.memory() + (packer_ ? packer_->memory() : 0);
}

}  // namespace concord::detail
