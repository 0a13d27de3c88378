// What a goal may come to call, found without running it.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <set>

#include "solver/solver.hpp"

namespace concord::detail {

/// The arguments of one of Prolog's predicates that are goals, and how many each is called with.
struct GoalArgument {
  std::size_t position;
  std::size_t more;
};
std::vector<GoalArgument> goal_arguments(std::string_view name, std::size_t arity);

/// One thing that a body does.
struct CallSite {
  enum class Kind : std::uint8_t {
    predicate,
    commitment,  // A cut, a condition or a negation.
    unknown,     // A goal that is a variable.
  };
  Kind kind = Kind::unknown;
  PredicateId predicate{};
  Place place = Place::nowhere;
  bool is_daughter =
      false;  // It stands among the daughters of a rule, and the chart will see to it.
};

/// Visits what a body does itself, and in the goals that it hands to findall/3 and its kind, unless
/// `own` hides those.
void for_each_call(const TermStore& store, const Clauses& own, TermId body,
                   const std::function<void(const CallSite&)>& visit);

/// The same for the body of a DCG rule. A nonterminal is a predicate with two more arguments.
void for_each_call_in_rule(const TermStore& store, const Clauses& own, TermId body,
                           const std::function<void(const CallSite&)>& visit);

/// What a goal does in the end, by way of any clauses.
struct Traits {
  bool is_ordered = false;    // Its answers can depend on when it runs.
  bool has_unlisted = false;  // The same, but unlisted/1 runs at load time, on what is known then.
  bool is_lexical = false;    // It calls a predicate over words.
  bool has_weight = false;
  bool is_beyond_gulp = false;  // It uses more than , ; = and GULP's own predicates.

  Traits& operator|=(const Traits& other);
};

/// The clauses must not change while it lives.
class TraitFinder {
 public:
  TraitFinder(TermStore& store, const Clauses& own, const Clauses& library, const Solver& solver);

  Traits of(TermId body);
  /// Of the goals and the look-ahead in a DCG body, but not of its daughters.
  Traits of_rule(TermId body);

 private:
  /// A predicate, and whether the library calls it.
  using Callee = std::pair<PredicateId, bool>;
  struct Summary {
    Traits own;
    std::vector<Callee> callees;
  };

  static void note(const CallSite& site, bool in_library, Summary& summary);
  Traits total(Summary summary);
  const Summary& summary_of(Callee callee);
  Traits reached_from(Callee start);

  TermStore& store_;
  const Clauses& own_;
  const Clauses& library_;
  const Solver& solver_;
  std::set<PredicateId> logical_;
  std::map<Callee, Summary> summaries_;
  std::map<Callee, Traits> reached_;
};

}  // namespace concord::detail
