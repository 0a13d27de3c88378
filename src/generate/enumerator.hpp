// Every sentence of a grammar once, the shortest first.
//
// For each length in turn, this walks the tree of prefixes depth first, with a chart that says
// which words may come next and that keeps out whatever cannot end in time. Each string is reached
// by one path, so nothing has to be remembered to keep sentences distinct, and memory stays flat.
// Words that have the same entries are walked once, as a group.
//
// It belongs to the table's thread.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "generate/minimum_lengths.hpp"
#include "prefix/prefix_chart.hpp"

namespace concord::detail {

class Enumerator {
 public:
  /// Whether a sentence may begin with these words, for reasons that the rules do not know.
  using Filter = std::function<bool(std::span<const std::string>)>;

  /// The words must outlive it. With a filter, each word is a group of its own.
  Enumerator(PredictionTable& table, std::span<const Word> words, std::size_t shortest,
             std::size_t longest, Watch& watch, Filter filter = {});

  std::optional<std::vector<std::string>> next(Watch& watch);

  std::size_t memory() const { return chart_ ? chart_->memory() : 0; }

 private:
  struct WordGroup {
    std::vector<SymbolId> symbols;
    std::vector<const Word*> members;
  };
  struct Choice {
    std::size_t group = 0;
    std::size_t member = 0;
  };

  std::vector<std::string> chosen_words() const;
  bool next_member();
  bool next_pattern(PrefixChart& chart, Watch& watch);
  bool try_group(PrefixChart& chart, std::size_t number, Watch& watch);
  PrefixChart& begin_length(Watch& watch);

  PredictionTable& table_;
  MinimumLengths lengths_;
  std::vector<WordGroup> groups_;
  std::size_t length_;
  std::size_t longest_;
  Filter filter_;
  std::optional<PrefixChart> chart_;
  std::vector<Choice> choices_;  // One for each token of the chart.
};

}  // namespace concord::detail
