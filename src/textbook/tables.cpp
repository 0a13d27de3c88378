#include "textbook/tables.hpp"

#include <algorithm>

#include "chart/quick_check.hpp"

namespace concord::detail::textbook {

Tables::Tables(const GrammarModel& model)
    : model_(model),
      rules_(model.rules),
      start_rule_(rules_.add(model.store, {kNil, {&model.start, 1}, model.start_place})) {}

// An open name, as that of a variable, meets every category and no word.
template <typename Lookup>
std::span<const RuleId> Tables::gather(RuleLists& lists, Name name, Lookup lookup) {
  const auto [entry, is_new] = lists.try_emplace(name);
  std::vector<RuleId>& found = entry->second;
  if (!is_new) return found;
  const auto take = [&](Name each) { std::ranges::copy(lookup(each), std::back_inserter(found)); };
  take(name);
  if (name == Name::open) {
    for (std::uint32_t i = 0; i < model_.index.category_names(); ++i) take(Name{i});
  } else if (!model_.index.is_word(name)) {
    take(Name::open);
  }
  std::ranges::sort(found);
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

std::span<const RuleId> Tables::rules_for(Name mother) {
  return gather(by_mother_, mother, [&](Name name) { return model_.index.rules_for(name); });
}

std::span<const RuleId> Tables::first_relation(Name daughter) {
  return gather(by_first_, daughter,
                [&](Name name) { return model_.index.rules_opening_with(name); });
}

std::span<const RuleId> Tables::rules_with_corner(Name corner) {
  if (!corners_) {
    corners_.emplace(model_.index.category_names() + model_.store.symbol_count(), [&](auto add) {
      model_.rules.for_each([&](RuleId rule, const Rule&) {
        for (const Name name : left_edge(rule).corners) add(name, rule);
      });
    });
  }
  return gather(by_corner_, corner, [&all = *corners_](Name name) { return all[name]; });
}

bool Tables::links(Name corner, Name goal) {
  const auto [entry, is_new] = below_.try_emplace(goal);
  if (is_new) entry->second = names_below(goal);
  const auto is_below = [&below = entry->second](Name name) {
    return static_cast<bool>(below[static_cast<std::size_t>(name)]);
  };
  return corner == Name::open || is_below(corner) || is_below(Name::open);
}

std::vector<bool> Tables::names_below(Name goal) {
  std::vector<bool> below(model_.index.category_names());
  for (std::vector<Name> agenda{goal}; !agenda.empty();) {
    const Name name = agenda.back();
    agenda.pop_back();
    if (model_.index.is_word(name) || below[static_cast<std::size_t>(name)]) continue;
    below[static_cast<std::size_t>(name)] = true;
    for (const RuleId rule : rules_for(name))
      std::ranges::copy(left_edge(rule).corners, std::back_inserter(agenda));
  }
  return below;
}

bool Tables::may_cover_nothing(RuleId rule) { return left_edge(rule).may_cover_nothing; }

Name Tables::mother_name(RuleId rule) const {
  return model_.index.name_of(model_.store, rules_[rule].mother);
}

const Tables::LeftEdge& Tables::left_edge(RuleId rule) {
  if (left_edges_.empty()) {
    model_.rules.for_each(
        [&](RuleId, const Rule& each) { left_edges_.push_back(find_left_edge(each)); });
  }
  return left_edges_[static_cast<std::size_t>(rule)];
}

Tables::LeftEdge Tables::find_left_edge(const Rule& rule) const {
  LeftEdge edge{.may_cover_nothing = rule.may_end_after({})};
  const bool is_free = rule.order != nullptr && rule.order->is_free();
  std::vector<bool> is_corner(rule.daughters.size());
  std::uint32_t passed = 0;  // Free daughters may be empty in any order, so one set serves.
  for (Moves moves = rule.moves_after({}); !moves.empty();) {
    const std::uint32_t daughter = moves.back().to.daughter;
    moves.pop_back();
    if (is_corner[daughter]) continue;
    is_corner[daughter] = true;
    edge.corners.push_back(model_.index.name_of(model_.store, rule.daughters[daughter]));
    if (!model_.index.is_nullable(edge.corners.back())) continue;
    const Dot dot{daughter, passed};
    if (is_free) passed |= 1U << daughter;
    edge.may_cover_nothing = edge.may_cover_nothing || rule.may_end_after(dot);
    std::ranges::copy(rule.moves_after(dot), std::back_inserter(moves));
  }
  return edge;
}

const Restrictor& Tables::restrictor() {
  // Each goal has items of its own, so more paths soon cost more items than they keep out.
  constexpr std::size_t kChosenPaths = 3;
  if (restrictor_) return *restrictor_;
  return restrictor_.emplace(model_.restrictor
                                 ? *model_.restrictor
                                 : QuickCheck(model_, model_.store).worst_paths(kChosenPaths));
}

}  // namespace concord::detail::textbook
