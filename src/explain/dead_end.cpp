#include "explain/dead_end.hpp"

#include <algorithm>
#include <vector>

#include "terms/access.hpp"

namespace concord::detail {

PrefixChart& DeadEndFinder::read(const Sentence& sentence, Watch& watch) {
  const std::size_t length = sentence.tokens.size();
  std::vector<std::vector<PrefixChart::Leaf>> ending(length + 1);  // By position.
  std::vector<std::vector<Name>> starting(length + 1);
  const auto add_leaf = [&](SymbolId symbol, std::uint32_t start, std::uint32_t end) {
    ending[end].push_back({symbol, start});
    starting[start].push_back(table_[symbol].name);
  };
  for (std::uint32_t i = 0; i < length; ++i) {
    for (const SymbolId symbol : vocabulary_.symbols(sentence.tokens[i]))
      add_leaf(symbol, i, i + 1);
  }
  for (const auto& [start, end, entry] : sentence.entries) {
    if (end - start > 1) add_leaf(table_.category(entry.category), start, end);
  }
  const auto look_ahead_from = [&](std::size_t position) {
    look_ahead_.begin();
    for (const Name name : starting[position]) look_ahead_.add(name);
  };
  look_ahead_from(0);
  PrefixChart& chart = chart_.emplace(table_, watch, std::nullopt, &look_ahead_);
  for (std::size_t position = 1; position <= length; ++position) {
    look_ahead_from(position);
    chart.push(ending[position], watch);
  }
  return chart;
}

Explanation::DeadEnd DeadEndFinder::find(std::string_view text, const ParseOptions& options,
                                         Watch& watch) {
  const Sentence sentence = read_sentence(text, options, table_.lexicon());
  PrefixChart& chart = read(sentence, watch);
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
