#include "prefix/prefix_chart.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "chart/chart.hpp"

namespace concord::detail {
namespace {

// A rule that wraps its goal in two ways makes a number of goals that is exponential in the depth.
constexpr std::size_t kMaxDeepGoals = 1000;
constexpr std::size_t kShallowDepth = 2;

}  // namespace

PrefixChart::PrefixChart(Guide& guide, Watch& watch, std::optional<LengthBound> bound)
    : guide_(guide), bound_(std::move(bound)) {
  begin_column();
  add_goal({guide_.cut(guide_.model().start), 0});
  close_column(watch);
}

void PrefixChart::push(std::span<const Reading> readings, Watch& watch) {
  begin_column();
  for (const Reading& reading : readings) add_phrase({reading.symbol, reading.start, 0});
  close_column(watch);
}

void PrefixChart::begin_column() {
  columns_.emplace_back();
  seen_phrases_.clear();
  seen_items_.clear();
  seen_goals_.clear();
  empty_phrases_.clear();
  arcs_past_empties_.clear();
}

void PrefixChart::close_column(Watch& watch) {
  constexpr std::size_t kStepsInTask = 16;
  for (;; watch.tick(kStepsInTask)) {
    if (!new_phrases_.empty()) {
      const Phrase phrase = new_phrases_.back();
      new_phrases_.pop_back();
      complete(phrase);
    } else if (!new_items_.empty()) {
      const auto [item, growth] = new_items_.back();
      new_items_.pop_back();
      place(item, growth);
    } else if (!new_goals_.empty()) {
      const Goal goal = new_goals_.front();
      new_goals_.pop_front();
      predict(goal);
    } else {
      break;
    }
  }
  // A goal that may be empty passes the bound, though it may also have words.
  if (bound_ && size() == bound_->tokens && !columns_.back().goals.empty()) has_met_bound_ = true;
  columns_.back().bytes = memory();
}

bool PrefixChart::is_wanted(SymbolId symbol, std::size_t position) {
  bool is_found = false;
  for_each_namesake(columns_[position].goals, index(), guide_[symbol].name, [&](const auto& goals) {
    is_found = is_found || std::ranges::any_of(goals, [&](const Goal& goal) {
                 return guide_.unifies(goal.symbol, symbol);
               });
  });
  return is_found;
}

void PrefixChart::add_phrase(Phrase phrase) {
  if (seen_phrases_.insert(pair_key(phrase.symbol, phrase.start)).second) {
    new_phrases_.push_back(phrase);
  }
}

void PrefixChart::add_item(Item item, std::uint32_t growth) {
  if (seen_items_.insert(pair_key(item.arc, item.start)).second) {
    new_items_.emplace_back(item, growth);
  }
}

void PrefixChart::add_goal(Goal goal) {
  if (seen_goals_.insert(pair_key(goal.symbol, static_cast<std::uint32_t>(goal.tail))).second) {
    new_goals_.push_back(goal);
  }
}

// Returns whether the arc can end within the bound.
bool PrefixChart::add_goal_for(ArcId arc, SymbolId daughter, const Goal& served) {
  const auto [in_all, after_daughter] = bound_ ? bound_->remainder(arc) : Remainder{};
  if (bound_ && size() + in_all + served.tail > bound_->tokens) {
    has_met_bound_ = has_met_bound_ || in_all < kEndless;
    return false;
  }
  add_goal({daughter, after_daughter + served.tail});
  return true;
}

bool PrefixChart::serve(ArcId arc, const Goal& goal) {
  const std::optional<SymbolId> daughter = guide_.subgoal(arc, goal.symbol);
  return daughter && add_goal_for(arc, *daughter, goal);
}

void PrefixChart::complete(const Phrase& phrase) {
  const Name name = guide_[phrase.symbol].name;
  if (phrase.start == here()) {
    empty_phrases_[name].push_back(phrase);
  } else if (!is_wanted(phrase.symbol, phrase.start)) {
    return;
  }
  if (phrase.start == 0 && guide_.unifies(guide_.symbol(guide_.model().start), phrase.symbol)) {
    columns_.back().is_sentence = true;
  }
  for_each_namesake(columns_[phrase.start].waiting, index(), name, [&](const auto& items) {
    for (const Item item : items) combine(item, phrase, 0);
  });
}

void PrefixChart::predict(const Goal& goal) {
  const Name name = guide_[goal.symbol].name;
  std::vector<Goal>& rivals = columns_.back().goals[name];
  const auto covers = [&](const Goal& general, const Goal& specific) {
    return general.tail <= specific.tail && guide_.subsumes(general.symbol, specific.symbol);
  };
  if (std::ranges::any_of(rivals, [&](const Goal& rival) { return covers(rival, goal); })) return;
  if (rivals.size() >= kMaxDeepGoals) {
    const SymbolId shallow = guide_.cut(guide_[goal.symbol].term, kShallowDepth);
    if (shallow != goal.symbol) return add_goal({shallow, goal.tail});
  }
  std::erase_if(rivals, [&](const Goal& rival) { return covers(goal, rival); });
  rivals.push_back(goal);
  if (guide_.is_word(goal.symbol)) return;

  const Guide::Expansion& expansion = guide_.expand(goal.symbol);
  for (const auto& [arc, daughter] : expansion.openings) {
    if (add_goal_for(arc, daughter, goal)) add_item({arc, here()}, 0);
  }
  for (const Guide::EmptyPhrase& empty : expansion.empty_phrases) {
    add_phrase({empty.category, here(), 0});
  }
  for_each_namesake(arcs_past_empties_, index(), name, [&](const auto& arcs) {
    for (const ArcId arc : arcs) serve(arc, goal);
  });
}

// An item that has read nothing, and only such a one, has no growth, and has its goals already.
void PrefixChart::place(Item item, std::uint32_t growth) {
  const Guide::Arc& arc = guide_[item.arc];
  if (growth > 0) {
    const Name mother = guide_[arc.mother].name;
    bool is_alive = item.start == here();  // A goal for it may yet come.
    if (is_alive) arcs_past_empties_[mother].push_back(item.arc);
    for_each_namesake(columns_[item.start].goals, index(), mother, [&](const auto& goals) {
      for (const Goal& goal : goals) is_alive = serve(item.arc, goal) || is_alive;
    });
    if (!is_alive) return;
  }
  const Name daughter = guide_[arc.daughter].name;
  columns_.back().waiting[daughter].push_back(item);
  for_each_namesake(empty_phrases_, index(), daughter, [&](const auto& phrases) {
    for (const Phrase& phrase : phrases) combine(item, phrase, growth);
  });
}

void PrefixChart::combine(Item item, const Phrase& phrase, std::uint32_t item_growth) {
  const Guide::Advance& advance = guide_.advance(item.arc, phrase.symbol);
  const std::uint32_t growth =
      1 + std::max(item_growth, item.start == phrase.start ? phrase.growth : 0);
  if (advance.mother && growth > kMaxGrowth) {
    const GrammarModel& model = guide_.model();
    throw LimitError(
        Limit::growth,
        model.sources.diagnostic(
            model.rules[guide_[item.arc].step.rule].place,
            fmt::format("stopped at the growth limit of {} rules in a row over the same words, "
                        "while this rule kept building new categories",
                        kMaxGrowth)));
  }
  if (advance.mother) add_phrase({*advance.mother, item.start, growth});
  for (const ArcId next : advance.arcs) add_item({next, item.start}, growth);
}

std::vector<SymbolId> PrefixChart::goals() const {
  std::vector<SymbolId> symbols;
  for (const auto& [name, goals] : columns_.back().goals) {
    for (const Goal& goal : goals) symbols.push_back(goal.symbol);
  }
  return symbols;
}

std::size_t PrefixChart::memory() const {
  constexpr std::size_t kBytesPerName = 96;
  const Column& last = columns_.back();
  if (last.bytes > 0) return last.bytes;
  return (size() == 0 ? 0 : columns_[size() - 1].bytes) + sizeof(Column) +
         2 * (seen_items_.size() * sizeof(Item) + seen_goals_.size() * sizeof(Goal)) +
         kBytesPerName * (last.waiting.size() + last.goals.size());
}

}  // namespace concord::detail
