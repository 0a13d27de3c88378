// Prediction over complex categories, with restriction and subsumption.
//
// A goal is a restricted category that some item waits for. A head is the restricted mother of some
// rules. A goal admits the heads that it unifies with, and, through their first daughters, further
// goals; the closure of that is worked out once for each goal and kept as a set of bits. So at a
// position, prediction is the union of a few such sets. Goals only admit rules and never bind their
// variables, which is why no choice of restrictor can change a result.
//
// It belongs to one thread.
#pragma once

#include <cstdint>
#include <deque>
#include <span>
#include <vector>

#include "chart/bit_set.hpp"
#include "chart/devices.hpp"
#include "chart/quick_check.hpp"
#include "concord/forest.hpp"

namespace concord::detail {

enum class GoalId : std::uint32_t {};

/// The first heads are the category names, which stand for rules whose features are not worth
/// predicting: lexical entries, and mothers that are atoms.
enum class Head : std::uint32_t {};

using HeadSet = BitSet<Head>;

class Predictor {
 public:
  Predictor(const GrammarModel& model, const Devices& devices, Unifier& unifier,
            QuickCheck& quick_check, Statistics& statistics);

  Head head_of(RuleId rule) const { return heads_[static_cast<std::size_t>(rule)]; }
  static Head head_of(Name name) { return Head{static_cast<std::uint32_t>(name)}; }

  const Restrictor& restrictor() const { return restrictor_; }

  /// Of a category that has been restricted.
  GoalId goal_for(TermId restricted);

  /// Begins a position, at which nothing is predicted yet.
  void begin(HeadSet& predicted);

  /// Adds the heads that the goal admits to those of the position. Clears the unifier.
  void predict(GoalId goal, HeadSet& predicted) {
    if (at(goal).position != position_) add(goal, predicted);
  }

  std::size_t memory() const { return memory_; }

 private:
  struct Goal {
    TermId category;
    Name name;
    Signature signature;
    std::vector<GoalId> subsumers;  // The more general goals.
    bool is_expanded = false;
    std::vector<Head> heads;
    std::vector<GoalId> subgoals;
    HeadSet closure;
    std::uint64_t position = 0;  // The last at which it was asked for.
    std::uint64_t walk = 0;      // The last closure that reached it.
  };
  /// A restricted mother and first daughter, as one group so that they keep what they share.
  struct Link {
    TermId pair;
    Head head;
    Signature signature;  // Of the mother.
  };
  struct Family {
    std::vector<GoalId> goals;
    std::optional<std::vector<Link>> links;
  };

  Goal& at(GoalId id) { return goals_[static_cast<std::size_t>(id)]; }
  void add(GoalId id, HeadSet& predicted);
  HeadSet closure_of(GoalId id);
  void expand(GoalId id);
  void follow_links(GoalId id, Name name);
  const std::vector<Link>& links_of(Name name);

  const GrammarModel& model_;
  const Devices& devices_;
  Unifier& unifier_;
  QuickCheck& quick_check_;
  Statistics& statistics_;
  Restrictor restrictor_;
  std::vector<Head> heads_;  // By rule.
  std::size_t head_count_;
  std::deque<Goal> goals_;
  boost::unordered_flat_map<TermId, GoalId> goal_ids_;
  std::vector<Family> families_;  // By name.
  std::uint64_t position_ = 0;
  std::uint64_t walk_ = 0;
  std::size_t memory_ = 0;
};

}  // namespace concord::detail
