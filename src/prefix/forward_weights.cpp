#include "prefix/forward_weights.hpp"

#include <algorithm>
#include <utility>

namespace concord::detail {
namespace {

constexpr std::size_t kMaxEmptiesInRow = 4;

// Weight that goes round a cycle is followed until it is this share of what it was, or so often.
constexpr double kNegligibleShare = 1e-9;
constexpr std::size_t kMaxRounds = 200;

// Calls `pass_on(key, weight)` for what is pending, which may add to it.
template <typename Key, typename PassOn>
void drain(std::map<Key, double>& pending, Watch& watch, PassOn pass_on) {
  std::map<Key, double> passed;
  for (std::size_t round = 0; round < kMaxRounds && !pending.empty(); ++round) {
    for (const auto& [key, weight] : std::exchange(pending, {})) {
      watch.tick(kMaxRounds);
      if (weight > kNegligibleShare * (passed[key] += weight)) pass_on(key, weight);
    }
  }
}

}  // namespace

bool has_weighted_rules(const GrammarModel& model) {
  bool is_weighted = false;
  model.rules.for_each([&](RuleId, const Rule& rule) { is_weighted |= rule.weight != 1; });
  return is_weighted;
}

ForwardWeights::ForwardWeights(PredictionTable& table) : table_(table) {
  const GrammarModel& model = table.model();
  model.rules.for_each([&](RuleId, const Rule& rule) {
    totals_[model.index.name_of(model.store, rule.mother)] += rule.weight;
  });
  const auto add = [&](ArcId arc, double weight) {
    initial_arcs_[daughter_of(arc)].emplace_back(arc, weight);
    corners_[mother_of(arc)][daughter_of(arc)] += weight;
  };
  for (const PredictionTable::InitialArc initial : table.expand(table.symbol(kAny)).initial_arcs) {
    const double weight = model.rules[table[initial.arc].step.rule].weight;
    pass_empties(initial.arc, weight * scale_of(mother_of(initial.arc)), add,
                 [](SymbolId, double) {});
  }
}

double ForwardWeights::scale_of(Name name) const {
  const auto total = totals_.find(name);
  return total == totals_.end() ? 1 : 1 / std::max(total->second, 1.0);
}

void ForwardWeights::pass_empties(ArcId arc, double weight,
                                  const std::function<void(ArcId, double)>& on_arc,
                                  const std::function<void(SymbolId, double)>& on_mother,
                                  std::size_t depth) {
  on_arc(arc, weight);
  if (depth == kMaxEmptiesInRow || !table_.model().index.is_nullable(daughter_of(arc))) return;
  for (const auto& [rule, category] : table_.expand(table_[arc].daughter).empty_phrases) {
    const double after =
        weight * table_.model().rules[rule].weight * scale_of(table_[category].name);
    const PredictionTable::Advance& advance = table_.advance(arc, category);
    for (const SymbolId mother : advance.mothers) on_mother(mother, after);
    for (const ArcId next : advance.arcs) pass_empties(next, after, on_arc, on_mother, depth + 1);
  }
}

void ForwardWeights::read(std::span<const std::vector<Word>> prefix, Watch& watch) {
  columns_.assign(1, {});
  predict({{table_[table_.symbol(table_.start())].name, 1}}, watch);
  for (const std::vector<Word>& readings : prefix) add_column(readings, watch);
}

// Shorter phrases are finished first, so that each passes its weight on as a whole.
void ForwardWeights::add_column(std::span<const Word> readings, Watch& watch) {
  std::vector<Phrases> pending(columns_.size());
  for (const Word& word : readings) {
    if (word.terminal) pending.back()[*word.terminal] += 1;
    for (const WordEntry& entry : word.entries)
      pending.back()[entry.category] += entry.weight * scale_of(table_[entry.category].name);
  }
  columns_.emplace_back();
  for (std::size_t start = pending.size(); start-- > 0;) {
    drain(pending[start], watch,
          [&](SymbolId phrase, double weight) { complete(phrase, start, weight, pending); });
  }
  ByName wanted;
  for (const auto& [daughter, items] : columns_.back().items) {
    for (const auto& [item, weight] : items)
      wanted[daughter] += columns_[item.second].forward[mother_of(item.first)] * weight;
  }
  predict(std::move(wanted), watch);
}

void ForwardWeights::complete(SymbolId phrase, std::size_t start, double weight,
                              std::vector<Phrases>& pending) {
  const auto advance = [&](ArcId arc, std::size_t from, double before) {
    const auto add_item = [&](ArcId next, double after) {
      columns_.back().items[daughter_of(next)][{next, from}] += after;
    };
    const auto add_phrase = [&](SymbolId mother, double after) { pending[from][mother] += after; };
    const PredictionTable::Advance& outcome = table_.advance(arc, phrase);
    for (const SymbolId mother : outcome.mothers) add_phrase(mother, before * weight);
    for (const ArcId next : outcome.arcs) pass_empties(next, before * weight, add_item, add_phrase);
  };
  const RuleIndex& index = table_.model().index;
  for_each_matching_name(columns_[start].items, index, table_[phrase].name,
                         [&](const Items& items) {
                           for (const auto& [item, before] : items)
                             advance(item.first, item.second, before);
                         });
  for_each_matching_name(initial_arcs_, index, table_[phrase].name, [&](const auto& arcs) {
    for (const auto& [arc, own] : arcs) {
      if (columns_[start].forward.contains(mother_of(arc))) advance(arc, start, own);
    }
  });
}

void ForwardWeights::predict(ByName wanted, Watch& watch) {
  drain(wanted, watch, [&](Name name, double weight) {
    columns_.back().forward[name] += weight;
    for_each_matching_name(corners_, table_.model().index, name, [&](const ByName& corners) {
      for (const auto& [corner, share] : corners) wanted[corner] += weight * share;
    });
  });
}

double ForwardWeights::of(SymbolId symbol) const {
  double weight = 0;
  const Name name = table_[symbol].name;
  for_each_matching_name(columns_.back().forward, table_.model().index, name,
                         [&](double forward) { weight += forward; });
  return weight * scale_of(name);
}

}  // namespace concord::detail
