// Restricts categories to a depth. What is left subsumes the category, and there are only finitely
// many such terms, so prediction ends. Unlike a list of paths, it keeps every feature down to that
// depth.
#pragma once

#include <cstddef>

#include <boost/unordered/unordered_flat_map.hpp>

#include "terms/unifier.hpp"

namespace concord::detail {

/// Belongs to one thread.
class DepthRestrictor {
 public:
  explicit DepthRestrictor(Unifier& unifier) : unifier_(unifier) {}

  /// Keeps `depth` levels of compounds and structures, and drops values that wait to be evaluated.
  /// Clears the unifier.
  TermId restrict(TermId term, std::size_t depth);

 private:
  bool is_within(TermId term, std::size_t depth) const;
  Value restrict_value(Value value, std::size_t depth);

  Unifier& unifier_;
  boost::unordered_flat_map<std::uint32_t, Value> copies_;  // By cell.
};

}  // namespace concord::detail
