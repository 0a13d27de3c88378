// Reads clauses that thread the sentence through difference lists as the DCG rules that they are.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "notation/prolog/program.hpp"

namespace concord::detail {

class DifferenceLists {
 public:
  /// `has_rules(category)` says whether some `-->` rule defines it. Without any such rule, the two
  /// lists may also come first, or as a pair such as `S0-S`; the clauses show which.
  DifferenceLists(Unifier& unifier, const Clauses& clauses,
                  std::function<bool(PredicateId)> has_rules, bool may_choose_layout);

  /// The clauses for a category.
  std::span<const Clause> clauses_for(PredicateId category) const;

  struct Translation {
    WrittenRule rule;
    std::vector<PredicateId> daughters;
    std::size_t words = 0;
  };
  /// Nothing, if the clause does more with its lists than pass them from goal to goal.
  std::optional<Translation> translate(const Clause& clause);

  /// For any other clause: a rule that runs it on the rest of the sentence, and reads what it took.
  /// Nothing, if no list fits its head.
  std::optional<WrittenRule> wrap(const Clause& clause);

  /// The first clause that is a rule, of a predicate whose clauses all are, and that leads to
  /// words.
  std::optional<Translation> first_rule();

 private:
  struct Layout {
    bool is_first = false;
    TermId pair = kAny;  // The functor that joins the two lists in one argument, if any.
  };
  struct Threaded {
    Value category;
    Value before;
    Value after;
  };
  /// A translation under way.
  struct Thread {
    Value list;
    std::vector<Value> variables;
    std::vector<Value> body;
    std::vector<PredicateId> daughters;
    std::size_t words = 0;
  };

  void choose_layout();
  std::optional<Threaded> split(Value callable);
  std::optional<Threaded> open(const Clause& clause, std::vector<Value>& goals);
  void take_words(Thread& thread);
  void take_goal(Thread& thread, Value annotated);
  bool connects(Value goal, Value list);
  bool is_same(Value a, Value b);
  bool leads_to_words(const Translation& first);
  WrittenRule rule_from(const Clause& clause, Value category, std::span<const Value> body);

  Unifier& unifier_;
  TermStore& store_;
  const Clauses& clauses_;
  std::function<bool(PredicateId)> has_rules_;
  Layout layout_;
};

}  // namespace concord::detail
