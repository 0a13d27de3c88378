// Which definition gave a rule or an entry of a TDL grammar one of its values.
#pragma once

#include <optional>

#include "terms/restrictor.hpp"
#include "terms/types.hpp"

namespace concord::detail {

/// The most general type at or above `type` whose value at the path already clashes with `other`.
/// Nothing if not even `type` says so.
std::optional<Type> type_that_excludes(const TermStore& store, Type type, const Path& path,
                                       Type other);

}  // namespace concord::detail
