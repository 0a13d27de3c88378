// Goals as terms.
//
// A body is a term of Prolog's control constructs. Any goal in it may be wrapped in a compound of
// kAt, whose first argument is the place where the goal was written.
#pragma once

#include <string>

#include "terms/unifier.hpp"
#include "text/source.hpp"

namespace concord::detail {

Value located(Unifier& unifier, Place place, Value goal);

/// The place that the first argument of a kAt stands for.
Place place_from(const TermStore& store, TermId number);

/// The goal inside any annotations.
Value unannotated(Unifier& unifier, Value goal);

/// The place of the first goal that has one.
Place place_of_goal(const TermStore& store, TermId goal);

/// The goals in a row. There must be at least one.
Value conjunction(Unifier& unifier, std::span<const Value> goals);

/// The operands of a chain of one binary operator, however it is bracketed.
std::vector<Value> operands_of(Unifier& unifier, TermId functor, Value chain);

inline std::vector<Value> conjuncts(Unifier& unifier, Value goal) {
  return operands_of(unifier, kAnd, goal);
}

/// The variables, and other values that can gain information, that stand in both.
std::vector<Value> common_variables(Unifier& unifier, Value a, Value b);

/// An atom or compound with further arguments.
Value with_arguments(Unifier& unifier, Value callable, std::span<const Value> more);

/// The goal that proves the body of a DCG rule between two lists of tokens.
Value dcg_goal(Unifier& unifier, Value body, Value before, Value after);

/// A goal as it could be written, for messages.
std::string goal_text(const TermStore& store, TermId goal);

}  // namespace concord::detail
