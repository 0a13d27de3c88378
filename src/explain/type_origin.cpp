#include "explain/type_origin.hpp"

#include <algorithm>

namespace concord::detail {

std::optional<Type> type_that_excludes(const TermStore& store, Type type, const Path& path,
                                       Type other) {
  const TypeHierarchy& types = *store.types();
  const auto excludes = [&](Type each) {
    TermId value = types.constraint(each);
    for (const TermId feature : path) value = types.value_of(store, value, feature).value_or(kAny);
    return !types.meet(types.type_of(store, value), other);
  };
  if (!excludes(type)) return std::nullopt;
  while (true) {
    const std::span<const Type> parents = types.parents(type);
    const auto parent = std::ranges::find_if(parents, excludes);
    if (parent == parents.end()) return type;
    type = *parent;
  }
}

}  // namespace concord::detail
