// Where a TDL grammar keeps the parts of a meaning: as its ACE configuration says, or else as the
// Grammar Matrix and the English Resource Grammar do.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "grammar/model.hpp"
#include "terms/types.hpp"

namespace concord::detail {

/// A feature or type that the grammar does not have is kNone.
struct MrsLayout {
  using Features = std::vector<TermId>;

  /// Throws Error if the grammar has no meanings.
  explicit MrsLayout(const GrammarModel& model);

  Features semantics;  // From a sign.

  // From the semantics. A list may be wrapped, as a difference list is.
  Features top, index, relations, handle_constraints, individual_constraints;

  TermId predicate, label, constant;
  Features deleted_roles;
  TermId high, low, left, right;  // Of the two kinds of constraint.

  TermId variable_type;
  /// The relation of a new top to the grammar's own, or empty if there is to be no new one.
  std::string top_relation;
};

/// Why the grammar has no meanings, if it has none.
std::optional<Diagnostic> lack_of_mrs(const GrammarModel& model);

}  // namespace concord::detail
