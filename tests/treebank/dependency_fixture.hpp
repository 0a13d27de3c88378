// What the tests of dependencies and of weights share.
#pragma once

#include <sstream>

#include "concord/dependencies.hpp"
#include "fixtures.hpp"

namespace concord {

/// Each word as `form<relation-head`, as in "dogs<nsubj-2 bark<root-0".
inline std::string arcs_of(const DependencyTree& tree) {
  std::string text;
  for (const DependencyWord& word : tree.words) {
    text += (text.empty() ? "" : " ") + word.form + '<' + word.relation + '-' +
            std::to_string(word.head);
  }
  return text;
}

/// The reverse, with the tag X for each word.
inline DependencyTree tree_of_arcs(const std::string& arcs) {
  DependencyTree tree;
  std::istringstream words(arcs);
  for (std::string word; words >> word;) {
    const std::size_t arrow = word.find('<');
    const std::size_t dash = word.rfind('-');
    tree.words.push_back({.form = word.substr(0, arrow),
                          .tag = "X",
                          .head = std::stoul(word.substr(dash + 1)),
                          .relation = word.substr(arrow + 1, dash - arrow - 1)});
    tree.text += (tree.text.empty() ? "" : " ") + tree.words.back().form;
  }
  return tree;
}

inline DependencyTree first_dependencies(const Grammar& grammar, std::string_view sentence) {
  return dependencies(Parser(grammar).parse(sentence).trees().next().value());
}

inline std::string arcs_with(const std::string& grammar, std::string_view sentence) {
  return arcs_of(first_dependencies(Grammar::from_string(grammar), sentence));
}

inline Grammar with_weights(const std::string& grammar, const std::string& weights) {
  return Grammar::from_string(
      grammar,
      {.read_file = [&](const std::filesystem::path&) { return weights; }, .weights = "w.weights"});
}

}  // namespace concord
