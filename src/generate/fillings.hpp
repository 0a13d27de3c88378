// All the sentences that take one filler from each of a row of slots.
//
// The slots are a lattice, so the parser packs every such sentence into one forest. Its inside sums
// then let a tree be drawn from the top down, with exactly its share of the weight of all, whatever
// features, goals and cycles the grammar has. It belongs to one thread.
#pragma once

#include <random>
#include <span>
#include <vector>

#include "chart/engine.hpp"
#include "forest/equations.hpp"
#include "generate/fillers.hpp"
#include "generate/sentence_source.hpp"

namespace concord::detail {

using FillerSlot = std::span<const Filler>;

class Fillings {
 public:
  /// The fillers must outlive it.
  Fillings(Engine& engine, std::span<const FillerSlot> slots, const ParseOptions& limits);

  bool empty() const { return forest_.empty(); }

  /// Those that some sentence has in the slot, in their order.
  std::vector<const Filler*> fillers_in(std::size_t slot) const;

  /// The sum over all trees of the product of their weights. It is infinite if cycles weigh too
  /// much.
  LogReal weight(Watch& watch);

  /// The weight must have been found to be finite, and above 0.
  Tokens draw(std::mt19937_64& random) const;

  std::size_t memory() const;

 private:
  struct Leaf {
    Token token;
    std::size_t slot;
    const Filler* filler;
  };

  const PackedForest& packed() const { return ForestAccess::data(forest_).packed; }
  static std::vector<Leaf> lay_out(std::span<const FillerSlot> slots);
  Forest parse(Engine& engine, const ParseOptions& limits) const;
  double sum_once();
  LogReal weight_of(NodeId node, ForestEdge edge) const;
  LogReal inside(NodeId node) const { return insides_[static_cast<std::size_t>(node)]; }
  ForestEdge draw_edge(NodeId node, std::mt19937_64& random) const;

  std::size_t length_;
  std::vector<Leaf> leaves_;  // By token.
  Forest forest_;
  std::vector<LogReal> insides_;  // By node.
};

}  // namespace concord::detail
