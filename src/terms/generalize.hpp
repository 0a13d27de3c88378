// What several typed terms have in common.
#pragma once

#include <span>

#include "terms/store.hpp"

namespace concord::detail {

/// A term that subsumes them all. One term is given back whole, and of more, sharing is lost.
TermId generalize(TermStore& store, std::span<const TermId> terms);

}  // namespace concord::detail
