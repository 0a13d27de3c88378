#include "forest/probability.hpp"

#include <array>

#include "concord/probability.hpp"
#include "forest/components.hpp"
#include "forest/equations.hpp"
#include "forest/forest_data.hpp"

namespace concord {
namespace detail {
namespace {

// Sums each strongly connected component once all below it are summed.
class InsideSums {
 public:
  explicit InsideSums(const PackedForest& forest) : forest_(forest), nodes_(forest.size()) {}

  LogReal of_root() {
    for_each_component(forest_, [this](std::span<const NodeId> component) {
      component.size() == 1 ? sum_edges(component.front()) : sum_cycle(component);
    });
    return at(forest_.root()).inside;
  }

 private:
  static constexpr std::uint32_t kSummed = ~0U;

  struct Node {
    LogReal inside;
    std::uint32_t unknown = kSummed;  // Its number in the equations, while its cycle is summed.
  };

  void sum_edges(NodeId node) {
    LogReal sum =
        forest_.edges(node).empty() ? LogReal{std::log(forest_.own_weight(node))} : LogReal{};
    for (const ForestEdge edge : forest_.edges(node)) {
      const auto [item, daughter] = parts_of(node, edge);
      sum += weight_of(node, edge) * at(item).inside * at(daughter).inside;
    }
    at(node).inside = sum;
  }

  void sum_cycle(std::span<const NodeId> component) {
    // Eliminating the nodes that were entered last first keeps the equations sparse.
    auto number = static_cast<std::uint32_t>(component.size());
    for (const NodeId node : component) at(node).unknown = --number;
    std::vector<Product> products;
    for (const NodeId node : component) {
      for (const ForestEdge edge : forest_.edges(node)) {
        Product& product = products.emplace_back(Product{at(node).unknown, weight_of(node, edge)});
        for (const NodeId part : parts_of(node, edge)) {
          if (at(part).unknown == kSummed) {
            product.weight = product.weight * at(part).inside;
          } else {
            product.second = std::exchange(product.first, at(part).unknown);
          }
        }
      }
    }
    const std::vector<LogReal> values = least_solution(component.size(), products);
    for (const NodeId node : component) at(node) = {values[at(node).unknown]};
  }

  std::array<NodeId, 2> parts_of(NodeId node, ForestEdge edge) const {
    return {edge.item(), forest_.daughter(node, edge)};
  }
  LogReal weight_of(NodeId node, ForestEdge edge) const {
    return {forest_[node].role == NodeRole::phrase ? std::log(forest_.reason(edge).weight) : 0};
  }
  Node& at(NodeId node) { return nodes_[static_cast<std::size_t>(node)]; }

  const PackedForest& forest_;
  std::vector<Node> nodes_;
};

}  // namespace

double log_inside(const PackedForest& forest) {
  return (forest.empty() ? LogReal{} : InsideSums(forest).of_root()).log;
}

}  // namespace detail

double log_probability(const Forest& forest) {
  return detail::log_inside(detail::ForestAccess::data(forest).packed);
}

}  // namespace concord
