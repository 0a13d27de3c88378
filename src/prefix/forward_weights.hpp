// How much weight the beginning of a sentence passes to each category that may come next.
//
// These are Stolcke's (1995) forward probabilities, summed over the table's arcs. What has been
// read is matched with its features, and what is predicted goes by its name alone, so for a
// probabilistic context-free grammar they are exact. The exception is a phrase that is empty only
// because all its daughters are, which is left out. Where the weights of a name's rules add up to
// more than 1 they are scaled down, so that every sum ends. It belongs to the table's thread.
#pragma once

#include <functional>
#include <map>
#include <span>
#include <vector>

#include "prefix/vocabulary.hpp"
#include "text/watch.hpp"

namespace concord::detail {

class ForwardWeights {
 public:
  explicit ForwardWeights(PredictionTable& table);

  /// Takes a whole prefix, with the readings of each token.
  void read(std::span<const std::vector<Word>> prefix, Watch& watch);

  /// Of a word or an entry that comes next, before the entry's own weight.
  double of(SymbolId symbol) const;

 private:
  using ByName = std::map<Name, double>;
  using Items = std::map<std::pair<ArcId, std::size_t>, double>;  // With their starts.
  using Phrases = std::map<SymbolId, double>;
  struct Column {
    std::map<Name, Items> items;  // By the name of the next daughter.
    ByName forward;
  };

  double scale_of(Name name) const;
  Name mother_of(ArcId arc) const { return table_[table_[arc].mother].name; }
  Name daughter_of(ArcId arc) const { return table_[table_[arc].daughter].name; }
  /// Calls `on_arc` for the arc and for those that empty daughters lead to, and `on_mother` for
  /// what those complete.
  void pass_empties(ArcId arc, double weight, const std::function<void(ArcId, double)>& on_arc,
                    const std::function<void(SymbolId, double)>& on_mother, std::size_t depth = 0);
  void add_column(std::span<const Word> readings, Watch& watch);
  void complete(SymbolId phrase, std::size_t start, double weight, std::vector<Phrases>& pending);
  void predict(ByName wanted, Watch& watch);

  PredictionTable& table_;
  ByName totals_;
  std::map<Name, std::vector<std::pair<ArcId, double>>> initial_arcs_;  // By their daughters.
  std::map<Name, ByName> corners_;  // The weight that each mother passes to its first daughters.
  std::vector<Column> columns_;
};

/// Whether some rule or written entry weighs other than 1.
bool has_weighted_rules(const GrammarModel& model);

}  // namespace concord::detail
