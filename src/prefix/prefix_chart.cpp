#include "prefix/prefix_chart.hpp"

#include <algorithm>

#include "forest/growth_limit.hpp"

namespace concord::detail {
namespace {

// A rule that wraps its prediction in two ways makes a number of predictions that is exponential in
// the depth.
constexpr std::size_t kMaxDeepPredictions = 1000;
constexpr std::size_t kShallowDepth = 2;

}  // namespace

PrefixChart::PrefixChart(PredictionTable& table, Watch& watch, std::optional<LengthBound> bound,
                         const LookAhead* look_ahead)
    : table_(table), bound_(std::move(bound)), look_ahead_(look_ahead) {
  begin_column();
  add_prediction(table_.restrict(table_.start()), 0);
  close_column(watch);
}

void PrefixChart::push(std::span<const Leaf> leaves, Watch& watch) {
  begin_column();
  for (const Leaf& leaf : leaves) add_phrase({leaf.symbol, leaf.start, 0});
  close_column(watch);
}

void PrefixChart::begin_column() {
  columns_.emplace_back();
  seen_phrases_.clear();
  seen_items_.clear();
  seen_predictions_.clear();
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
    } else if (!new_predictions_.empty()) {
      const Prediction prediction = new_predictions_.front();
      new_predictions_.pop_front();
      predict(prediction);
    } else {
      break;
    }
  }
  // A prediction that may be empty passes the bound, though it may also have words.
  if (bound_ && size() == bound_->tokens && !columns_.back().predictions.empty())
    has_met_bound_ = true;
  columns_.back().bytes = memory();
}

