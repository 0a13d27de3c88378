#include "explain/outside_costs.hpp"

#include <algorithm>

namespace concord::detail {
namespace {

bool lower(Cost& cost, Cost offer) {
  if (offer >= cost) return false;
  cost = offer;
  return true;
}

}  // namespace

bool OutsideCosts::is_affordable(const Backbone& backbone, Effort effort) {
  constexpr double kMaxSteps = 1e9;
  constexpr double kMaxCells = 5e7;
  const double length = backbone.length + 1.0;
  const double cells =
      length * length / 2 *
      static_cast<double>(backbone.slots.size() + backbone.matches_by_mother.size());
  const double share = share_of_budget(effort);
  return cells <= share * kMaxCells && cells * length / 3 <= share * kMaxSteps;
}

OutsideCosts::OutsideCosts(const Backbone& backbone)
    : backbone_(backbone),
      inside_{Table(backbone.slots.size()), Table(backbone.matches_by_pattern.size()),
              Table(backbone.matches_by_mother.size())},
      outside_(inside_) {
  for (const Backbone::Slot& slot : backbone.slots) slot_patterns_.push_back(slot.pattern);
}

void OutsideCosts::fill(Watch& watch) {
  const Index length = backbone_.length;
  for (Tables* tables : {&inside_, &outside_}) {
    for (Table* table : {&tables->slots, &tables->patterns, &tables->mothers}) {
      table->reset(length);
      watch.check();
    }
  }
  for (const Backbone::Leaf& leaf : backbone_.leaves) {
    lower(inside_.mothers.at(leaf.start, leaf.end)[leaf.mother], leaf.cost);
  }
  for (Index i = 0; i <= length; ++i) {
    for (const Backbone::UsableRule& rule : backbone_.rules) {
      for (const Index slot : rule.initial_slots) inside_.slots.at(i, i)[slot] = rule.cost;
      if (rule.may_be_empty) lower(inside_.mothers.at(i, i)[rule.mother], rule.cost);
    }
  }
  for (Index width = 0; width <= length; ++width) {
    for (Index start = 0; start + width <= length; ++start) {
      watch.tick(slot_patterns_.size());
      fill_inside(start, start + width);
    }
  }
  if (best_cost() == kImpossible) return;
  outside_.patterns.at(0, length)[backbone_.start_pattern] = 0;
  for (Index width = length + 1; width-- > 0;) {
    for (Index start = 0; start + width <= length; ++start) {
      watch.tick(slot_patterns_.size());
      fill_outside(start, start + width);
    }
  }
}

void OutsideCosts::fill_inside(Index start, Index end) {
  const std::size_t slots = slot_patterns_.size();
  read_.assign(slots, kImpossible);
  for (Index middle = start + 1; middle < end; ++middle) {
    const Cost* active = inside_.slots.at(start, middle);
    const Cost* daughters = inside_.patterns.at(middle, end);
    for (std::size_t slot = 0; slot < slots; ++slot) {
      read_[slot] = std::min(read_[slot], active[slot] + daughters[slot_patterns_[slot]]);
    }
  }
  for (Index slot = 0; slot < slots; ++slot) {
    if (read_[slot] < kImpossible) advance_dot(slot, read_[slot], start, end);
  }

  // Rules with one daughter, or with empty ones, build on this same span.
  const Cost* mothers = inside_.mothers.at(start, end);
  Cost* patterns = inside_.patterns.at(start, end);
  const Cost* initial = inside_.slots.at(start, start);
  const Cost* active = inside_.slots.at(start, end);
  const Cost* empty = inside_.patterns.at(end, end);
  propagated_.assign(backbone_.matches_by_mother.size(), kImpossible);
  for (bool changed = true; std::exchange(changed, false);) {
    for (Index mother = 0; mother < propagated_.size(); ++mother) {
      if (!lower(propagated_[mother], mothers[mother])) continue;
      for (const Backbone::Match& match : backbone_.matches_by_mother[mother]) {
        patterns[match.pattern] = std::min(patterns[match.pattern], mothers[mother] + match.cost);
      }
    }
    for (Index slot = 0; slot < slots; ++slot) {
      const Index pattern = slot_patterns_[slot];
      const Cost cost = std::min(initial[slot] + patterns[pattern], active[slot] + empty[pattern]);
      if (lower(read_[slot], cost)) changed = advance_dot(slot, cost, start, end) || changed;
    }
  }
}

bool OutsideCosts::advance_dot(Index slot, Cost cost, Index start, Index end) {
  const Backbone::Slot& from = backbone_.slots[slot];
  bool changed = from.may_end && lower(inside_.mothers.at(start, end)[from.mother], cost);
  for (const Index next : from.next) {
    changed = lower(inside_.slots.at(start, end)[next], cost) || changed;
  }
  return changed;
}

Cost OutsideCosts::of_advanced_item(Index slot, Index start, Index end) const {
  const Backbone::Slot& from = backbone_.slots[slot];
  Cost cost = from.may_end ? of_phrase(from.mother, start, end) : kImpossible;
  for (const Index next : from.next) cost = std::min(cost, of_active_item(next, start, end));
  return cost;
}

void OutsideCosts::fill_outside(Index start, Index end) {
  const Cost* patterns = outside_.patterns.at(start, end);
  Cost* mothers = outside_.mothers.at(start, end);
  read_.assign(slot_patterns_.size(), kImpossible);
  propagated_.assign(backbone_.matches_by_pattern.size(), kImpossible);
  do {
    for (Index pattern = 0; pattern < propagated_.size(); ++pattern) {
      if (!lower(propagated_[pattern], patterns[pattern])) continue;
      for (const Backbone::Match& match : backbone_.matches_by_pattern[pattern]) {
        mothers[match.mother] = std::min(mothers[match.mother], patterns[pattern] + match.cost);
      }
    }
    live_.clear();
    for (Index slot = 0; slot < read_.size(); ++slot) {
      if (lower(read_[slot], of_advanced_item(slot, start, end))) live_.push_back(slot);
    }
    propagate_outside(start, start, end);
    propagate_outside(start, end, end);
  } while (!live_.empty());

  for (Index slot = 0; slot < read_.size(); ++slot) {
    if (read_[slot] < kImpossible) live_.push_back(slot);
  }
  for (Index middle = start + 1; middle < end; ++middle) propagate_outside(start, middle, end);
}

// A rule that waits from `start` to `middle`, and its daughter from there to `end`, are each part
// of what lies outside the other.
void OutsideCosts::propagate_outside(Index start, Index middle, Index end) {
  const Cost* active = inside_.slots.at(start, middle);
  const Cost* daughters = inside_.patterns.at(middle, end);
  Cost* outside_active = outside_.slots.at(start, middle);
  Cost* outside_daughters = outside_.patterns.at(middle, end);
  for (const Index slot : live_) {
    const Index pattern = slot_patterns_[slot];
    if (active[slot] == kImpossible || daughters[pattern] == kImpossible) continue;
    outside_active[slot] = std::min(outside_active[slot], read_[slot] + daughters[pattern]);
    outside_daughters[pattern] = std::min(outside_daughters[pattern], read_[slot] + active[slot]);
  }
}

std::size_t OutsideCosts::memory() const {
  return 2 * (inside_.slots.memory() + inside_.patterns.memory() + inside_.mothers.memory());
}

}  // namespace concord::detail
