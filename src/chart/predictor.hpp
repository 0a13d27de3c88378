// Prediction over complex categories, with restriction and subsumption.
//
// A goal is a restricted category that some item waits for. Through the first daughters of the
// rules that it unifies with, it leads to further goals; the closure of that is worked out once for
// each goal, as a set of bits, so prediction at a position is the union of a few such sets. A rule
// or a phrase is admitted where some goal might unify with its mother. Goals only admit, and never
// bind a variable, which is why no choice of restrictor can change a result.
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

enum class GoalId : std::uint32_t {
  anything,  // A bare variable, which admits everything.
};

/// The mothers that no goal can tell apart.
enum class Head : std::uint32_t { unknown = ~0U };

using GoalSet = BitSet<GoalId>;

class Predictor {
 public:
  Predictor(const GrammarModel& model, const Devices& devices, Unifier& unifier,
            QuickCheck& quick_check, Statistics& statistics);

  const Restrictor& restrictor() const { return restrictor_; }

  /// Of a category that has been restricted.
  GoalId goal_for(TermId restricted);

  Head head_for(Name name, const Signature& signature);
  Head head_of(RuleId rule);

  /// Begins a position, at which nothing is predicted yet.
  void begin(GoalSet& predicted) const;

  /// Adds the goal and all that it leads to. Clears the unifier.
  void predict(GoalId goal, GoalSet& predicted) {
    if (!predicted.contains(goal)) add(goal, predicted);
  }

  bool admits(const GoalSet& predicted, Head head) const {
    return heads_[static_cast<std::size_t>(head)].goals.meets(predicted);
  }

  std::size_t memory() const;

 private:
  struct Goal {
    TermId category;
    Name name;
    Signature signature;
    SparseBitSet<GoalId> subsumers;  // The more general goals.
    std::optional<std::vector<GoalId>> subgoals;
    GoalSet closure;
  };

  struct HeadRecord {
    Name name;
    Signature signature;
    SparseBitSet<GoalId> goals;
  };
  /// A restricted mother and first daughter, as one group so that they keep what they share.
  struct Link {
    TermId pair;
    Signature signature;  // Of the mother.
  };
  /// All that has one name.
  struct Family {
    std::vector<GoalId> goals;
    std::vector<Head> heads;
    std::optional<std::vector<Link>> links;
  };

  Goal& at(GoalId id) { return goals_[static_cast<std::size_t>(id)]; }
  Family& family(Name name);
  void add(GoalId id, GoalSet& predicted);
  GoalSet closure_of(GoalId id);
  const std::vector<GoalId>& subgoals_of(GoalId id);
  const std::vector<Link>& links_of(Name name);

  const GrammarModel& model_;
  const Devices& devices_;
  Unifier& unifier_;
  QuickCheck& quick_check_;
  Statistics& statistics_;
  Restrictor restrictor_;
  std::deque<Goal> goals_;

  boost::unordered_flat_map<TermId, GoalId> goal_ids_;
  std::vector<HeadRecord> heads_;
  InternTable<Head> head_ids_;
  std::vector<Head> rule_heads_;
  std::vector<std::unique_ptr<Family>> families_;  // By name.

  std::size_t memory_ = 0;
};

}  // namespace concord::detail
