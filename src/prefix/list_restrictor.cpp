#include "prefix/list_restrictor.hpp"

#include <algorithm>

#include "grammar/tdl_grammar.hpp"
#include "terms/types.hpp"
#include "terms/walk.hpp"

namespace concord::detail {

ListRestrictor::ListRestrictor(const GrammarModel& model, Unifier& unifier)
    : unifier_(unifier), some_list_(unifier.store().compound(kCons, {kAny, kAny})) {
  if (!model.tdl) return;
  const TypeHierarchy& types = *model.store.types();
  first_ = model.tdl->lists.first;
  rest_ = model.tdl->lists.rest;
  some_list_ =
      unifier.store().structure(label_of(types.introducer(rest_).value_or(Type::top)), {}, {});
}

std::size_t ListRestrictor::length_of(TermId list) const {
  const TermStore& store = unifier_.store();
  for (std::size_t length = 0;; ++length) {
    list = store.untagged(list);
    const std::optional<TermId> rest = store.is_compound(list, kCons)
                                           ? store.arguments(list)[1]
                                           : store.types()->value_of(store, list, rest_);
    if (!rest) return length;
    list = *rest;
  }
}

void ListRestrictor::note_lists(TermId term) {
  const TermStore& store = unifier_.store();
  for_each_part(store, term, [&](TermId part) {
    for (std::size_t i = 0; kind_of(part) == Kind::structure && i < store.node(part).size(); ++i) {
      std::size_t& longest = longest_[store.node(part).features()[i]];
      longest = std::max(longest, length_of(store.node(part).arguments()[i]));
    }
    return true;
  });
}

Value ListRestrictor::restrict(Value value) {
  copies_.clear();
  return restricted(value, SIZE_MAX);
}

bool ListRestrictor::has_members(Value resolved) const {
  if (kind_of(resolved.term) == Kind::compound) return unifier_.parts(resolved).label() == kCons;
  if (kind_of(resolved.term) != Kind::structure || rest_ == kAny) return false;
  const TermStore& store = unifier_.store();
  return store.types()->is_subtype(type_of_label(unifier_.parts(resolved).label()),
                                   store.types()->type_of(store, some_list_));
}

Value ListRestrictor::restricted_member(Value member) {
  --levels_;
  const Value kept = restricted(member, SIZE_MAX);
  ++levels_;
  return kept;
}

// If it is a list, it may keep so many members.
Value ListRestrictor::restricted(Value value, std::size_t members) {
  Value kept = unifier_.resolve(value);
  if ((members == 0 || levels_ == 0) && has_members(kept)) return {some_list_};
  const std::optional<std::uint32_t> cell = unifier_.identity(value);
  if (const auto copy = cell ? copies_.find(*cell) : copies_.end(); copy != copies_.end())
    return copy->second;
  if (kind_of(kept.term) == Kind::compound || kind_of(kept.term) == Kind::structure)
    kept = restricted_parts(kept, members);
  return cell ? copies_[*cell] = unifier_.variable(kept) : kept;
}

Value ListRestrictor::restricted_parts(Value node, std::size_t members) {
  constexpr std::size_t kFewestMembers = 2;
  const Parts parts = unifier_.parts(node);
  std::vector<Value> kept(parts.size());
  if (kind_of(node.term) == Kind::compound) {
    if (parts.label() == kCons)
      return unifier_.compound(kCons,
                               {restricted_member(parts[0]), restricted(parts[1], members - 1)});
    for (std::size_t i = 0; i < kept.size(); ++i) kept[i] = restricted(parts[i], SIZE_MAX);
    return unifier_.compound(parts.label(), kept);
  }
  const TypeHierarchy& types = *unifier_.store().types();
  for (std::size_t i = 0; i < kept.size(); ++i) {
    const TermId feature = parts.features()[i];
    if (rest_ == kAny && types.introducer(feature) && types.value_type(feature) == Type::top)
      continue;
    kept[i] =
        feature == first_
            ? restricted_member(parts[i])
            : restricted(parts[i], feature == rest_ ? members - 1
                                                    : std::max(longest_[feature], kFewestMembers));
  }
  return unifier_.structure(parts.label(), parts.features(), kept);
}

}  // namespace concord::detail
