// A forest with each node split by its head word, so that a score of pairs of head words is a sum
// over edges (compare Eisner and Satta 1999).
//
// A phrase has a vertex for each of its heads. An item has one for each head that lies within it,
// and for each that lies to its right. A dependent has one for each head that it may hang on. Each
// tree of the graph is a different tree of the forest. Only the best few heads of a node are kept,
// and no edge that closes a cycle, so a large or cyclic forest has more trees than its graph.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "forest/features.hpp"
#include "forest/forest_data.hpp"

namespace concord::detail {

/// A vertex comes after those that its edges name, and the root is last. Vertex 0 stands for
/// nothing, and so does factor 0. The factors last as long as the forest.
struct HeadGraph {
  enum class Role : std::uint8_t { word, phrase, item, dependent, group };

  struct Edge {
    std::uint32_t item = 0;  // The vertices that it joins.
    std::uint32_t daughter = 0;
    std::array<std::uint32_t, 2> factors{};
    std::uint32_t origin = 0;  // Of a phrase or the root: which edge of the node it is.
    double score = 0;          // With the logarithm of the grammar's own weight.
  };

  struct Split {
    Role role = Role::item;
    NodeId node = NodeId::none;
    std::uint32_t first_edge = 0;  // The best comes first.
    std::uint32_t edge_count = 0;
    TaggedWord head;
    double best = 0;
  };

  std::span<const Edge> edges_of(std::uint32_t vertex) const {
    return std::span(edges).subspan(vertices[vertex].first_edge, vertices[vertex].edge_count);
  }
  std::uint32_t root() const { return static_cast<std::uint32_t>(vertices.size() - 1); }

  SentenceFeatures features;
  std::vector<Split> vertices;
  std::vector<Edge> edges;
  std::vector<Factor> factors;
  bool has_every_tree = true;
};

using FactorScore = std::function<double(const SentenceFeatures&, const Factor&)>;

/// The weights must outlive it.
FactorScore score_by(const Weights& weights);

/// Nothing, if no tree is left or the forest is past the limits of docs/weights.md.
std::optional<HeadGraph> split_by_heads(const ForestData& forest, const FactorScore& score);

/// The same for a forest of fragments, with the ways to join them: see joins.hpp.
std::optional<HeadGraph> join_by_heads(const ForestData& fragments, const Weights& weights);

}  // namespace concord::detail
