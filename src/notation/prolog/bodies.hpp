// Takes a DCG body apart into rows of daughters and goals.
//
// A choice that holds a goal makes a row for each of its ways. Look-ahead and call//N become goals
// over daughters of their own, and a cut, which has no search to prune, is left out.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "notation/prolog/program.hpp"

namespace concord::detail {

struct BodyPart {
  enum class Role : std::uint8_t {
    daughters,  // As DaughterReader takes them.
    category,   // A variable that can stand for nothing but one category.
    goal,       // In a kAt.
  };

  Role role;
  Value value;
  std::optional<Value> mark;  // For those of its daughters that have none of their own.

  bool is_goal() const { return role == Role::goal; }
};

using Row = std::vector<BodyPart>;

struct BodyStyle {
  Place place;
  bool is_plain;
  /// Whether the grammar has a category of this name and arity, which then hides call//N.
  std::function<bool(PredicateId)> is_category;
};

bool has_goals(Unifier& unifier, Value body, const BodyStyle& style);

/// The unifier holds each row while it is visited.
void for_each_row(Unifier& unifier, Value body, const BodyStyle& style,
                  const std::function<void(const Row&)>& visit);

/// A goal that holds if `goal` does, or if the rest of the sentence is not known, as when words are
/// being generated.
Value if_known(Unifier& unifier, Value rest, Value goal);

}  // namespace concord::detail