bool PrefixChart::is_predicted(SymbolId symbol, std::size_t position) {
  bool is_found = false;
  for_each_matching_name(
      columns_[position].predictions, index(), table_[symbol].name, [&](const auto& predictions) {
        is_found = is_found || std::ranges::any_of(predictions, [&](const Prediction& prediction) {
                     return table_.unifies(prediction.symbol, symbol);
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

void PrefixChart::add_prediction(SymbolId symbol, std::uint32_t tokens_after) {
  if (seen_predictions_.insert(pair_key(symbol, tokens_after)).second) {
    new_predictions_.push_back({symbol, tokens_after, &table_[symbol].signature});
  }
}

// Returns whether the arc can end within the bound.
bool PrefixChart::add_prediction_for(ArcId arc, SymbolId daughter, const Prediction& mother) {
  const auto [in_all, after_daughter] = bound_ ? bound_->remaining_length(arc) : RemainingLength{};
  if (bound_ && size() + in_all + mother.tokens_after > bound_->tokens) {
    has_met_bound_ = has_met_bound_ || in_all < kInfiniteLength;
    return false;
  }
  add_prediction(daughter, static_cast<std::uint32_t>(after_daughter + mother.tokens_after));
  return true;
}

bool PrefixChart::predict_next(ArcId arc, const Prediction& prediction) {
  const std::optional<SymbolId> daughter = table_.predict_daughter(arc, prediction.symbol);
  return daughter && add_prediction_for(arc, *daughter, prediction);
}

void PrefixChart::complete(const Phrase& phrase) {
  const Name name = table_[phrase.symbol].name;
  if (phrase.start == here()) {
    empty_phrases_[name].push_back(phrase);
  } else if (!is_predicted(phrase.symbol, phrase.start)) {
    return;
  }
  if (phrase.start == 0 && table_.is_sentence(phrase.symbol)) {
    columns_.back().is_sentence = true;
  }
  for_each_matching_name(columns_[phrase.start].active, index(), name, [&](const auto& items) {
    for (const Item item : items) combine(item, phrase, 0);
  });
}

// Returns whether it has been added to the column.
bool PrefixChart::keep_if_most_general(const Prediction& prediction) {
  std::vector<Prediction>& same_name = columns_.back().predictions[table_[prediction.symbol].name];
  const auto covers = [&](const Prediction& general, const Prediction& specific) {
    return general.tokens_after <= specific.tokens_after &&
           general.signature->is_within(*specific.signature) &&
           table_.subsumes(general.symbol, specific.symbol);
  };
  const auto covers_it = [&](const Prediction& other) { return covers(other, prediction); };
  if (std::ranges::any_of(same_name, covers_it)) return false;
  if (same_name.size() >= kMaxDeepPredictions) {
    const SymbolId shallow = table_.restrict(table_[prediction.symbol].term, kShallowDepth);
    if (shallow != prediction.symbol) {
      add_prediction(shallow, prediction.tokens_after);
      return false;
    }
  }
  std::erase_if(same_name, [&](const Prediction& other) { return covers(prediction, other); });
  same_name.push_back(prediction);
  return true;
}

void PrefixChart::predict(const Prediction& prediction) {
  if (!keep_if_most_general(prediction)) return;
  if (table_.is_word(prediction.symbol) || !may_come_next(prediction.symbol)) return;
  const PredictionTable::Expansion& expansion = table_.expand(prediction.symbol);
  for (const auto& [arc, daughter] : expansion.initial_arcs) {
    if (may_come_next(daughter) && add_prediction_for(arc, daughter, prediction))
      add_item({arc, here()}, 0);
  }
  for (const PredictionTable::EmptyPhrase& empty : expansion.empty_phrases) {
    add_phrase({empty.category, here(), 0});
  }
  const Name name = table_[prediction.symbol].name;
  for_each_matching_name(arcs_past_empties_, index(), name, [&](const auto& arcs) {
    for (const ArcId arc : arcs) predict_next(arc, prediction);
  });
}

// An item that has read nothing, and only such a one, has no growth, and has its predictions
// already.
void PrefixChart::place(Item item, std::uint32_t growth) {
  const PredictionTable::Arc& arc = table_[item.arc];
  if (growth > 0) {
    const Name mother = table_[arc.mother].name;
    bool is_alive = item.start == here();  // A prediction for it may yet come.
    if (is_alive) arcs_past_empties_[mother].push_back(item.arc);
    for_each_matching_name(columns_[item.start].predictions, index(), mother,
                           [&](const auto& predictions) {
                             for (const Prediction& prediction : predictions)
                               is_alive = predict_next(item.arc, prediction) || is_alive;
                           });
    if (!is_alive) return;
  }
  const Name daughter = table_[arc.daughter].name;
  columns_.back().active[daughter].push_back(item);
  for_each_matching_name(empty_phrases_, index(), daughter, [&](const auto& phrases) {
    for (const Phrase& phrase : phrases) combine(item, phrase, growth);
  });
}

void PrefixChart::combine(Item item, const Phrase& phrase, std::uint32_t item_growth) {
  const PredictionTable::Advance& advance = table_.advance(item.arc, phrase.symbol);
  const std::uint32_t growth =
      1 + std::max(item_growth, item.start == phrase.start ? phrase.growth : 0);
  try {
    if (!advance.mothers.empty()) check_growth_limit(growth);
  } catch (const LimitError& error) {
    throw at_growing_rule(error, table_.model(), table_[item.arc].step.rule);
  }
  for (const SymbolId mother : advance.mothers) add_phrase({mother, item.start, growth});
  for (const ArcId next : advance.arcs) add_item({next, item.start}, growth);
}

std::vector<SymbolId> PrefixChart::predictions() const {
  std::vector<SymbolId> symbols;
  for (const auto& [name, predictions] : columns_.back().predictions) {
    for (const Prediction& prediction : predictions) symbols.push_back(prediction.symbol);
  }
  return symbols;
}

std::vector<SymbolId> PrefixChart::kernel_predictions(Watch& watch) {
  std::vector<SymbolId> result;
  for (const auto& [name, items] : columns_.back().active) {
    std::vector<SymbolId> most_general;
    const auto add = [&](std::optional<SymbolId> symbol) {
      watch.tick(1 + most_general.size());
      const auto subsumes_it = [&](SymbolId old) { return table_.subsumes(old, *symbol); };
      if (!symbol || std::ranges::any_of(most_general, subsumes_it)) return;
      std::erase_if(most_general, [&](SymbolId old) { return table_.subsumes(*symbol, old); });
      most_general.push_back(*symbol);
    };
    for (const Item item : items) {
      if (item.start == here()) continue;
      const Name mother = table_[table_[item.arc].mother].name;
      for_each_matching_name(columns_[item.start].predictions, index(), mother,
                             [&](const auto& all) {
                               for (const Prediction& each : all)
                                 add(table_.predict_daughter(item.arc, each.symbol));
                             });
    }
    result.insert(result.end(), most_general.begin(), most_general.end());
  }
  return result;
}

std::size_t PrefixChart::memory() const {
  constexpr std::size_t kBytesPerName = 96;
  const Column& last = columns_.back();
  if (last.bytes > 0) return last.bytes;
  return (size() == 0 ? 0 : columns_[size() - 1].bytes) + sizeof(Column) +
         2 * (seen_items_.size() * sizeof(Item) + seen_predictions_.size() * sizeof(Prediction)) +
         kBytesPerName * (last.active.size() + last.predictions.size());
}

}  // namespace concord::detail
