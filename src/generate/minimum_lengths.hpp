// The fewest tokens that each phrase, and the rest of each rule, can have.
//
// Only the names of categories are looked at, so these are lower bounds whatever the features say.
// It belongs to the table's thread.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "prefix/prefix_chart.hpp"
#include "prefix/vocabulary.hpp"
#include "text/watch.hpp"

namespace concord::detail {

class MinimumLengths {
 public:
  MinimumLengths(PredictionTable& table, std::span<const Word> words, Watch& watch);

  RemainingLength of(ArcId arc);

 private:
  std::size_t of(TermId category) const;
  std::size_t after(const Rule& rule, std::optional<Dot> dot) const;
  bool lower(TermId mother, std::size_t length);

  PredictionTable& table_;
  std::vector<std::size_t> by_name_;     // For the open name: of the mothers that have no name.
  std::size_t least_ = kInfiniteLength;  // Of any phrase.
  boost::unordered_flat_map<StepId, RemainingLength> by_step_;
};

}  // namespace concord::detail
