// Restriction (Shieber 1985): cutting a category down to a finite set of paths.
//
// What is left subsumes the category, and there are only finitely many such terms, which is why
// prediction ends. Paths begin inside the category's name: they apply to each argument of a
// compound category. At the end of a path a compound keeps its functor, and a structure its type or
// NLTK name. Values that were one stay one.
#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "terms/unifier.hpp"

namespace concord::detail {

using Path = std::vector<TermId>;

/// Safe to share between threads.
class Restrictor {
 public:
  explicit Restrictor(std::span<const Path> paths = {});

  /// Values that are restricted in one call keep what they share with each other.
  std::vector<Value> apply(Unifier& unifier, std::span<const Value> categories) const;

  TermId apply(Unifier& unifier, Value category) const;
  TermId apply(Unifier& unifier, TermId category) const;

 private:
  class Walk;
  using Branches = std::vector<std::pair<TermId, std::uint32_t>>;  // In order of feature.

  std::vector<Branches> trie_;
};

}  // namespace concord::detail
