#include "treebank/terminals.hpp"

#include <algorithm>
#include <map>
#include <vector>

#include "lexicon/word_classes.hpp"

namespace concord::detail {
namespace {

// Fewer words than this say too little of which tags a class takes.
constexpr std::size_t kLeastClassSize = 20;

// A rare word, as the result of `word_classes`.
using RareWord = std::vector<std::string>;
using ClassSizes = std::map<std::string, std::size_t>;

// NLTK's notation has no escapes, so a word with both kinds of quote cannot be written in it.
bool can_be_quoted(const std::string& word) {
  return word.find('\'') == std::string::npos || word.find('"') == std::string::npos;
}

// Takes the words that it classes out of `words`.
ClassSizes form_classes(std::vector<RareWord>& words, const std::set<std::string>& barred) {
  ClassSizes formed;
  for (std::size_t suffix = kLongestClassSuffix + 1; suffix-- > 0;) {
    ClassSizes sizes;
    for (const RareWord& word : words) {
      if (suffix < word.size() && !barred.contains(word[suffix])) ++sizes[word[suffix]];
    }
    std::erase_if(sizes, [](const auto& each) { return each.second < kLeastClassSize; });
    std::erase_if(words, [&](const RareWord& word) {
      return suffix < word.size() && sizes.contains(word[suffix]);
    });
    formed.merge(sizes);
  }
  return formed;
}

// The class of any word must have its members too, so the smallest others are given up until it
// has.
std::set<std::string> learn_classes(const std::vector<RareWord>& words) {
  for (std::set<std::string> barred;;) {
    std::vector<RareWord> left = words;
    const ClassSizes formed = form_classes(left, barred);
    if (formed.empty() || left.size() >= kLeastClassSize) {
      std::set<std::string> names;
      for (const auto& each : formed) names.insert(each.first);
      return names;
    }
    // Only a class without a suffix, whose name has no hyphen, hands its words straight on.
    barred.insert(std::ranges::min_element(formed, {}, [](const auto& each) {
                    return std::pair(each.first.find('-') != std::string::npos, each.second);
                  })->first);
  }
}

}  // namespace

Terminals::Terminals(std::span<const TreebankTree> trees, std::size_t rare) {
  std::map<std::string, std::size_t> counts;
  for (const TreebankTree& tree : trees) {
    for (const std::string& word : words_of(tree)) {
      if (++counts[word] > rare && can_be_quoted(word)) frequent_.insert(word);
    }
  }
  std::vector<RareWord> rare_words;
  for (const TreebankTree& tree : trees) {
    const std::vector<std::string> words = words_of(tree);
    for (std::size_t i = 0; i < words.size(); ++i) {
      if (!frequent_.contains(words[i])) rare_words.push_back(word_classes(words[i], i == 0));
    }
  }
  classes_ = learn_classes(rare_words);
}

std::string Terminals::terminal(const std::string& word, bool begins_sentence) const {
  const KnowsWord has = [&](std::string_view name) { return classes_.contains(std::string(name)); };
  const std::string text =
      frequent_.contains(word) ? word : narrowest_class(word, begins_sentence, has);
  const char quote = text.find('\'') == std::string::npos ? '\'' : '"';
  return quote + text + quote;
}

}  // namespace concord::detail
