// The packed forest: a graph in which each node is a choice of edges, and each edge joins at most
// two nodes (Billot and Lang 1989). Its size is at most cubic in the length of the sentence.
//
// A phrase's edges each name a rule and an item. An item is a sequence of daughters; its edges each
// name a shorter item and the last daughter. The root's edges each name one parse's top phrase.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "grammar/rule.hpp"

namespace concord::detail {

enum class NodeId : std::uint32_t {
  none,  // The item of no daughters.
};

enum class NodeRole : std::uint8_t { word, phrase, item };

struct ForestNode {
  ForestNode(NodeRole kind = NodeRole::item, TermId label = kAny, std::uint32_t from = 0,
             std::uint32_t to = 0, std::uint32_t number = 0)
      : role(kind), token(number), category(label), start(from), end(to) {}

  NodeRole role : 8;
  std::uint32_t token : 24;  // Of a word: its number in the sentence.
  TermId category;           // Of a phrase.
  std::uint32_t start;       // These are positions of the sentence's lattice.
  std::uint32_t end;
};

/// How a phrase was made: by a rule, or as an entry that was looked up.
struct Reason {
  static constexpr RuleId kEntry{~0U};

  RuleId rule = kEntry;
  /// The mother as the rule or entry gave it. It differs from the phrase's category only by
  /// deferred values.
  TermId mother = kAny;
  Place place = Place::nowhere;
  double weight = 1;
  /// Tells apart, the same way in every run, reasons that have one place and the same daughters.
  std::uint32_t ordinal = 0;
};

enum class ReasonId : std::uint32_t {};

/// An item's edge has a `daughter`. A phrase's edge has a `reason` in its place.
class ForestEdge {
 public:
  ForestEdge() = default;
  ForestEdge(NodeId item, NodeId daughter)
      : item_(item), other_(static_cast<std::uint32_t>(daughter)) {}
  ForestEdge(NodeId item, ReasonId reason)
      : item_(item), other_(static_cast<std::uint32_t>(reason)) {}

  NodeId item() const { return item_; }
  NodeId daughter() const { return NodeId{other_}; }
  ReasonId reason() const { return ReasonId{other_}; }

 private:
  NodeId item_ = NodeId::none;
  std::uint32_t other_ = 0;
};

/// Holds only what some parse uses. A node comes after the nodes that its edges name, but for edges
/// that close a cycle, and the root is last.
class PackedForest {
 public:
  bool empty() const { return nodes_.empty(); }
  bool is_cyclic() const { return is_cyclic_; }

  /// The nodes are numbered from 1 up to this, since 0 is NodeId::none.
  std::size_t size() const { return nodes_.size(); }
  NodeId root() const { return NodeId{static_cast<std::uint32_t>(nodes_.size() - 1)}; }

  const ForestNode& operator[](NodeId id) const { return nodes_[static_cast<std::size_t>(id)]; }
  std::span<const ForestEdge> edges(NodeId id) const {
    const auto index = static_cast<std::size_t>(id);
    return {edges_.data() + first_edges_[index], edges_.data() + first_edges_[index + 1]};
  }
  const Reason& reason(ForestEdge edge) const {
    return reasons_[static_cast<std::size_t>(edge.reason())];
  }

  /// For an edge whose reason is an entry.
  std::vector<std::uint32_t> tokens_of_entry(ForestEdge edge) const;

  /// The weight that a lattice gives a word, and of any other node 1.
  double own_weight(NodeId id) const {
    const ForestNode& node = (*this)[id];
    return token_weights_.empty() || node.role != NodeRole::word ? 1 : token_weights_[node.token];
  }
  void set_token_weights(std::vector<double> weights) { token_weights_ = std::move(weights); }

  /// The second node that an edge of `node` names, which for a phrase is none.
  NodeId daughter(NodeId node, ForestEdge edge) const {
    return (*this)[node].role == NodeRole::phrase ? NodeId::none : edge.daughter();
  }

 private:
  friend class ForestBuilder;

  std::vector<ForestNode> nodes_;
  std::vector<std::uint32_t> first_edges_;
  std::vector<ForestEdge> edges_;
  std::vector<Reason> reasons_;
  std::vector<double> token_weights_;  // Empty if all are 1.
  bool is_cyclic_ = false;
};

/// Takes nodes and edges in any order. Each tree must be added in one way only.
class ForestBuilder {
 public:
  ForestBuilder() { clear(); }

  /// Keeps the memory, for the next sentence.
  void clear();

  NodeId add_node(const ForestNode& node) {
    nodes_.push_back({node});
    return NodeId{static_cast<std::uint32_t>(nodes_.size() - 1)};
  }
  void add_daughter(NodeId item, NodeId shorter_item, NodeId daughter) {
    add_edge(item, {shorter_item, daughter});
  }
  void add_derivation(NodeId phrase, NodeId item, const Reason& reason) {
    add_edge(phrase, {item, ReasonId{static_cast<std::uint32_t>(reasons_.size())}});
    reasons_.push_back(reason);
  }

  std::size_t size() const { return nodes_.size(); }
  const ForestNode& operator[](NodeId id) const {
    return nodes_[static_cast<std::size_t>(id)].node;
  }

  /// The forest whose trees are those of the `tops`. `complete(phrase)` is called once for each
  /// phrase that a parse uses, before its edges are read, and may add to the builder.
  PackedForest finish(std::span<const NodeId> tops,
                      const std::function<void(NodeId)>& complete = {});

  std::size_t memory() const;

 private:
  // A node's edges lie together, since reading them is most of the work on a large forest. Their
  // room is a power of two, and they move when it is full.
  struct GrowingNode {
    ForestNode node;
    std::uint32_t first_edge = 0;
    std::uint32_t edge_count = 0;
    NodeId packed = NodeId::none;
    bool is_open = false;  // On the path that `finish` is following.
  };

  void add_edge(NodeId id, ForestEdge edge) {
    GrowingNode& node = at(id);
    if (node.edge_count == 0) {
      node.first_edge = static_cast<std::uint32_t>(edges_.size());
      edges_.emplace_back();
    } else if (std::has_single_bit(node.edge_count)) {
      double_room(node);
    }
    edges_[node.first_edge + node.edge_count++] = edge;
  }
  void double_room(GrowingNode& node);
  GrowingNode& at(NodeId id) { return nodes_[static_cast<std::size_t>(id)]; }
  std::vector<NodeId> post_order(NodeId root, const std::function<void(NodeId)>& complete,
                                 bool& is_cyclic);

  std::vector<GrowingNode> nodes_;
  std::vector<ForestEdge> edges_;
  std::array<std::vector<std::uint32_t>, 32> vacant_;  // Rooms in `edges_`, by their exponent.
  std::vector<Reason> reasons_;
};

}  // namespace concord::detail
