#include "textbook/item_chart.hpp"

#include <algorithm>

#include "chart/slice.hpp"

namespace concord::detail::textbook {

void WaitingItems::add(Name goal, ItemId item) { items_[goal].push_back(item); }

std::vector<ItemId> WaitingItems::for_phrase(const Run& run, PhraseId phrase) const {
  std::vector<ItemId> found;
  auto names = run.names_of(phrase);
  if (names.front() == Name::open) {
    names.clear();
    for (const auto& [name, items] : items_) names.push_back(name);
  } else {
    names.push_back(Name::open);
  }
  for (const Name name : names) {
    if (const auto entry = items_.find(name); entry != items_.end())
      found.insert(found.end(), entry->second.begin(), entry->second.end());
  }
  if (!std::ranges::is_sorted(found)) std::ranges::sort(found);
  return found;
}

ItemChart::ItemChart(Run& run)
    : run_(run),
      derivations_(run.derivations()),
      waiting_(run.length() + 1),
      empty_phrases_(run.length() + 1) {}

void ItemChart::start() { propose(run_.stepper().open(run_.tables().start_rule()), {}); }

void ItemChart::scan(Position position) {
  propose({{Reason::kEntry}}, {{}, position, position + 1, Operation::scan});
}

void ItemChart::look_up_ending_at(Position end, bool with_lexical_rules) {
  std::ranges::copy(with_lexical_rules ? run_.preterminals(end - 1) : run_.entries(end - 1),
                    std::back_inserter(unfinished_entries_));
  for (const auto& [start, last, reason] : unfinished_entries_) {
    if (last != end) continue;
    agenda_.push_back({{{reason.rule, {}, reason.mother}, start, end, Operation::look_up}, reason});
  }
  std::erase_if(unfinished_entries_, [&](const Preterminal& each) { return each.end == end; });
}

void ItemChart::reduce_empty(RuleId rule, Position position) {
  std::vector<DottedRule> finished = run_.stepper().open(rule);
  std::erase_if(finished, [](const DottedRule& dotted) { return !dotted.is_finished(); });
  propose(finished, {{}, position, position, Operation::reduce});
}

void ItemChart::predict(RuleId rule, TermId goal, Position position, ItemId cause) {
  run_.tick();
  propose(run_.stepper().open(rule, goal), {{}, position, position, Operation::predict, cause});
}

void ItemChart::begin_with(ItemId finished, Operation operation) {
  const Item& first = (*this)[finished];
  propose(run_.begin_with(first.phrase),
          {{}, first.start, first.end, operation, ItemId::none, finished, first.growth});
}

void ItemChart::combine(ItemId active, ItemId finished, Operation operation) {
  const Item& left = (*this)[active];
  const Item& right = (*this)[finished];
  const std::uint32_t growth = std::max(left.start == left.end ? right.growth : 0,
                                        right.start == right.end ? left.growth : 0);
  propose(run_.advance(left.dotted, right.phrase),
          {{}, left.start, right.end, operation, active, finished, growth});
}

void ItemChart::complete(ItemId id) {
  const Item& item = (*this)[id];
  if (item.is_new_phrase) {
    for (const ItemId active : waiting_[item.start].for_phrase(run_, item.phrase))
      combine(active, id, Operation::complete);
    if (item.start == item.end) empty_phrases_[item.start].push_back(id);
  } else if (item.is_active()) {
    const Name goal = run_.stepper().goal_name(item.dotted);
    waiting_[item.end].add(goal, id);
    // An empty phrase may have been finished before this item came to wait for it.
    if (!run_.model().index.is_nullable(goal)) return;
    for (const ItemId empty : empty_phrases_[item.end]) combine(id, empty, Operation::complete);
  }
}

void ItemChart::propose(const std::vector<DottedRule>& rules, Item item) {
  for (const DottedRule& dotted : rules) {
    item.dotted = dotted;
    agenda_.push_back({item});
  }
}

void ItemChart::close(const Closure& closure) {
  std::ranges::reverse(agenda_);
  while (!agenda_.empty()) {
    const Proposal proposal = agenda_.back();
    agenda_.pop_back();
    const std::optional<ItemId> id = add(proposal);
    if (!id) continue;
    const std::size_t older = agenda_.size();
    closure(*id);
    std::ranges::reverse(std::span(agenda_).subspan(older));
    run_.use_memory(bytes_in(items_, agenda_) + bytes_in_tables(ids_));
  }
}

// Gives the item if it is new. An old one only gains a way of being made.
std::optional<ItemId> ItemChart::add(const Proposal& proposal) {
  const Item& item = proposal.item;
  const bool is_unchecked = item.operation == Operation::scan || proposal.entry ||
                            (item.operation == Operation::predict && repeats_predictions_);
  if (is_unchecked) return insert(item, proposal.entry);
  const Partial partial = item.dotted.partial.value_or(Partial{StepId{~0U}, item.dotted.mother});
  const auto [known, is_new] = ids_.try_emplace({item.dotted.rule, partial.step, partial.bindings,
                                                 item.dotted.context, item.start, item.end});
  if (is_new) return known->second = insert(item, {});
  link(item, (*this)[known->second].state);
  return std::nullopt;
}

ItemId ItemChart::insert(Item item, const std::optional<Reason>& entry) {
  const std::size_t phrases = derivations_.phrase_count();
  if (item.operation == Operation::scan) {
    item.phrase = Derivations::word(item.start);
  } else if (entry) {
    item.state = derivations_.words(item.start, item.end);
    item.phrase = derivations_.finish(item.state, *entry);
  } else {
    item.state = derivations_.add_state(item.start, item.end);
    link(item, item.state);
    if (!item.is_active() && !is_start(item)) {
      if (is_node(item.dotted.mother)) run_.check_growth(item.dotted.rule, ++item.growth);
      item.phrase = derivations_.finish(item.state, run_.reason_for(item.dotted));
    }
  }
  item.is_new_phrase = item.operation == Operation::scan || derivations_.phrase_count() > phrases;
  if (!(hides_initial_items_ && item.is_active() && item.cause == ItemId::none))
    item.step = run_.record([&] { return describe(run_, *this, item); });
  items_.push_back(item);
  return ItemId{static_cast<std::uint32_t>(items_.size() - 1)};
}

void ItemChart::link(const Item& made, StateId state) {
  if (made.daughter == ItemId::none) return derivations_.mark_as_beginning(state);
  derivations_.link(
      made.cause == ItemId::none ? Derivations::beginning(made.start) : (*this)[made.cause].state,
      (*this)[made.daughter].phrase, state);
}

void ItemChart::conclude() {
  run_.conclude();
  for (const Item& item : items_) {
    if (item.step == 0) continue;
    if (is_start(item)) {
      if (item.is_active() || item.end != run_.length()) continue;
      run_.mark_useful(item.step);
      run_.mark_useful((*this)[item.cause].step);
    } else if (item.operation == Operation::scan || item.operation == Operation::look_up
                   ? derivations_.is_useful(item.phrase)
                   : derivations_.is_useful(item.state)) {
      run_.mark_useful(item.step);
    }
  }
}

}  // namespace concord::detail::textbook
