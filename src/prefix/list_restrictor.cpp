#include "prefix/list_restrictor.hpp"

#include <algorithm>

#include "terms/types.hpp"
#include "terms/walk.hpp"

namespace concord::detail {

void ListRestrictor::note_lists(TermId term) {
  const TermStore& store = unifier_.store();
  for_each_part(store, term, [&](TermId part) {
    for (std::size_t i = 0; kind_of(part) == Kind::structure && i < store.node(part).size(); ++i) {
      std::size_t length = 0;
      for (TermId list = store.untagged(store.node(part).arguments()[i]);
           store.is_compound(list, kCons); list = store.untagged(store.arguments(list)[1]))
        ++length;
      std::size_t& longest = longest_[store.node(part).features()[i]];
      longest = std::max(longest, length);
    }
    return true;
  });
}

TermId ListRestrictor::restrict(Value value) {
  copies_.clear();
  return unifier_.freeze(restricted(value, SIZE_MAX));
}

// If it is a list, it may keep so many members.
Value ListRestrictor::restricted(Value value, std::size_t members) {
  if (members == 0 && unifier_.as_compound(value, kCons, 2)) return {};
  const std::optional<std::uint32_t> cell = unifier_.identity(value);
  if (const auto copy = cell ? copies_.find(*cell) : copies_.end(); copy != copies_.end())
    return copy->second;
  Value kept = unifier_.resolve(value);
  if (kind_of(kept.term) == Kind::compound || kind_of(kept.term) == Kind::structure)
    kept = restricted_parts(kept, members);
  return cell ? copies_[*cell] = unifier_.variable(kept) : kept;
}

Value ListRestrictor::restricted_parts(Value node, std::size_t members) {
  const Parts parts = unifier_.parts(node);
  std::vector<Value> kept(parts.size());
  if (kind_of(node.term) == Kind::compound) {
    for (std::size_t i = 0; i < kept.size(); ++i)
      kept[i] = restricted(parts[i], parts.label() == kCons && i == 1 ? members - 1 : SIZE_MAX);
    return unifier_.compound(parts.label(), kept);
  }
  const TypeHierarchy& types = *unifier_.store().types();
  for (std::size_t i = 0; i < kept.size(); ++i) {
    const TermId feature = parts.features()[i];
    if (!types.introducer(feature) || types.value_type(feature) != Type::top)
      kept[i] = restricted(parts[i], longest_[feature]);
  }
  return unifier_.structure(parts.label(), parts.features(), kept);
}

}  // namespace concord::detail
