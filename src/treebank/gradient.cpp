#include "treebank/gradient.hpp"

#include <algorithm>
#include <cmath>

namespace concord::detail {
namespace {

// Turns scores into probabilities, and returns the logarithm of their sum.
double normalise(std::span<double> scores) {
  const double most = std::ranges::max(scores);
  double sum = 0;
  constexpr double kNegligible = -15;
  for (double& score : scores)
    sum += score = score - most < kNegligible ? 0 : std::exp(score - most);
  for (double& score : scores) score /= sum;
  return most + std::log(sum);
}

// How often each factor is expected in a tree, if its score is raised by `bonus` times its gain.
std::vector<double> expected_factors(const HeadGraph& graph, std::span<const double> gains,
                                     double bonus) {
  std::vector<double> inside(graph.vertices.size());
  std::vector<double> shares(graph.edges.size());  // Of each edge in its vertex.
  for (std::uint32_t vertex = 1; vertex <= graph.root(); ++vertex) {
    const std::span<const HeadGraph::Edge> edges = graph.edges_of(vertex);
    const std::span own =
        std::span(shares).subspan(graph.vertices[vertex].first_edge, edges.size());
    std::ranges::transform(edges, own.begin(), [&](const HeadGraph::Edge& edge) {
      return edge.score + bonus * gains[edge.factors[0]] + inside[edge.item] +
             inside[edge.daughter];
    });
    inside[vertex] = own.size() == 1 ? std::exchange(own.front(), 1) : normalise(own);
  }
  std::vector<double> uses(graph.vertices.size());
  std::vector<double> expected(graph.factors.size());
  uses.back() = 1;
  for (std::uint32_t vertex = graph.root(); vertex > 0; --vertex) {
    if (uses[vertex] == 0) continue;
    std::size_t number = graph.vertices[vertex].first_edge;
    for (const HeadGraph::Edge& edge : graph.edges_of(vertex)) {
      const double own = uses[vertex] * shares[number++];
      uses[edge.item] += own;
      uses[edge.daughter] += own;
      for (const std::uint32_t factor : edge.factors) expected[factor] += own;
    }
  }
  return expected;
}

}  // namespace

void add_gradient_of(const HeadGraph& graph, const GoldTokens& tokens, WeightLearner& learner) {
  constexpr double kBonusOfNearest = 20;
  constexpr double kMargin = 1;
  std::vector<double> gains;
  for (const Factor& factor : graph.factors) gains.push_back(tokens.gain(factor));
  const std::vector<double> wanted = expected_factors(graph, gains, kBonusOfNearest);
  const std::vector<double> feared = expected_factors(graph, gains, -kMargin);
  for (std::size_t i = 1; i < gains.size(); ++i)
    learner.add_gradient(graph.features, graph.factors[i], wanted[i] - feared[i]);
}

}  // namespace concord::detail
