// Estimates, from the rules alone, at which paths unifications fail most often.
#pragma once

#include <cstddef>
#include <vector>

#include "grammar/model.hpp"
#include "terms/types.hpp"

namespace concord::detail {

/// A step of a path is a feature, or this for an argument of a compound.
constexpr TermId argument_step(std::size_t index) {
  return make_term(Kind::any, static_cast<std::uint32_t>(index + 1));
}

/// What two values must have in common to unify: the constant, the functor, or being a structure.
/// kAny for a variable or a set. Typed structures differ by their types, but may still unify.
inline TermId clash_key(const TermStore& store, TermId value) {
  if (kind_of(value) == Kind::compound) return respell(store.node(value).label(), Kind::word);
  if (kind_of(value) == Kind::structure) {
    return make_term(Kind::structure,
                     static_cast<std::uint32_t>(type_of_label(store.node(value).label())));
  }
  return is_constant(value) ? value : kAny;
}

struct ClashingPath {
  Path steps;
  std::size_t values;       // How many were seen there.
  std::vector<Type> types;  // Of some of the structures among them.
};

/// The paths that can clash, the worst first.
std::vector<ClashingPath> survey_clashes(const GrammarModel& model);

}  // namespace concord::detail
