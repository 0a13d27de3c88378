#include "forest/readings.hpp"

#include <algorithm>

namespace concord::detail {
namespace {

bool closes_cycle(NodeId item, ForestEdge edge) {
  return edge.item() >= item || edge.daughter() >= item;
}

}  // namespace

const ItemReading& ItemReadings::of(NodeId phrase, ForestEdge edge) {
  const RuleId id = forest_.packed.reason(edge).rule;
  TermStore& store = descriptions_.store();
  const TermId mother = store.bare(forest_.packed[phrase].category);
  if (id == Reason::kEntry) return read(edge.item(), {nullptr, 0}, mother);
  const Descriptions::OfRule& described = descriptions_.rule(id);
  const Rule rule = forest_.workspace->model->rules[id];
  const bool is_free = rule.order != nullptr && rule.order->is_free();
  const auto end = static_cast<std::uint32_t>(is_free ? 0 : rule.daughters.size());
  const Cursor cursor{described.shape, end};
  if (!described.has_words) return read(edge.item(), cursor, kAny);
  const bool is_entry = described.has_only_words && rule.marks.empty();
  return read(edge.item(), cursor,
              is_entry ? mother : bare_word_category(store, mother, kUnmarked));
}

const ItemReading& ItemReadings::read(NodeId item, Cursor cursor, TermId words_category) {
  if (item == NodeId::none) return readings_.front();
  const std::pair key(pair_key(item, words_category),
                      pair_key(cursor.shape != nullptr ? cursor.shape->number : 0, cursor.next));
  if (const auto found = known_.find(key); found != known_.end()) return *found->second;
  ItemReading reading{.item = item, .best_headships = 0};
  for (const ForestEdge edge : forest_.packed.edges(item)) {
    if (closes_cycle(item, edge)) continue;
    ReadEdge added{nullptr, edge.daughter(), Headship::unmarked, kContinuation};
    if (const std::optional<std::uint32_t> slot = slot_for(edge, cursor)) {
      added.shorter = &read(edge.item(), before(cursor, *slot), words_category);
      added.headship = cursor.shape->slots[*slot].headship;
      added.mark = cursor.shape->slots[*slot].mark;
    } else {
      added.shorter = &read(edge.item(), cursor, words_category);
      added.mark = as_dependent(descriptions_.store(), kContinuation);
    }
    const ForestNode& daughter = forest_.packed[edge.daughter()];
    if (daughter.start == daughter.end) added.headship = Headship::empty;
    if (daughter.role == NodeRole::word) {
      TermStore& store = descriptions_.store();
      const bool is_marked =
          added.headship >= Headship::marked && store.is_compound(words_category, kMark);
      added.category =
          is_marked ? bare_word_category(store, store.arguments(words_category)[0], added.mark)
                    : words_category;
    }
    const unsigned own = 1U << static_cast<unsigned>(added.headship);
    const unsigned others = added.shorter->best_headships;
    reading.best_headships |= (others & (own - 1)) | (others >= own ? own : 0);
    reading.edges.push_back(added);
  }
  reading.number = static_cast<std::uint32_t>(readings_.size());
  return *(known_[key] = &readings_.emplace_back(std::move(reading)));
}

std::optional<std::uint32_t> ItemReadings::slot_for(ForestEdge edge, Cursor cursor) {
  if (cursor.shape == nullptr) return std::nullopt;
  if (!cursor.shape->with_order)
    return cursor.next > 0 ? std::optional(cursor.next - 1) : std::nullopt;
  const Slots slots = fitting_slots(edge, cursor);
  for (const std::uint32_t slot : slots) {
    if (slot == slots.back() || can_precede(edge.item(), before(cursor, slot))) return slot;
  }
  return std::nullopt;
}

ItemReadings::Slots ItemReadings::fitting_slots(ForestEdge edge, Cursor cursor) {
  const Rule rule = rule_of(cursor);
  const ForestNode& node = forest_.packed[edge.daughter()];
  const auto fits = [&](std::uint32_t slot) {
    const TermId daughter = rule.daughters[slot];
    if ((kind_of(daughter) == Kind::word) != (node.role == NodeRole::word)) return false;
    if (node.role != NodeRole::word) return descriptions_.fits(daughter, node.category);
    const std::string_view word = descriptions_.store().text(daughter);
    return std::ranges::count(forest_.tokens[node.token].spellings, word) > 0;
  };
  Slots slots;
  if (!rule.order->is_free()) {
    for (const std::uint32_t slot : cursor.shape->slots[cursor.next].predecessors) {
      const RuleShape::Slot& own = cursor.shape->slots[slot];
      if ((edge.item() == NodeId::none ? own.may_begin : !own.predecessors.empty()) && fits(slot))
        slots.push_back(slot);
    }
    return slots;
  }
  const auto is_left = [&](std::uint32_t slot) { return (cursor.next >> slot & 1U) == 0; };
  std::uint32_t not_last = 0;
  for (std::uint32_t slot = 0; slot < rule.daughters.size(); ++slot)
    not_last |= is_left(slot) ? rule.order->predecessors[slot] : 0;
  for (auto slot = static_cast<std::uint32_t>(rule.daughters.size()); slot-- > 0;) {
    if (is_left(slot) && (not_last >> slot & 1U) == 0 && fits(slot)) slots.push_back(slot);
  }
  return slots;
}

bool ItemReadings::can_precede(NodeId item, Cursor cursor) {
  if (item == NodeId::none) return true;
  const std::pair key(pair_key(cursor.shape->number, cursor.next), item);
  if (const auto found = can_precede_.find(key); found != can_precede_.end()) return found->second;
  const bool can = std::ranges::any_of(forest_.packed.edges(item), [&](ForestEdge edge) {
    return !closes_cycle(item, edge) &&
           std::ranges::any_of(fitting_slots(edge, cursor), [&](std::uint32_t slot) {
             return can_precede(edge.item(), before(cursor, slot));
           });
  });
  return can_precede_[key] = can;
}

ItemReadings::Cursor ItemReadings::before(Cursor cursor, std::uint32_t slot) const {
  const bool is_free = cursor.shape->with_order && rule_of(cursor).order->is_free();
  return {cursor.shape, is_free ? cursor.next | 1U << slot : slot};
}

Rule ItemReadings::rule_of(Cursor cursor) const {
  return forest_.workspace->model->rules[*cursor.shape->with_order];
}

}  // namespace concord::detail
