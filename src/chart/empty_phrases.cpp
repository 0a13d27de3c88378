// The chart's work on what covers no words.
#include <algorithm>

#include "chart/chart.hpp"

namespace concord::detail {

void Chart::lay_dormant(const Waiting& item) {
  for (const Finish& each : automaton_.finishes(item.state)) dormant_.push_back({item, each});
  const Slice groups = automaton_.groups(item.state);
  for (std::uint32_t i = groups.first; i < groups.end; ++i) {
    const Name name = automaton_[GroupId{i}].name;
    if (!look_ahead_.admits(name)) continue;
    dormant_.push_back({{name, item.item, item.state, item.start, item.growth, GroupId{i}}});
  }
}

// Returns whether anything woke, since that may predict more.
bool Chart::wake_dormant() {
  watch_->tick(dormant_.size());
  const auto wakes = [&](const Dormant& each) {
    if (each.finish) {
      const CategoryId category = each.finish->category;
      if (!is_predicted(category, position_)) return false;
      finish({beginning_for(category, position_), *each.finish}, each.item.item, each.item.growth);
    } else {
      if (!is_predicted(each.item.group, position_)) return false;
      wait(each.item);
    }
    return true;
  };
  return std::erase_if(dormant_, wakes) > 0;
}

void Chart::offer_empty(BeginningId id) {
  empty_phrases_.push_back(id);
  for (const Waiting& waiting : awaiting_empty_) join_empty(waiting, id);
}

void Chart::await_empty(const Waiting& waiting) {
  awaiting_empty_.push_back(waiting);
  for (const BeginningId phrase : empty_phrases_) join_empty(waiting, phrase);
}

void Chart::join_empty(const Waiting& waiting, BeginningId phrase) {
  watch_->tick();
  const CategoryId category = at(phrase).category;
  const Name name = automaton_[category].names[0];
  if (waiting.name != name && waiting.name != Name::open && name != Name::open) return;
  // An item may wait under several names that fit, and must read the phrase under one of them only.
  const bool may_recur =
      waiting.state != StateId::root &&
      (name == Name::open ||
       automaton_[GroupId{automaton_.groups(waiting.state).first}].name == Name::open);
  if (waiting.state != StateId::root && automaton_.refuses(waiting.group, category)) return;
  if (may_recur && !joined_.insert(pair_key(waiting.item, phrase)).second) return;
  const StateId next = automaton_.read(waiting.state, category);
  if (next == StateId::dead) return;
  const OpeningId opening = opening_for(next, waiting.start);
  const Latest daughter = at(phrase).latest;
  if (waiting.start < position_) sift(opening);
  add_item(opening, waiting.item, daughter.node,
           waiting.start < position_ ? waiting.growth : std::max(waiting.growth, daughter.growth));
}

}  // namespace concord::detail
