// Cuts the categories of a typed GULP grammar down, so that its rules make only so many.
//
// A feature whose values have no type mostly builds output, and is dropped. A list is cut where it
// gets longer than any that the grammar writes under its feature. What is left subsumes the
// category. It belongs to one thread.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>

#include "terms/unifier.hpp"

namespace concord::detail {

class ListRestrictor {
 public:
  explicit ListRestrictor(Unifier& unifier) : unifier_(unifier) {}

  /// Takes the lists of an entry or of a rule's part as written ones.
  void note_lists(TermId term);

  TermId restrict(Value value);

 private:
  Value restricted(Value value, std::size_t members);
  Value restricted_parts(Value node, std::size_t members);

  Unifier& unifier_;
  boost::unordered_flat_map<TermId, std::size_t> longest_;  // By feature.
  boost::unordered_flat_map<std::uint32_t, Value> copies_;  // By cell.
};

}  // namespace concord::detail
