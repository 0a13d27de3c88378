// The trees of a forest in order, each found only when it is asked for: the lazy k-best algorithm
// of Huang and Chiang (2005), with a stack of its own in place of recursion.
//
// Every phrase adds to a tree's size, so even a cyclic forest has finitely many trees before any
// given one. The first tree costs a pass over the forest, and each later one about its own size.
//
// What is ranked are the vertices of an Ancestry. Each set of ancestors that a tree comes to costs
// a few passes over its component, which find what can still be built without those phrases.
#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <span>
#include <unordered_map>
#include <utility>
#include <vector>

#include "forest/ancestry.hpp"
#include "forest/packed.hpp"

namespace concord::detail {

/// A node of one tree. Sisters are adjacent, and come after their mother.
struct DerivationNode {
  NodeId node;
  const Reason* reason = nullptr;  // Null for a word.
  std::uint32_t first_daughter = 0;
  std::uint32_t daughter_count = 0;
  std::uint32_t answer = 0;  // Of the top: which parse it is, if waiting goals make it several.
};

using Derivation = std::vector<DerivationNode>;

/// Throws LimitError if a tree of so many nodes is too large to make.
void check_tree_size(std::uint64_t nodes);

class Ranking {
 public:
  explicit Ranking(const PackedForest& forest, Ancestry ancestry = {});

  /// The tree of that rank, counted from 0, if there are so many.
  std::optional<Derivation> derivation(std::size_t rank);

 private:
  /// One way to build a node: an edge, and which way to take for each node that it names.
  struct Way {
    std::uint64_t cost = 0;  // Minus the log probability in fixed point, so that equal sums tie.
    std::uint64_t size = 0;
    std::uint32_t last_start = 0;  // Where the last daughter begins.
    Place place{};
    std::uint32_t fingerprint = 0;  // Of the whole tree. The order of edges depends on the caches.
    std::uint32_t edge = 0;
    std::uint32_t item_rank = 0;
    std::uint32_t daughter_rank = 0;

    friend auto operator<=>(const Way&, const Way&) = default;
  };
  struct Ways {
    std::vector<Way> found;
    std::vector<Way> candidates;  // A heap.
    bool is_exhausted = false;
  };

  bool improve_best(NodeId node);
  void improve_until_stable(std::span<const NodeId> nodes);
  std::vector<Way> best_in_component(Vertex vertex);
  Way join(NodeId node, std::uint32_t edge, const Way& item, const Way& daughter) const;
  Way make_way(Vertex vertex, std::uint32_t edge, std::uint32_t item_rank,
               std::uint32_t daughter_rank);
  std::pair<Vertex, Vertex> parts(Vertex vertex, std::uint32_t edge);
  Way& best(NodeId node) { return best_[static_cast<std::size_t>(node)]; }
  const Way& way(Vertex vertex, std::size_t rank);
  Ways& ways(Vertex vertex);
  bool is_settled(Vertex vertex, std::size_t rank);
  void settle(Vertex vertex, std::size_t rank);

  const PackedForest& forest_;
  Ancestry ancestry_;
  std::vector<Way> best_;
  std::unordered_map<AncestorsId, std::vector<Way>> best_below_;  // By place in the component.
  std::unordered_map<std::uint64_t, Ways> ways_;
};

}  // namespace concord::detail
