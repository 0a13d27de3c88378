// The parts of stored structures, each with a number that it has by whatever path it is reached.
//
// Equal terms are one term in a store, but two variables of a meaning are not one for being alike.
// A part is known by its tag, or else by the nearest tag above it and the path from there.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include <boost/unordered/unordered_flat_map.hpp>

#include "grammar/tdl_grammar.hpp"

namespace concord::detail {

enum class SpotId : std::uint32_t {};

struct Spot {
  TermId term;  // Without its tag.
  SpotId id;
  SpotId scope;  // The tags of one scope have one numbering.
};

class Spots {
 public:
  Spots(const TermStore& store, const TdlGrammar& grammar) : store_(store), grammar_(grammar) {}

  SpotId new_id() { return SpotId{count_++}; }
  Spot top(TermId term, SpotId scope) { return spot_of(term, new_id(), scope); }

  std::optional<Spot> under(const std::optional<Spot>& spot, TermId feature);
  std::optional<Spot> under(std::optional<Spot> spot, std::span<const TermId> path);

  /// Of a list, a difference list or any other wrapper of a list.
  std::vector<Spot> members(const std::optional<Spot>& list);

 private:
  Spot spot_of(TermId term, SpotId id, SpotId scope);
  SpotId id_of(SpotId above, std::uint32_t step);

  const TermStore& store_;
  const TdlGrammar& grammar_;
  boost::unordered_flat_map<std::pair<SpotId, std::uint32_t>, SpotId> ids_;
  std::uint32_t count_ = 0;
};

}  // namespace concord::detail
