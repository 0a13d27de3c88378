// The items of a forest, read as the daughters of particular rules.
//
// An item serves every rule that has such daughters, and does not say which of a rule's daughters
// each node is. So an item is read backwards from the end of a rule, which gives each node a mark.
// Where a rule has choices, a node is the first daughter that it fits by itself and that leaves a
// way to the rule's beginning. Each sequence of daughters gets just one reading for a rule.
#pragma once

#include <cstdint>
#include <deque>
#include <span>
#include <vector>

#include "forest/descriptions.hpp"
#include "forest/forest_data.hpp"

namespace concord::detail {

struct ItemReading;

/// An edge of an item.
struct ReadEdge {
  const ItemReading* shorter;
  NodeId daughter;
  Headship headship;
  TermId mark;
  TermId category = kAny;  // Of a word, as Annotator takes it.
};

struct ItemReading {
  std::uint32_t number = 0;  // 0 for the item of no daughters.
  NodeId item = NodeId::none;
  std::vector<ReadEdge> edges;
  /// A bit for each Headship that is the best in some sequence of its daughters.
  unsigned best_headships = 1U << static_cast<unsigned>(Headship::empty);

  bool may_have_best(Headship headship) const {
    return (best_headships >> static_cast<unsigned>(headship) & 1U) != 0;
  }
  bool may_be_all_below(Headship headship) const {
    return best_headships >> static_cast<unsigned>(headship) > 1;
  }
};

/// The edges that close a cycle are left out.
class ItemReadings {
 public:
  ItemReadings(const ForestData& forest, Descriptions& descriptions)
      : forest_(forest), descriptions_(descriptions), readings_(1) {}

  /// Of the item that an edge of a phrase names.
  const ItemReading& of(NodeId phrase, ForestEdge edge);

 private:
  /// Where in a rule the reading has come to: the number of the daughter that follows, or in a rule
  /// of free order a bit for each that does.
  struct Cursor {
    const RuleShape* shape;  // Null for an entry that was looked up.
    std::uint32_t next;
  };
  using Slots = boost::container::small_vector<std::uint32_t, 4>;

  const ItemReading& read(NodeId item, Cursor cursor, TermId words_category);
  std::optional<std::uint32_t> slot_for(ForestEdge edge, Cursor cursor);
  Slots fitting_slots(ForestEdge edge, Cursor cursor);
  bool can_precede(NodeId item, Cursor cursor);
  Cursor before(Cursor cursor, std::uint32_t slot) const;
  Rule rule_of(Cursor cursor) const;

  const ForestData& forest_;
  Descriptions& descriptions_;
  std::deque<ItemReading> readings_;
  boost::unordered_flat_map<std::pair<std::uint64_t, std::uint64_t>, const ItemReading*> known_;
  boost::unordered_flat_map<std::pair<std::uint64_t, NodeId>, bool> can_precede_;
};

}  // namespace concord::detail
