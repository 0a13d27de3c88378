// From the forest that the chart finds for a TDL grammar to the forest of its readings.
//
// The chart leaves values out so that more phrases pack, and those values can still clash. So the
// rules are applied again, from the leaves up, to whole categories. Each node of the given forest
// becomes a node for each category that it really has, and perhaps none. Those categories hold
// their meanings, so few are equal. Where there are many trees, a ListHider keeps them packed.
//
// It belongs to one thread, and remembers what rules gave from one sentence to the next.
#pragma once

#include <vector>

#include <boost/unordered/unordered_flat_map.hpp>

#include "forest/list_hider.hpp"
#include "forest/packed.hpp"
#include "grammar/model.hpp"
#include "terms/block_freezer.hpp"
#include "text/watch.hpp"

namespace concord::detail {

class Unpacker {
 public:
  Unpacker(const GrammarModel& model, Unifier& unifier)
      : model_(model), unifier_(unifier), freezer_(unifier.store()) {}

  /// A top must unify with one of the roots, if there are any. `length` is the last position.
  PackedForest unpack(const PackedForest& forest, std::span<const TermId> roots,
                      std::uint32_t length, Watch& watch);

  std::size_t memory() const;

 private:
  /// A node of the new forest. An item has the group of its daughters' categories.
  struct Variant {
    NodeId node;
    TermId term;
  };
  /// How many variants of its two nodes an edge has joined.
  struct Joined {
    std::uint32_t items = 0;
    std::uint32_t daughters = 0;
  };

  PackedForest rebuild(const PackedForest& forest, std::span<const TermId> roots);
  std::vector<Variant>& variants(NodeId id) { return variants_[static_cast<std::size_t>(id)]; }
  void add_variants(const PackedForest& forest, NodeId id, std::span<Joined> joined);
  void add_items(const ForestNode& item, NodeId id, ForestEdge edge, Joined& joined);
  void add_phrases(const ForestNode& phrase, NodeId id, NodeId item, Reason reason, Joined& joined);
  TermId mother_of(RuleId rule, TermId daughters);
  bool is_accepted(TermId category, std::span<const TermId> roots);

  const GrammarModel& model_;
  Unifier& unifier_;
  BlockFreezer freezer_;
  boost::unordered_flat_map<std::uint64_t, TermId> mothers_;  // By rule and daughters, or kAny.

  // For the sentence.
  Watch* watch_ = nullptr;
  std::uint32_t length_ = 0;
  RuleId last_rule_{};
  std::optional<ListHider> hider_;
  boost::unordered_flat_map<std::uint64_t, TermId> hidden_mothers_;
  ForestBuilder builder_;
  std::vector<std::vector<Variant>> variants_;                // By node of the given forest.
  boost::unordered_flat_map<std::uint64_t, NodeId> phrases_;  // By such a node, and category.
};

}  // namespace concord::detail
