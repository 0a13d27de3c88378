// The order in which a forest gives its trees.
#pragma once

#include "forest/forest_data.hpp"
#include "forest/ranking.hpp"

namespace concord::detail {

class TreeOrder {
 public:
  TreeOrder(const ForestData& forest, bool may_repeat)
      : ranking_(forest.packed, may_repeat ? Ancestry() : Ancestry(forest.packed)) {}

  std::optional<Derivation> next() { return ranking_.derivation(rank_++); }

 private:
  Ranking ranking_;
  std::size_t rank_ = 0;
};

}  // namespace concord::detail
