#include "mrs/spots.hpp"

#include "terms/types.hpp"

namespace concord::detail {

// A step is a tag or a feature. The id of an atom is larger than any tag.
SpotId Spots::id_of(SpotId above, std::uint32_t step) {
  const auto [found, is_new] = ids_.try_emplace({above, step});
  if (is_new) found->second = new_id();
  return found->second;
}

Spot Spots::spot_of(TermId term, SpotId id, SpotId scope) {
  if (kind_of(term) != Kind::shared) return {term, id, scope};
  return {store_.untagged(term), id_of(scope, store_.node(term).tag()), scope};
}

std::optional<Spot> Spots::under(const std::optional<Spot>& spot, TermId feature) {
  if (!spot) return std::nullopt;
  const std::optional<TermId> value = store_.types()->value_of(store_, spot->term, feature);
  if (!value) return std::nullopt;
  const SpotId id = id_of(spot->id, static_cast<std::uint32_t>(feature));
  const bool is_left_out = store_.node(spot->term).value_of(feature) == kAny;
  return spot_of(*value, id, is_left_out ? id : spot->scope);
}

std::optional<Spot> Spots::under(std::optional<Spot> spot, std::span<const TermId> path) {
  for (const TermId feature : path) spot = under(spot, feature);
  return spot;
}

std::vector<Spot> Spots::members(const std::optional<Spot>& list) {
  const std::optional<Spot> wrapped = under(list, grammar_.lists.members);
  const std::optional<Spot> end = under(list, grammar_.lists.last);
  std::vector<Spot> found;
  for (std::optional<Spot> cell = wrapped ? wrapped : list; cell && (!end || cell->id != end->id);
       cell = under(cell, grammar_.lists.rest)) {
    if (const std::optional<Spot> first = under(cell, grammar_.lists.first))
      found.push_back(*first);
  }
  return found;
}

}  // namespace concord::detail
