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
  for (const LexicalEdge& edge : sentence.entries) {
    if (edge.size > 1) add_leaf(table_.category(edge.entry.category), edge.start, edge.end);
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

// Depth first, the longest token first, for a number of steps in proportion to the lattice.
TokenPath DeadEndFinder::furthest_path(const Sentence& sentence, Watch& watch) {
  constexpr std::size_t kStepsPerToken = 8;
  const std::vector<Token>& tokens = sentence.tokens;
  PrefixChart& chart = chart_.emplace(table_, watch);
  TokenPath path;
  TokenPath best;
  const auto end_of = [&](const TokenPath& some) {
    return some.empty() ? 0 : tokens[some.back()].end;
  };
  std::uint32_t next = 0;
  for (std::size_t steps = kStepsPerToken * tokens.size(); steps > 0; --steps) {
    if (next < tokens.size() && tokens[next].start == end_of(path)) {
      std::vector<PrefixChart::Leaf> leaves;
      for (const SymbolId symbol : vocabulary_.symbols(tokens[next]))
        leaves.push_back({symbol, static_cast<std::uint32_t>(path.size())});
      chart.push(leaves, watch);
      path.push_back(next);
      if (chart.is_viable(path.size())) {
        next = first_token_from(tokens, end_of(path));
        continue;
      }
    } else if (end_of(path) > end_of(best)) {
      best = path;
    }
    if (path.empty()) break;
    next = path.back() + 1;
    path.pop_back();
    chart.pop();
  }
  chart_.reset();
  std::ranges::copy(best_path(tokens, end_of(best)), std::back_inserter(best));
  return best;
}

Explanation::DeadEnd DeadEndFinder::find(const ReadSentence& read_chain, Watch& watch) {
  const Sentence sentence = read_chain(table_.lexicon(), table_.unifier());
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
