#include "terms/types.hpp"

#include <algorithm>
#include <bit>

namespace concord::detail {

std::optional<Type> TypeHierarchy::find(TermId name) const {
  if (payload_of(name) >= symbols_.size() || symbols_[payload_of(name)].type == kNoType)
    return std::nullopt;
  return symbols_[payload_of(name)].type;
}

std::optional<Type> TypeHierarchy::meet(Type a, Type b) const {
  if (b < a) std::swap(a, b);
  if (is_subtype(b, a)) return b;
  if (static_cast<std::size_t>(b) >= first_leaf_) return std::nullopt;
  for (std::size_t word = static_cast<std::size_t>(b) / 64; word < row_size_; ++word) {
    if (const std::uint64_t both = row(a)[word] & row(b)[word]; both != 0)
      return Type{static_cast<std::uint32_t>(word * 64 + std::countr_zero(both))};
  }
  return std::nullopt;
}

Type TypeHierarchy::join(Type a, Type b) const {
  auto above = static_cast<std::uint32_t>(std::min(a, b));
  while (!is_subtype(a, Type{above}) || !is_subtype(b, Type{above})) --above;
  return Type{above};
}

Type TypeHierarchy::type_of(const TermStore& store, TermId term) const {
  term = store.untagged(term);
  if (is_constant(term)) return type_of_constant(term);
  return kind_of(term) == Kind::structure ? type_of_label(store.node(term).label()) : Type::top;
}

std::optional<Type> TypeHierarchy::introducer(TermId feature) const {
  if (payload_of(feature) >= symbols_.size() || symbols_[payload_of(feature)].introducer == kNoType)
    return std::nullopt;
  return symbols_[payload_of(feature)].introducer;
}

Type TypeHierarchy::value_type(TermId feature) const {
  return introducer(feature) ? symbols_[payload_of(feature)].value_type : Type::top;
}

std::vector<TermId> TypeHierarchy::features(Type type) const {
  std::vector<TermId> found;
  std::ranges::copy_if(features_, std::back_inserter(found), [&](TermId feature) {
    return is_subtype(type, symbols_[payload_of(feature)].introducer);
  });
  return found;
}

std::optional<TermId> TypeHierarchy::value_of(const TermStore& store, TermId term,
                                              TermId feature) const {
  term = store.untagged(term);
  if (kind_of(term) != Kind::structure) return std::nullopt;
  if (const TermId value = store.node(term).value_of(feature); value != kAny) return value;
  const std::optional<Type> owner = introducer(feature);
  if (!owner || !is_subtype(type_of(store, term), *owner)) return std::nullopt;
  return usual_value(feature);
}

}  // namespace concord::detail
