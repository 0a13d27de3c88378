// Clauses: a grammar's templates, tables, lexical rules, rule schemata and helpers.
#pragma once

#include <cstdint>
#include <set>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include <boost/unordered/unordered_flat_map.hpp>

#include "terms/unifier.hpp"
#include "text/source.hpp"

namespace concord::detail {

/// The index of a goal in its clause, or of none.
using GoalIndex = std::uint32_t;
inline constexpr GoalIndex kProceed = ~0U;

/// The body of a clause is a graph of goals: each says where to go once it has succeeded.
struct Goal {
  enum class Action : std::uint8_t {
    call,    // `term` names a predicate.
    equate,  // `term` is a compound whose two arguments unify.
    choose,  // Go to `next`, and later to `alternative`.
    fail,
    cut,          // To the call of the clause, or else to the condition that `alternative` began.
    commit,       // Drop the choice that the goal `alternative` made, and all that were made since.
    soft_commit,  // Drop that choice alone.
  };

  Action action;
  TermId term = kAny;
  GoalIndex next = kProceed;
  GoalIndex alternative = kProceed;
  Place place = Place::nowhere;
};

/// The head and the terms of the goals have one numbering of tags between them.
struct Clause {
  TermId head = kAny;
  std::uint32_t tag_count = 0;
  Place place = Place::nowhere;
  GoalIndex first_goal = kProceed;
  std::vector<Goal> goals;
  TermId body = kAny;           // The goals as a term: see control.hpp. A fact may have none.
  std::uint32_t shrinking = 0;  // A bit for each argument on whose parts it recurses.
  /// Of a `word/2` clause: its goals are those of a rule, and may wait. See goal_runner.hpp.
  bool is_from_rule = false;

  bool is_fact() const { return first_goal == kProceed; }
};

/// A name and an arity.
enum class PredicateId : std::uint64_t {};

constexpr PredicateId predicate_id(TermId name, std::size_t arity) {
  return PredicateId{pair_key(name, arity)};
}
constexpr TermId functor_of(PredicateId id) {
  return TermId{static_cast<std::uint32_t>(static_cast<std::uint64_t>(id) >> 32U)};
}
constexpr std::size_t arity_of(PredicateId id) { return static_cast<std::uint32_t>(id); }

/// As `name/2`.
std::string indicator(const TermStore& store, PredicateId id);

/// Of a head or a goal.
PredicateId predicate_of(const TermStore& store, TermId term);

class Predicate {
 public:
  using Entry = std::pair<TermId, std::uint32_t>;  // A key, and the number of a clause.

  /// The clauses that a goal might match, in their order.
  class Candidates {
   public:
    Candidates() = default;
    Candidates(const Predicate& owner, std::span<const Entry> keyed, std::span<const Entry> open)
        : clauses_(owner.clauses_.data()), keyed_(keyed), open_(open) {}

    std::size_t size() const { return keyed_.size() + open_.size(); }
    const Clause& take();

   private:
    const Clause* clauses_ = nullptr;
    std::span<const Entry> keyed_;
    std::span<const Entry> open_;
  };

  std::span<const Clause> clauses() const { return clauses_; }

  /// Uses whichever bound argument leaves the fewest.
  Candidates candidates(Unifier& unifier, Value goal) const;

 private:
  friend class Clauses;

  struct ArgumentIndex {
    std::span<const Entry> with(TermId key) const;

    std::vector<Entry> entries;  // Sorted. A variable's key is kAny.
    std::size_t open = 0;        // How many of them have that key.
    boost::unordered_flat_map<TermId, std::pair<std::uint32_t, std::uint32_t>>
        runs;  // If there are many.
  };

  void index(const TermStore& store);

  std::vector<Clause> clauses_;
  std::vector<Entry> all_;
  std::vector<ArgumentIndex> by_argument_;
};

/// Safe to share between threads once it is indexed.
class Clauses {
 public:
  void add(const TermStore& store, Clause clause);

  /// Makes calls of the predicate fail, where they would be errors for want of any clause.
  void declare(PredicateId id) { declared_.insert(id); }
  bool is_declared(PredicateId id) const { return declared_.contains(id); }

  /// Indexes the predicates that have grown. A solver needs this done first.
  void index(const TermStore& store);

  bool empty() const { return predicates_.empty(); }
  const Predicate* find(PredicateId id) const;

  /// Calls `visit(predicate)` for each, in the order of their first clauses.
  template <typename Visit>
  void for_each(Visit visit) const {
    for (const Predicate& predicate : predicates_) visit(predicate);
  }

 private:
  std::vector<Predicate> predicates_;
  boost::unordered_flat_map<PredicateId, std::size_t> numbers_;
  std::set<PredicateId> declared_;
};

}  // namespace concord::detail
