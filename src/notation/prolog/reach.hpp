// What the grammar reaches from its start category: rules, clauses that are rules, and goals.
//
// A Prolog program also has drivers, readers and printers. What is wrong with those, or cannot be
// honoured in them, does not matter.
#pragma once

#include <map>
#include <set>
#include <utility>
#include <vector>

#include <boost/unordered/unordered_flat_set.hpp>

#include "grammar/model.hpp"
#include "notation/prolog/difference_lists.hpp"
#include "notation/prolog/program.hpp"
#include "solver/calls.hpp"

namespace concord::detail {

class Reach {
 public:
  /// Sets the start category if the files have not, and if the first rule's head tells it. Adds to
  /// the program the clauses that are used as rules, and marks the rules that are not reached.
  Reach(Program& program, GrammarModel& model, Unifier& unifier);

  /// Whether the first rule's head is so vague that only its answers can give the start category.
  bool lacks_start() const { return lacks_start_; }

  /// Whether a `-->` rule, or one of rule/2, has such a mother.
  bool is_category(PredicateId category) const { return rules_by_mother_.contains(category); }

  /// Whether it is the start category, or a daughter in a rule that is reached.
  bool is_used(PredicateId category) const { return categories_.contains(category); }

  /// Every daughter and goal that is reached, in the order in which they were met.
  const std::vector<CallSite>& sites() const { return sites_; }

  /// The categories from which one of these is reached by way of daughters, and these themselves.
  std::set<PredicateId> ancestors_of(std::vector<PredicateId> categories) const;

 private:
  void drop_unwanted_forms();
  void choose_start();
  void reach_rule(std::size_t number);
  void reach_all_rules();
  void reach_category(PredicateId category);
  void reach_predicate(PredicateId predicate);
  void note(const CallSite& site, Place clause);

  Program& program_;
  GrammarModel& model_;
  TermStore& store_;
  std::multimap<PredicateId, std::size_t> rules_by_mother_;
  std::optional<DifferenceLists> difference_lists_;
  bool lacks_start_ = false;

  std::vector<CallSite> sites_;
  boost::unordered_flat_set<PredicateId> categories_;
  boost::unordered_flat_set<PredicateId> predicates_;
  std::vector<std::pair<PredicateId, PredicateId>> daughters_and_mothers_;
  bool has_reached_all_ = false;
};

/// The predicate that stands for a category among goals.
inline PredicateId predicate_for(PredicateId category) {
  return predicate_id(functor_of(category), arity_of(category) + 2);
}

/// The reverse, for a predicate of two arguments or more.
inline PredicateId category_for(PredicateId predicate) {
  return predicate_id(functor_of(predicate), arity_of(predicate) - 2);
}

inline bool has_name(TermId category) {
  return kind_of(category) == Kind::atom || kind_of(category) == Kind::compound;
}

}  // namespace concord::detail
