// Earley's recognizer over the beginning of a sentence, with predictions that carry their features.
//
// There is a column for each position, which depends only on those before it, so a token is added
// or taken back without touching the rest. An item is kept only if some prediction at its start can
// be its mother, and a prediction is dropped if another at its position subsumes it. So the
// predictions of the last column say what may come next.
//
// It belongs to the table's thread, and is of no more use once it has thrown.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <span>
#include <vector>

#include "chart/look_ahead.hpp"
#include "prefix/prediction_table.hpp"
#include "text/watch.hpp"

namespace concord::detail {

/// The length of what can never be finished.
inline constexpr std::size_t kInfiniteLength = std::size_t{1} << 28U;

/// At least how many tokens an arc has yet to read.
struct RemainingLength {
  std::size_t in_all = 0;
  std::size_t after_daughter = 0;
};

/// Keeps out whatever cannot end within a number of tokens.
struct LengthBound {
  std::size_t tokens = 0;
  std::function<RemainingLength(ArcId)> remaining_length;
};

class PrefixChart {
 public:
  /// A word or an entry that ends at the new position.
  struct Leaf {
    SymbolId symbol;
    std::uint32_t start;

    friend bool operator==(Leaf, Leaf) = default;
  };

  /// Where the tokens are all known, a look-ahead saves most of the work. It must be set for the
  /// next token whenever a column is made, and of the predictions only the kernel's are then
  /// complete.
  PrefixChart(PredictionTable& table, Watch& watch, std::optional<LengthBound> bound = {},
              const LookAhead* look_ahead = nullptr);

  /// The number of tokens that have been read.
  std::size_t size() const { return columns_.size() - 1; }

  void push(std::span<const Leaf> leaves, Watch& watch);
  void pop() { columns_.pop_back(); }

  bool is_sentence() const { return columns_.back().is_sentence; }
  bool is_viable(std::size_t position) const {
    return columns_[position].is_sentence || !columns_[position].predictions.empty();
  }

  /// Whether a word or a category may come next.
  bool expects(SymbolId symbol) { return is_predicted(symbol, size()); }
  /// What may come next, phrases and words alike.
  std::vector<SymbolId> predictions() const;
  /// The most general of those that come from items that have read some tokens, without all that
  /// they in turn may begin with.
  std::vector<SymbolId> kernel_predictions(Watch& watch);

  /// Whether the bound has ever kept anything out.
  bool has_met_bound() const { return has_met_bound_; }

  std::size_t memory() const;

 private:
  struct Item {
    ArcId arc;
    std::uint32_t start;
  };
  struct Prediction {
    SymbolId symbol;
    std::uint32_t tokens_after;  // At least how many tokens must follow it, if there is a bound.
    const Signature* signature;  // The symbol's, which the test for subsumption reads most of all.
  };
  struct Phrase {
    SymbolId symbol;
    std::uint32_t start;
    std::uint32_t growth;  // How many phrases over the same words lie under it.
  };
  struct Column {
    std::map<Name, std::vector<Item>> active;  // By the name of the next daughter.
    std::map<Name, std::vector<Prediction>> predictions;
    bool is_sentence = false;
    std::size_t bytes = 0;  // Of this column and those before it.
  };

  std::uint32_t here() const { return static_cast<std::uint32_t>(size()); }
  const RuleIndex& index() const { return table_.model().index; }
  bool is_predicted(SymbolId symbol, std::size_t position);
  bool may_come_next(SymbolId symbol) const {
    return look_ahead_ == nullptr || look_ahead_->admits(table_[symbol].name);
  }

  void begin_column();
  void close_column(Watch& watch);
  void add_phrase(Phrase phrase);
  void add_item(Item item, std::uint32_t growth);
  void add_prediction(SymbolId symbol, std::uint32_t tokens_after);
  bool add_prediction_for(ArcId arc, SymbolId daughter, const Prediction& mother);
  bool predict_next(ArcId arc, const Prediction& prediction);
  void complete(const Phrase& phrase);
  bool keep_if_most_general(const Prediction& prediction);
  void predict(const Prediction& prediction);
  void place(Item item, std::uint32_t growth);
  void combine(Item item, const Phrase& phrase, std::uint32_t item_growth);

  PredictionTable& table_;
  std::optional<LengthBound> bound_;
  const LookAhead* look_ahead_;
  bool has_met_bound_ = false;
  std::vector<Column> columns_;

  // The work on the last column.
  boost::unordered_flat_set<std::uint64_t> seen_phrases_;
  boost::unordered_flat_set<std::uint64_t> seen_items_;
  boost::unordered_flat_set<std::uint64_t> seen_predictions_;
  std::vector<Phrase> new_phrases_;
  std::vector<std::pair<Item, std::uint32_t>> new_items_;
  std::deque<Prediction> new_predictions_;
  std::map<Name, std::vector<Phrase>> empty_phrases_;
  std::map<Name, std::vector<ArcId>> arcs_past_empties_;  // By the name of the mother.
};

}  // namespace concord::detail
