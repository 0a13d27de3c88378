#include "forest/components.hpp"

#include <algorithm>
#include <cstdint>
#include <vector>

namespace concord::detail {
namespace {

class ComponentSearch {
 public:
  ComponentSearch(const PackedForest& forest,
                  const std::function<void(std::span<const NodeId>)>& found)
      : forest_(forest), found_(found), heights_(forest.size(), kUnseen) {}

  void run() {
    for (enter(forest_.root()); !path_.empty();) {
      Visit& visit = path_.back();
      const std::span<const ForestEdge> edges = forest_.edges(visit.node);
      if (visit.next_part == 2 * edges.size()) {
        leave();
        continue;
      }
      const ForestEdge edge = edges[visit.next_part / 2];
      const NodeId part =
          visit.next_part++ % 2 == 0 ? edge.item() : forest_.daughter(visit.node, edge);
      if (height(part) == kUnseen) {
        enter(part);
      } else {
        visit.lowest = std::min(visit.lowest, height(part));
      }
    }
  }

 private:
  static constexpr std::uint32_t kUnseen = ~0U;
  static constexpr std::uint32_t kFinished = kUnseen - 1;

  struct Visit {
    NodeId node;
    std::uint32_t lowest;  // The least height that it is known to lead to.
    std::size_t next_part = 0;
  };

  void enter(NodeId node) {
    height(node) = static_cast<std::uint32_t>(open_.size());
    open_.push_back(node);
    path_.push_back({node, height(node)});
  }

  void leave() {
    const Visit visit = path_.back();
    path_.pop_back();
    if (visit.lowest < height(visit.node)) {
      path_.back().lowest = std::min(path_.back().lowest, visit.lowest);
      return;
    }
    const std::span<const NodeId> component = std::span(open_).subspan(visit.lowest);
    found_(component);
    for (const NodeId node : component) height(node) = kFinished;
    open_.resize(visit.lowest);
  }

  std::uint32_t& height(NodeId node) { return heights_[static_cast<std::size_t>(node)]; }

  const PackedForest& forest_;
  const std::function<void(std::span<const NodeId>)>& found_;
  std::vector<std::uint32_t> heights_;  // A node's place in `open_`, while it is there.
  std::vector<NodeId> open_;            // Entered, and not yet in a component.
  std::vector<Visit> path_;
};

}  // namespace

void for_each_component(const PackedForest& forest,
                        const std::function<void(std::span<const NodeId>)>& visit) {
  if (!forest.empty()) ComponentSearch(forest, visit).run();
}

}  // namespace concord::detail
