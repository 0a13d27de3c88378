// Makes the vertices of a HeadGraph from candidate edges, and scores each factor once.
#pragma once

#include <cstdint>
#include <vector>

#include "forest/head_graph.hpp"

namespace concord::detail {

/// Thrown past the limit of edges that docs/weights.md gives.
struct GraphTooLarge {};

/// Some vertices in a row.
struct VertexRun {
  std::uint32_t first = 0;
  std::uint32_t end = 0;

  bool empty() const { return first == end; }
};

class HeadGraphBuilder {
 public:
  /// The score must outlive it.
  HeadGraphBuilder(const ForestData& forest, const FactorScore& score);

  const HeadGraph::Split& operator[](std::uint32_t vertex) const { return graph_.vertices[vertex]; }

  /// The number of a factor.
  std::uint32_t factor(const Factor& wanted);

  /// Candidates lie on a stack, so that those of one node may wait for those of another.
  std::size_t mark() const { return candidates_.size(); }

  /// The scores of its factors are added to that of the edge.
  void propose(HeadGraph::Edge edge, TaggedWord head) {
    edge.score += scores_[edge.factors[0]] + scores_[edge.factors[1]];
    candidates_.push_back(
        {edge, head, edge.score + (*this)[edge.item].best + (*this)[edge.daughter].best});
  }

  /// Takes the candidates from the mark on, and makes a vertex for each of their best heads.
  VertexRun add_vertices(HeadGraph::Role role, NodeId node, std::size_t mark,
                         std::size_t most_heads = 1);

  HeadGraph finish() { return std::move(graph_); }

 private:
  struct Candidate {
    HeadGraph::Edge edge;
    TaggedWord head;
    double best;  // Of the trees that have the edge.
  };

  const FactorScore& score_;
  HeadGraph graph_;
  std::vector<Candidate> candidates_;
  std::vector<double> scores_{0};  // By factor.
  boost::unordered_flat_map<std::uint64_t, std::uint32_t> factor_numbers_;
};

}  // namespace concord::detail
