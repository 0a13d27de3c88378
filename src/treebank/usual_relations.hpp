// The relations that a treebank usually has between two tags, by which fragments may be joined.
#pragma once

#include <map>
#include <span>
#include <string>

#include "concord/dependencies.hpp"

namespace concord::detail {

/// The values of each, as JoinRelations takes them, and the logarithm of its share among the arcs
/// that have those tags on that side.
std::map<std::string, float> usual_relations(std::span<const DependencyTree> treebank);

}  // namespace concord::detail
