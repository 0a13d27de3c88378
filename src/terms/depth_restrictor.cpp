#include "terms/depth_restrictor.hpp"

#include <algorithm>
#include <vector>

namespace concord::detail {
namespace {

bool has_levels(TermId term) {
  return kind_of(term) == Kind::compound || kind_of(term) == Kind::structure;
}

}  // namespace

TermId DepthRestrictor::restrict(TermId term, std::size_t depth) {
  if (!unifier_.store().is_pending(term) && is_within(term, depth)) return term;
  unifier_.clear();
  copies_.clear();
  return unifier_.freeze(restrict_value(unifier_.instantiate(term), depth));
}

bool DepthRestrictor::is_within(TermId term, std::size_t depth) const {
  const TermId value = unifier_.store().untagged(term);
  if (!has_levels(value)) return true;
  return depth > 0 &&
         std::ranges::all_of(unifier_.store().node(value).arguments(), [&](TermId argument) {
           return !is_node(argument) || is_within(argument, depth - 1);
         });
}

Value DepthRestrictor::restrict_value(Value value, std::size_t depth) {
  const std::optional<std::uint32_t> cell = unifier_.identity(value);
  if (const auto copy = cell ? copies_.find(*cell) : copies_.end(); copy != copies_.end()) {
    return copy->second;
  }
  Value kept = unifier_.resolve(value);
  if (has_levels(kept.term)) {
    const Parts parts = unifier_.parts(kept);
    const bool is_compound = kind_of(kept.term) == Kind::compound;
    if (depth == 0 || (is_compound && is_pending_functor(parts.label()))) return {};
    std::vector<Value> arguments(parts.size());
    for (std::size_t i = 0; i < parts.size(); ++i)
      arguments[i] = restrict_value(parts[i], depth - 1);
    kept = is_compound ? unifier_.compound(parts.label(), arguments)
                       : unifier_.structure(parts.label(), parts.features(), arguments);
  }
  return cell ? copies_[*cell] = unifier_.variable(kept) : kept;
}

}  // namespace concord::detail
