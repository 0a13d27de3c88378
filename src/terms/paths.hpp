// Following the paths that users write into public terms.
#pragma once

#include <optional>
#include <string_view>

#include "terms/access.hpp"

namespace concord::detail {

/// The atom of a step, if there is one. In TDL its letter case does not matter.
std::optional<TermId> feature_for(const TermStore& store, std::string_view step, Notation notation);

/// Another term of the same store.
Term part_of(const Term& whole, TermId part);

}  // namespace concord::detail
