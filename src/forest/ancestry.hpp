// What a branch must remember so that no phrase comes twice on it.
//
// A node can lead back only to phrases of its own strongly connected component, so those are all
// that is kept of its ancestors. A node with such a set is a vertex, and the vertices form a forest
// whose trees are those without a repeated phrase. A component can have exponentially many sets, so
// each is made only when a branch comes to it.
#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <vector>

#include "forest/packed.hpp"

namespace concord::detail {

enum class AncestorsId : std::uint32_t { none };

struct Vertex {
  NodeId node = NodeId::none;
  AncestorsId ancestors = AncestorsId::none;
};

class Ancestry {
 public:
  /// It remembers nothing, so each node is one vertex and phrases may repeat.
  Ancestry() = default;
  explicit Ancestry(const PackedForest& forest);

  /// The vertex for a node that one of the edges of `above` names.
  Vertex below(Vertex above, NodeId part);

  /// Whether the vertex is a phrase that lies above itself.
  bool is_repeat(Vertex vertex) const;

  /// Of a node on a cycle: the nodes of its component, and its own place among them.
  std::span<const NodeId> component(NodeId node) const { return components_[at(node).component]; }
  std::size_t place(NodeId node) const { return at(node).place; }

 private:
  struct Member {
    std::uint32_t component = 0;  // 0 for every node that is on no cycle.
    std::uint32_t place = 0;
    bool is_phrase = false;
  };

  const Member& at(NodeId node) const { return members_[static_cast<std::size_t>(node)]; }
  const std::vector<NodeId>& phrases(AncestorsId id) const {
    return sets_[static_cast<std::size_t>(id)];
  }

  std::vector<Member> members_;
  std::vector<std::vector<NodeId>> components_{std::vector<NodeId>()};
  std::vector<std::vector<NodeId>> sets_{std::vector<NodeId>()};  // Each is sorted.
  std::map<std::vector<NodeId>, AncestorsId> numbers_;
};

}  // namespace concord::detail
