// Cuts the lists of typed categories short, so that a grammar's rules make only so many of them.
//
// A list keeps as many members as any that the grammar writes under its feature, and at least two.
// Of the rest it says only that there is more, and so does a list that lies deep in others. In
// GULP, a feature whose values have no type mostly builds output, and is dropped too. What is left
// subsumes the category. It belongs to one thread.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>

#include "grammar/model.hpp"
#include "terms/unifier.hpp"

namespace concord::detail {

class ListRestrictor {
 public:
  ListRestrictor(const GrammarModel& model, Unifier& unifier);

  /// Takes the lists of an entry or of a rule's part as written ones.
  void note_lists(TermId term);

  /// From now on, the lists within a member of a list keep no members.
  void coarsen() { levels_ = 1; }

  Value restrict(Value value);

 private:
  std::size_t length_of(TermId list) const;
  bool has_members(Value resolved) const;
  Value restricted_member(Value member);
  Value restricted(Value value, std::size_t members);
  Value restricted_parts(Value node, std::size_t members);

  Unifier& unifier_;
  std::size_t levels_ = 2;  // Of lists within lists that may still keep members.
  TermId first_ = kAny;
  TermId rest_ = kAny;  // In TDL, the feature that leads along a list.
  TermId some_list_;    // One that is not empty.
  boost::unordered_flat_map<TermId, std::size_t> longest_;  // By feature.
  boost::unordered_flat_map<std::uint32_t, Value> copies_;  // By cell.
};

}  // namespace concord::detail
