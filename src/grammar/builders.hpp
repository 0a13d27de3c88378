// Builders: goals such as append/3 that only make one value out of others.
//
// A builder has just one answer whenever some of its inputs have the right shape: a list, an
// integer or an atom. So the chart may run it on stand-ins of those shapes, and leave the real
// values to the trees.
#pragma once

#include <optional>
#include <vector>

#include "solver/clauses.hpp"

namespace concord::detail {

struct Builder {
  TermId output;
  /// The variables whose shapes decide whether there is an answer, and what shape it has.
  std::vector<TermId> shaping;
};

std::optional<Builder> as_builder(const TermStore& store, const Clauses& clauses, TermId goal);

/// What is left of a list past the elements that are written out.
TermId tail_of(const TermStore& store, TermId list);

/// One value for all of the same shape, or the value itself if it has none of the shapes.
Value stand_in_for(Unifier& unifier, Value value);

}  // namespace concord::detail
