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
  const CategoryId category = at(id).category;
  const EmptyPhrase phrase{id, category, automaton_[category].names[0]};
  empty_phrases_.push_back(phrase);
  watch_->tick(awaiting_empty_.size());
  for (const Waiting& waiting : awaiting_empty_) {
    if (may_read(waiting, phrase)) join_empty(waiting, phrase);
  }
}

void Chart::await_empty(const Waiting& waiting) {
  awaiting_empty_.push_back(waiting);
  watch_->tick(empty_phrases_.size());
  for (const EmptyPhrase& phrase : empty_phrases_) {
    if (may_read(waiting, phrase)) join_empty(waiting, phrase);
  }
}

bool Chart::may_read(const Waiting& waiting, const EmptyPhrase& phrase) {
  if (waiting.name != phrase.name && waiting.name != Name::open && phrase.name != Name::open)
    return false;
  return waiting.state == StateId::root ||
         !automaton_.refuses_empty(waiting.group, phrase.category);
}

void Chart::join_empty(const Waiting& waiting, const EmptyPhrase& phrase) {
  // An item may wait under several names that fit, and must read the phrase under one of them only.
  const bool may_recur =
      waiting.state != StateId::root &&
      (phrase.name == Name::open ||
       automaton_[GroupId{automaton_.groups(waiting.state).first}].name == Name::open);

  if (may_recur && !joined_.insert(pair_key(waiting.item, phrase.id)).second) return;
  const bool is_rest =
      !rests_.empty() && unifier_.store().is_compound(automaton_[phrase.category].term, kRest);
  const StateId next = automaton_.read(
      waiting.state, is_rest ? automaton_.category_of(rests_[position_]) : phrase.category);
  if (next == StateId::dead) return;
  const OpeningId opening = opening_for(next, waiting.start);
  const Latest daughter = at(phrase.id).latest;
  if (waiting.start < position_) sift(opening);
  add_item(opening, waiting.item, daughter.node,
           waiting.start < position_ ? waiting.growth : std::max(waiting.growth, daughter.growth));
}

}  // namespace concord::detail
