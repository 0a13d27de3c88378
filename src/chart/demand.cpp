#include "chart/demand.hpp"

#include <algorithm>

namespace concord::detail {
namespace {

constexpr std::size_t kMaxWantedDepth = 40;
constexpr std::size_t kMaxWantedInOnePlace = 1000;

}  // namespace

void Demand::begin(std::uint32_t position, Watch& watch) {
  watch_ = &watch;
  columns_.resize(position);
  columns_.emplace_back();
  agenda_.assign(position == 0 ? 1 : 0, model_.start);
  close();
}

void Demand::await(std::span<const Partial> partials, std::uint32_t start) {
  for (const Partial partial : partials) {
    if (start + 1 == columns_.size()) columns_.back().begun.push_back(partial);
    for (const TermId mother : columns_[start].wanted) hand_on(partial, mother);
  }
  close();
}

bool Demand::admits(TermId category, std::uint32_t start) {
  GoalRunner* const goals = matcher_.goal_runner();
  watch_->tick(columns_[start].wanted.size());
  return std::ranges::any_of(columns_[start].wanted, [&](TermId wanted) {
    bool fits = unifiable(unifier_, wanted, category);
    if (!fits || !unifier_.store().is_compound(category, kWaiting)) return fits;
    unifier_.clear();
    const Value above = unifier_.with_all_tags(unifier_.instantiate(wanted));
    fits = false;
    goals->read({above}, above, unifier_.instantiate(category),
                [&](const Progress&) { fits = true; });
    return fits;
  });
}

void Demand::hand_on(Partial partial, TermId mother) {
  watch_->tick();
  if (kind_of(matcher_.step(partial.step).daughter) == Kind::word) return;
  std::ranges::copy(matcher_.daughters_under(partial, mother), std::back_inserter(agenda_));
}

void Demand::close() {
  Column& column = columns_.back();
  while (!agenda_.empty()) {
    const TermId wanted = restrictor_.restrict(agenda_.back(), kMaxWantedDepth);
    agenda_.pop_back();
    watch_->tick(column.wanted.size());
    const auto covers = [&](TermId other) { return subsumes(unifier_, other, wanted); };
    if (std::ranges::any_of(column.wanted, covers)) continue;
    if (column.wanted.size() == kMaxWantedInOnePlace) {
      throw LimitError(Limit::growth, "stopped at the growth limit of predictions in one place");
    }
    column.wanted.push_back(wanted);
    for (const Partial partial : openings_of(model_.index.name_of(unifier_.store(), wanted)))
      hand_on(partial, wanted);
    for (const Partial partial : column.begun) hand_on(partial, wanted);
  }
}

const std::vector<Partial>& Demand::openings_of(Name name) {
  const auto [entry, is_new] = openings_.try_emplace(name);
  for (std::uint32_t i = 0; is_new && i < model_.index.category_names(); ++i) {
    if (Name{i} != name && Name{i} != Name::open && name != Name::open) continue;
    for (const RuleId rule : model_.index.rules_for(Name{i})) {
      if (!model_.rules[rule].is_lexical()) matcher_.open(rule, entry->second);
    }
  }
  return entry->second;
}

}  // namespace concord::detail
