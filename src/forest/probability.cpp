#include "forest/probability.hpp"

#include <array>

#include "concord/probability.hpp"
#include "forest/equations.hpp"
#include "forest/forest_data.hpp"

namespace concord {
namespace detail {
namespace {

// Finds the strongly connected components by Tarjan's algorithm, which gives them daughters first,
// and sums each as it is found.
class InsideSums {
 public:
  explicit InsideSums(const PackedForest& forest) : forest_(forest), nodes_(forest.size()) {}

  LogReal of_root() {
    for (enter(forest_.root()); !path_.empty();) {
      Visit& visit = path_.back();
      const std::span<const ForestEdge> edges = forest_.edges(visit.node);
      if (visit.next_part == 2 * edges.size()) {
        leave();
        continue;
      }
      const NodeId part = parts_of(visit.node, edges[visit.next_part / 2])[visit.next_part % 2];
      ++visit.next_part;
      if (at(part).height == kUnseen) {
        enter(part);
      } else {
        visit.lowest = std::min(visit.lowest, at(part).height);
      }
    }
    return at(forest_.root()).inside;
  }

 private:
  static constexpr std::uint32_t kUnseen = ~0U;
  static constexpr std::uint32_t kSummed = kUnseen - 1;

  struct Node {
    LogReal inside;
    std::uint32_t height = kUnseen;  // Its place in `open_`, while it is there.
  };
  struct Visit {
    NodeId node;
    std::uint32_t lowest;  // The least height that it is known to lead to.
    std::size_t next_part = 0;
  };

  void enter(NodeId node) {
    at(node).height = static_cast<std::uint32_t>(open_.size());
    open_.push_back(node);
    path_.push_back({node, at(node).height});
  }

  void leave() {
    const Visit visit = path_.back();
    path_.pop_back();
    if (visit.lowest < at(visit.node).height) {
      path_.back().lowest = std::min(path_.back().lowest, visit.lowest);
      return;
    }
    const std::span<const NodeId> component = std::span(open_).subspan(visit.lowest);
    // No edge names its own node, so a cycle has at least two.
    component.size() == 1 ? sum_edges(visit.node) : sum_cycle(component);
    for (const NodeId node : component) at(node).height = kSummed;
    open_.resize(visit.lowest);
  }

  void sum_edges(NodeId node) {
    LogReal sum = forest_.edges(node).empty() ? LogReal{0} : LogReal{};
    for (const ForestEdge edge : forest_.edges(node)) {
      const auto [item, daughter] = parts_of(node, edge);
      sum += weight_of(node, edge) * at(item).inside * at(daughter).inside;
    }
    at(node).inside = sum;
  }

  void sum_cycle(std::span<const NodeId> component) {
    // Eliminating the nodes that were entered last first keeps the equations sparse.
    const auto unknown_for = [&](NodeId node) {
      return static_cast<std::uint32_t>(open_.size() - 1 - at(node).height);
    };
    std::vector<Product> products;
    for (const NodeId node : component) {
      for (const ForestEdge edge : forest_.edges(node)) {
        Product& product = products.emplace_back(Product{unknown_for(node), weight_of(node, edge)});
        for (const NodeId part : parts_of(node, edge)) {
          if (at(part).height == kSummed) {
            product.weight = product.weight * at(part).inside;
          } else {
            product.second = std::exchange(product.first, unknown_for(part));
          }
        }
      }
    }
    const std::vector<LogReal> values = least_solution(component.size(), products);
    for (const NodeId node : component) at(node).inside = values[unknown_for(node)];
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
  std::vector<NodeId> open_;  // Entered, and not yet summed.
  std::vector<Visit> path_;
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
