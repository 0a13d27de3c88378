// Ways to run a strategy on a grammar that is given as text.
#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "concord/trace.hpp"
#include "fixtures.hpp"

namespace concord {

inline Trace trace_with(const std::string& grammar, const StrategyOptions& strategy,
                        std::string_view sentence) {
  return StrategyParser(Grammar::from_string(grammar), strategy).trace(sentence);
}

/// Every strategy but the fast engine, and each with the switches that cannot make it loop.
inline std::vector<StrategyOptions> textbook_strategies() {
  std::vector<StrategyOptions> all{{.strategy = Strategy::earley, .preterminals = true},
                                   {.strategy = Strategy::top_down, .breadth_first = true}};
  for (const Strategy strategy : kStrategies) {
    if (strategy != Strategy::automatic) all.push_back({strategy});
  }
  return all;
}

/// Each tree with its own categories and its probability, in a fixed order.
inline std::vector<std::string> sorted_trees(const Forest& forest) {
  std::vector<std::string> texts;
  for (const Tree& tree : forest.trees()) {
    std::string& text = texts.emplace_back(std::to_string(tree.log_probability()));
    for (std::vector<Tree> nodes{tree}; !nodes.empty();) {
      const Tree node = nodes.back();
      nodes.pop_back();
      const std::vector<Tree> daughters = node.daughters();
      text += ' ' + (node.is_word() ? node.word() : to_string(node.own_category())) + '/' +
              std::to_string(daughters.size());
      nodes.insert(nodes.end(), daughters.begin(), daughters.end());
    }
  }
  std::ranges::sort(texts);
  return texts;
}

}  // namespace concord
