// Where the shared values of a structure are.
#pragma once

#include <cstdint>
#include <map>

#include "terms/restrictor.hpp"

namespace concord::detail {

/// The paths of features to each tag, the shortest first. What lies under a tag is reached by the
/// shortest only.
std::multimap<std::uint32_t, Path> tag_paths(const TermStore& store, TermId term);

}  // namespace concord::detail
