#include "explain/dead_end.hpp"

#include <algorithm>
#include <vector>

#include "chart/engine.hpp"
#include "terms/access.hpp"

namespace concord::detail {
namespace {

// By the token with which they end.
std::vector<std::vector<PrefixChart::Leaf>> leaves_of(const Sentence& sentence,
                                                      PredictionTable& table,
                                                      Vocabulary& vocabulary) {
  std::vector<std::vector<PrefixChart::Leaf>> leaves(sentence.tokens.size());
  for (std::uint32_t i = 0; i < leaves.size(); ++i) {
    for (const SymbolId symbol : vocabulary.symbols(sentence.tokens[i])) {
      leaves[i].push_back({symbol, i});
    }
  }
  for (const auto& [start, end, entry] : sentence.entries) {
    if (end - start > 1) leaves[end - 1].push_back({table.category(entry.category), start});
  }
  return leaves;
}

}  // namespace

Explanation::DeadEnd DeadEndFinder::find(std::string_view text, const ParseOptions& options,
                                         Watch& watch) {
  const Sentence sentence = read_sentence(text, options, table_.lexicon());
  PrefixChart& chart = chart_.emplace(table_, watch);
  for (const auto& leaves : leaves_of(sentence, table_, vocabulary_)) chart.push(leaves, watch);
  // The first tokens of a collocation may lead nowhere by themselves, so this goes from the right.
  while (chart.size() > 0 && !chart.is_viable(chart.size())) chart.pop();

  Explanation::DeadEnd end{.position = chart.size(), .could_end = chart.is_sentence()};
  // A rule may want the next word, and yet build with it a phrase that nothing can use.
  const auto was_tried = [&](std::string_view word) {
    return end.position < sentence.tokens.size() &&
           std::ranges::count(sentence.tokens[end.position].spellings, word) > 0;
  };
  Exporter exporter(table_.store(), table_.model().notation);
  if (end.position == 0) end.expected_categories.push_back(exporter(table_.model().start));
  for (const SymbolId symbol : chart.kernel_predictions(watch)) {
    const TermId term = table_[symbol].term;
    if (!table_.is_word(symbol)) {
      end.expected_categories.push_back(exporter(term));
    } else if (const std::string_view word = table_.store().text(term); !was_tried(word)) {
      end.expected_words.emplace_back(word);
    }
  }
  chart_.reset();
  return end;
}

}  // namespace concord::detail
