// Pure clauses: a grammar's templates, tables, lexical rules and rule schemata.
#pragma once

#include <cstdint>
#include <span>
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

  bool is_fact() const { return first_goal == kProceed; }
};

/// A name and an arity.
enum class PredicateId : std::uint64_t {};

constexpr PredicateId predicate_id(TermId name, std::size_t arity) {
  return PredicateId{pair_key(name, arity)};
}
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

  void index(const TermStore& store);

  std::vector<Clause> clauses_;
  std::vector<Entry> all_;
  std::vector<std::vector<Entry>> by_argument_;  // Sorted. A variable's key is kAny.
};

/// Safe to share between threads once it is indexed.
class Clauses {
 public:
  void add(const TermStore& store, Clause clause);

  /// Indexes the predicates that have grown. A solver needs this done first.
  void index(const TermStore& store);

  const Predicate* find(PredicateId id) const;

  /// Calls `visit(predicate)` for each, in the order of their first clauses.
  template <typename Visit>
  void for_each(Visit visit) const {
    for (const Predicate& predicate : predicates_) visit(predicate);
  }

 private:
  std::vector<Predicate> predicates_;
  boost::unordered_flat_map<PredicateId, std::size_t> numbers_;
};

}  // namespace concord::detail
