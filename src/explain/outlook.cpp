#include "explain/outlook.hpp"

#include <algorithm>

namespace concord::detail {
namespace {

bool lower(Cost& cost, Cost offer) {
  if (offer >= cost) return false;
  cost = offer;
  return true;
}

}  // namespace

bool Outlook::is_affordable(const Backbone& backbone) {
  constexpr double kMaxSteps = 1e9;
  constexpr double kMaxCells = 5e7;
  const double length = backbone.length + 1.0;
  const double cells = length * length / 2 *
                       static_cast<double>(backbone.slots.size() + backbone.links_by_mother.size());
  return cells <= kMaxCells && cells * length / 3 <= kMaxSteps;
}

Outlook::Outlook(const Backbone& backbone)
    : backbone_(backbone),
      inside_{Table(backbone.slots.size()), Table(backbone.links_by_pattern.size()),
              Table(backbone.links_by_mother.size())},
      outside_(inside_) {
  for (const Backbone::Slot& slot : backbone.slots) slot_patterns_.push_back(slot.pattern);
}

void Outlook::fill(Watch& watch) {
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
      for (const Index slot : rule.openings) inside_.slots.at(i, i)[slot] = rule.cost;
      if (rule.may_be_empty) lower(inside_.mothers.at(i, i)[rule.mother], rule.cost);
    }
  }
  for (Index width = 0; width <= length; ++width) {
    for (Index start = 0; start + width <= length; ++start) {
      watch.tick(slot_patterns_.size());
      fill_inside(start, start + width);
    }
  }
  if (least() == kImpossible) return;
  outside_.patterns.at(0, length)[backbone_.start_pattern] = 0;
  for (Index width = length + 1; width-- > 0;) {
    for (Index start = 0; start + width <= length; ++start) {
      watch.tick(slot_patterns_.size());
      fill_outside(start, start + width);
    }
  }
}

void Outlook::fill_inside(Index start, Index end) {
  const std::size_t slots = slot_patterns_.size();
  read_.assign(slots, kImpossible);
  for (Index middle = start + 1; middle < end; ++middle) {
    const Cost* waiting = inside_.slots.at(start, middle);
    const Cost* daughters = inside_.patterns.at(middle, end);
    for (std::size_t slot = 0; slot < slots; ++slot) {
      read_[slot] = std::min(read_[slot], waiting[slot] + daughters[slot_patterns_[slot]]);
    }
  }
  for (Index slot = 0; slot < slots; ++slot) {
    if (read_[slot] < kImpossible) pass_on(slot, read_[slot], start, end);
  }

  // Rules with one daughter, or with empty ones, build on this same span.
  const Cost* mothers = inside_.mothers.at(start, end);
  Cost* patterns = inside_.patterns.at(start, end);
  const Cost* opened = inside_.slots.at(start, start);
  const Cost* waiting = inside_.slots.at(start, end);
  const Cost* empty = inside_.patterns.at(end, end);
  linked_.assign(backbone_.links_by_mother.size(), kImpossible);
  for (bool changed = true; std::exchange(changed, false);) {
    for (Index mother = 0; mother < linked_.size(); ++mother) {
      if (!lower(linked_[mother], mothers[mother])) continue;
      for (const Backbone::Link& link : backbone_.links_by_mother[mother]) {
        patterns[link.pattern] = std::min(patterns[link.pattern], mothers[mother] + link.cost);
      }
    }
    for (Index slot = 0; slot < slots; ++slot) {
      const Index pattern = slot_patterns_[slot];
      const Cost cost = std::min(opened[slot] + patterns[pattern], waiting[slot] + empty[pattern]);
      if (lower(read_[slot], cost)) changed = pass_on(slot, cost, start, end) || changed;
    }
  }
}

bool Outlook::pass_on(Index slot, Cost cost, Index start, Index end) {
  const Backbone::Slot& from = backbone_.slots[slot];
  bool changed = from.may_end && lower(inside_.mothers.at(start, end)[from.mother], cost);
  for (const Index next : from.next) {
    changed = lower(inside_.slots.at(start, end)[next], cost) || changed;
  }
  return changed;
}

Cost Outlook::after_slot(Index slot, Index start, Index end) const {
  const Backbone::Slot& from = backbone_.slots[slot];
  Cost cost = from.may_end ? round_phrase(from.mother, start, end) : kImpossible;
  for (const Index next : from.next) cost = std::min(cost, before_slot(next, start, end));
  return cost;
}

void Outlook::fill_outside(Index start, Index end) {
  const Cost* patterns = outside_.patterns.at(start, end);
  Cost* mothers = outside_.mothers.at(start, end);
  read_.assign(slot_patterns_.size(), kImpossible);
  linked_.assign(backbone_.links_by_pattern.size(), kImpossible);
  do {
    for (Index pattern = 0; pattern < linked_.size(); ++pattern) {
      if (!lower(linked_[pattern], patterns[pattern])) continue;
      for (const Backbone::Link& link : backbone_.links_by_pattern[pattern]) {
        mothers[link.mother] = std::min(mothers[link.mother], patterns[pattern] + link.cost);
      }
    }
    live_.clear();
    for (Index slot = 0; slot < read_.size(); ++slot) {
      if (lower(read_[slot], after_slot(slot, start, end))) live_.push_back(slot);
    }
    share_out(start, start, end);
    share_out(start, end, end);
  } while (!live_.empty());

  for (Index slot = 0; slot < read_.size(); ++slot) {
    if (read_[slot] < kImpossible) live_.push_back(slot);
  }
  for (Index middle = start + 1; middle < end; ++middle) share_out(start, middle, end);
}

// A rule that waits from `start` to `middle`, and its daughter from there to `end`, are each part
// of what lies outside the other.
void Outlook::share_out(Index start, Index middle, Index end) {
  const Cost* waiting = inside_.slots.at(start, middle);
  const Cost* daughters = inside_.patterns.at(middle, end);
  Cost* round_waiting = outside_.slots.at(start, middle);
  Cost* round_daughters = outside_.patterns.at(middle, end);
  for (const Index slot : live_) {
    const Index pattern = slot_patterns_[slot];
    if (waiting[slot] == kImpossible || daughters[pattern] == kImpossible) continue;
    round_waiting[slot] = std::min(round_waiting[slot], read_[slot] + daughters[pattern]);
    round_daughters[pattern] = std::min(round_daughters[pattern], read_[slot] + waiting[slot]);
  }
}

std::size_t Outlook::memory() const {
  return 2 * (inside_.slots.memory() + inside_.patterns.memory() + inside_.mothers.memory());
}

}  // namespace concord::detail
