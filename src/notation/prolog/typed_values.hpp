// What names, sets and structures stand for in a GULP grammar that has types.
//
// The name of a type is its most general value, and a feature gives its structure the type that
// has the feature. So every value is well formed as soon as it is read. In a store without types,
// these give the plain value. They throw Fault.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "terms/unifier.hpp"
#include "text/source.hpp"

namespace concord::detail {

/// Whether the text is the name of a type, alone or before `..`.
bool begins_with_type(const TermStore& store, std::string_view text);

TermId value_named(const TermStore& store, TermId constant);

/// What a member of a set stands for: for a type, the atoms below it.
std::vector<TermId> members_named(const TermStore& store, TermId constant, Place place);

/// The features must be distinct and in order of id.
Value well_formed(Unifier& unifier, std::span<const TermId> features, std::span<const Value> values,
                  Place place);

// These need a store with types.

/// The two as one. A fault names the path and the types that clash.
Value well_formed(Unifier& unifier, Value a, Value b, Place place);

TermId introduced_feature(TermStore& store, std::string_view name, Place place);

}  // namespace concord::detail
