// The lazy rule automaton.
//
// A state is a set of partly matched rules that have all read the same daughters, together with the
// mothers that those daughters finish. Reading a category leads to the next state. A transition is
// worked out, by unification, the first time that it is needed, and is a table look-up after that.
// Each sequence of daughters has one path from the root, so no tree can be built twice.
//
// The order of everything in a state depends only on the daughters, never on what else has been
// parsed, so neither does the order of trees. It belongs to one thread.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "chart/predictor.hpp"
#include "chart/probe_learner.hpp"
#include "chart/slice.hpp"
#include "grammar/matcher.hpp"
#include "terms/block_freezer.hpp"

namespace concord::detail {

enum class StateId : std::uint32_t {
  dead,  // No rule reads these daughters.
  root,  // Every rule, before its first daughter.
};

enum class CategoryId : std::uint32_t {};
enum class GroupId : std::uint32_t {};

/// Something that can be read: a phrase's category, or a token.
struct Category {
  TermId term;
  /// The names of the daughters that may read it: its own and the open one, or a token's spellings.
  std::array<Name, 2> names;
  Head head = Head::unknown;
  std::optional<StateId> after_root;  // The commonest transition, kept out of the table.
  std::uint64_t empty_bit = 0;  // A bit of its own, for the first categories that are found empty.
};

/// A mother that a state finishes.
struct Finish {
  CategoryId category;
  RuleId rule;
  TermId mother;          // With its deferred values, as far as the rule itself gives them.
  std::uint32_t ordinal;  // Among those of the state.
};

/// The members of a state whose next daughters have one name.
struct Group {
  Name name;
  Slice members;
  Slice heads;
  std::optional<Slice> goals;
  std::uint64_t refused_empties = 0;  // By their bits.
};

class Automaton {
 public:
  Automaton(const GrammarModel& model, const Devices& devices, Unifier& unifier, GoalRunner* goals,
            QuickCheck& quick_check, Predictor& predictor, Statistics& statistics);

  /// The category of a mother or an entry, without its deferred values.
  CategoryId category_of(TermId mother);
  CategoryId category_of_token(TermId spelling, TermId other_spelling);
  const Category& operator[](CategoryId id) const {
    return categories_[static_cast<std::size_t>(id)];
  }

  /// Clears the unifier.
  StateId read(StateId state, CategoryId category) {
    if (state == StateId::root) {
      if (const std::optional<StateId> next = (*this)[category].after_root) return hit(*next);
    } else if (const auto found = transitions_.find(pair_key(state, category));
               found != transitions_.end()) {
      return hit(found->second);
    }
    return add_transition(state, category);
  }

  /// Whether the quick check shows at once that no member of the group can read the category. For a
  /// small group that is cheaper than a look-up, and keeps most dead ends out of the table.
  bool refuses(GroupId group, CategoryId category);

  /// The same for the category of an empty phrase. Those are few, and offered to every item, so
  /// each group remembers which it has refused.
  bool refuses_empty(GroupId group, CategoryId category) {
    return ((*this)[group].refused_empties & (*this)[category].empty_bit) != 0 ||
           learn_refusal(group, category);
  }

  /// The numbers of a state's groups. The root has none: ask it to read.
  Slice groups(StateId state) const { return at(state).groups; }
  const Group& operator[](GroupId id) const { return groups_[static_cast<std::size_t>(id)]; }
  std::span<const Head> heads(const Group& group) const { return group.heads.of(heads_); }

  /// What the members of a group wait for, restricted. Clears the unifier.
  std::span<const GoalId> goals(GroupId group);

  /// Valid until the next transition is added.
  std::span<const Finish> finishes(StateId state) const { return at(state).finishes.of(finishes_); }

  Matcher& matcher() { return matcher_; }
  std::span<const Partial> members(GroupId group) const {
    return (*this)[group].members.of(members_);
  }

  /// The rule that was matched last, which is the one to blame if that throws.
  RuleId current_rule() const { return current_rule_; }

  std::size_t memory() const;

 private:
  /// The number of the signature of a member that can read nothing.
  static constexpr std::uint32_t kImpossible = 1;

  struct State {
    Slice groups;
    Slice finishes;
  };
  struct NamedPartial {
    Name name;
    Partial partial;
  };
  /// What can be said of a step's daughter before its variables are bound.
  struct Pattern {
    Signature signature;
    Slice bound_sites;
  };
  struct BoundSite {
    std::uint32_t binding;  // Which of the step's carried values stands there.
    QuickCheck::Site site;
    Path path;  // To the part of that value which does, if not the whole.
  };

  const State& at(StateId id) const { return states_[static_cast<std::size_t>(id)]; }
  StateId hit(StateId next) {
    ++statistics_.cache_hits;
    return next;
  }
  bool learn_refusal(GroupId group, CategoryId category);
  CategoryId add_category(TermId term, std::array<Name, 2> names);
  StateId add_transition(StateId state, CategoryId category);
  void advance_group(Slice members, TermId term, CategoryId category);
  Slice root_members(Name name);
  std::size_t first_new_finish(CategoryId category);
  void add_finish(RuleId rule, TermId mother);
  void add_successor(Partial partial);
  StateId intern_state();
  bool is_being_built(StateId state) const;
  Slice add_members(std::span<const NamedPartial> members);
  Name name_awaited_by(Partial partial);
  const Signature& signature_of(std::uint32_t member);
  const Pattern& pattern_of(StepId step);
  GoalId goal_of(Partial partial);

  // In whole_rules.cpp.
  void advance_whole(std::uint32_t member, TermId category);
  CategoryId category_of_packed(TermId term);
  void add_passed_values(StepId id, std::span<const QuickCheck::Occurrence> variables);
  const Signature& passed_signature(TermId value, QuickCheck::Site site);
  void adopt_probes();

  const GrammarModel& model_;
  const Devices& devices_;
  Unifier& unifier_;
  QuickCheck& quick_check_;
  Predictor& predictor_;
  Statistics& statistics_;
  Matcher matcher_;

  // Only for a grammar in TDL.
  std::unique_ptr<BlockFreezer> packer_;
  std::unique_ptr<ProbeLearner> learner_;
  std::vector<std::pair<std::uint64_t, Signature>> passed_signatures_;  // The latest, by hash.
  std::vector<TermId> packed_mothers_;  // By rule, if values are left out.

  std::vector<Category> categories_;
  std::vector<Signature> category_signatures_;
  std::uint64_t next_empty_bit_ = 1;
  boost::unordered_flat_map<TermId, CategoryId> category_ids_;

  std::vector<State> states_;
  InternTable<StateId> state_ids_;
  boost::unordered_flat_map<std::uint64_t, StateId> transitions_;
  boost::unordered_flat_map<Name, Slice> root_groups_;
  std::vector<Group> groups_;
  std::vector<Partial> members_;
  std::vector<std::uint32_t> signature_numbers_;  // By member: 0 for none, or not yet known.
  std::vector<Signature> signatures_;
  std::vector<Head> heads_;
  std::vector<GoalId> goals_;
  std::vector<Finish> finishes_;
  boost::unordered_flat_map<StepId, Pattern> patterns_;
  std::vector<BoundSite> bound_sites_;
  boost::unordered_flat_map<std::uint64_t, GoalId> goal_ids_;  // By step and bindings.

  // The state that is being built.
  std::vector<NamedPartial> new_members_;
  std::vector<Finish> new_finishes_;
  std::vector<std::uint32_t> first_new_finishes_;  // By category.
  std::vector<Partial> successors_;
  RuleId current_rule_{};
};

}  // namespace concord::detail
