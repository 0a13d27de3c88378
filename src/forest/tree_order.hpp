// The order in which a forest gives its trees.
//
// With trained weights, the trees of its HeadGraph come first, by their scores. All others follow
// in the order of the grammar's own weights. So each tree comes once, whatever the weights.
#pragma once

#include <optional>
#include <vector>

#include <boost/unordered/unordered_flat_set.hpp>

#include "forest/head_graph.hpp"
#include "forest/ranking.hpp"

namespace concord::detail {

/// The trees of a graph, the best first, by the lazy algorithm of Huang and Chiang (2005).
class ScoredTrees {
 public:
  ScoredTrees(const PackedForest& forest, HeadGraph graph)
      : forest_(forest), graph_(std::move(graph)) {}

  bool has_every_tree() const { return graph_.has_every_tree; }
  const HeadGraph& graph() const { return graph_; }
  std::optional<Derivation> next();

  /// One of the trees of a phrase's vertex, which must have that many.
  Derivation tree_of(std::uint32_t vertex, std::uint32_t rank = 0);

 private:
  /// An edge of a vertex, and which tree to take for each vertex that it names.
  struct Choice {
    double score = 0;
    std::uint32_t edge = 0;
    std::uint32_t item_rank = 0;
    std::uint32_t daughter_rank = 0;

    friend bool operator<(const Choice& a, const Choice& b) { return a.score < b.score; }
  };
  struct Choices {
    std::vector<Choice> found;
    std::vector<Choice> candidates;  // A heap.
    bool is_exhausted = false;
  };

  std::optional<Choice> choice(std::uint32_t vertex, std::uint32_t rank);
  void propose(Choices& choices, std::uint32_t edge, std::uint32_t item_rank,
               std::uint32_t daughter_rank);

  const PackedForest& forest_;
  HeadGraph graph_;
  std::unordered_map<std::uint32_t, Choices> choices_;
  std::uint32_t rank_ = 0;
};

class TreeOrder {
 public:
  TreeOrder(const ForestData& forest, bool may_repeat);

  std::optional<Derivation> next();

 private:
  const PackedForest& forest_;
  bool may_repeat_;
  std::optional<ScoredTrees> scored_;
  boost::unordered_flat_set<std::uint64_t> given_;  // Hashes of the scored trees, if others follow.
  std::optional<Ranking> ranking_;
  std::size_t rank_ = 0;
};

}  // namespace concord::detail
