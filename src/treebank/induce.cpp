// Reads rules off trees, and gives each its count over the count of its mother.
//
// Parent annotation is Johnson's (1998), and markovisation is Klein and Manning's (2003), from left
// to right. Both keep one derivation for each tree, so a parse's probability is its tree's.
#include <algorithm>
#include <array>
#include <charconv>
#include <map>

#include <fmt/core.h>

#include "concord/treebank.hpp"
#include "treebank/labels.hpp"
#include "treebank/symbols.hpp"
#include "treebank/terminals.hpp"

namespace concord {
namespace detail {
namespace {

std::span<const std::string_view> last_labels(std::span<const std::string_view> labels,
                                              std::size_t most) {
  return labels.last(std::min(most, labels.size()));
}

// Exact, and without an exponent, which NLTK cannot read.
std::string plain_decimal(double value) {
  std::array<char, 64> digits{};
  return {digits.data(),
          std::to_chars(digits.begin(), digits.end(), value, std::chars_format::fixed).ptr};
}

class RuleCounter {
 public:
  RuleCounter(const InduceOptions& options, const Terminals& terminals)
      : options_(options), terminals_(terminals) {}

  void count_tree(const TreebankTree& tree) {
    words_seen_ = 0;
    count_phrase(kTopLabel, top_phrases(tree));
  }

  /// By mother, and then with the most probable first.
  std::string rules() const {
    std::string text;
    for (const auto& [mother, counts] : counts_) {
      std::vector<std::pair<std::string, std::size_t>> rules(counts.begin(), counts.end());
      std::ranges::stable_sort(rules, std::greater{}, [](const auto& rule) { return rule.second; });
      double total = 0;
      for (const auto& rule : rules) total += static_cast<double>(rule.second);
      text += '\n';
      for (const auto& [daughters, count] : rules) {
        text += fmt::format("{} ->{} [{}]\n", mother, daughters,
                            plain_decimal(static_cast<double>(count) / total));
      }
    }
    return text;
  }

 private:
  struct Daughter {
    std::string symbol;
    std::string_view label;  // What markovisation remembers of it.
  };

  // Nothing if the node is removed.
  std::optional<Daughter> count_node(const TreebankTree& node) {
    if (node.is_word) return Daughter{terminal(node), "word"};
    if (is_empty_element(node)) {
      if (!options_.empty_elements) return std::nullopt;
      const std::string symbol =
          empty_symbol(is_tag(node) ? without_indices(node.daughters.front().label) : "");
      ++counts_[symbol][""];
      return Daughter{symbol, kEmptyTag};
    }
    if (is_tag(node)) {
      const std::string symbol = phrase_symbol(node.label);
      ++counts_[symbol][' ' + terminal(node.daughters.front())];
      return Daughter{symbol, node.label};
    }
    return count_phrase(
        options_.function_tags ? without_indices(node.label) : bare_label(node.label),
        node.daughters);
  }

  std::optional<Daughter> count_phrase(std::string_view label,
                                       std::span<const TreebankTree> nodes) {
    std::vector<std::string> symbols;
    std::vector<std::string_view> labels;
    ancestors_.push_back(label);
    for (const TreebankTree& node : nodes) {
      if (std::optional<Daughter> daughter = count_node(node)) {
        symbols.push_back(std::move(daughter->symbol));
        labels.push_back(daughter->label);
      }
    }
    ancestors_.pop_back();
    if (symbols.empty() && !options_.empty_elements) return std::nullopt;

    const std::string phrase = phrase_symbol(label, last_labels(ancestors_, options_.parents));
    std::string mother = phrase;
    std::size_t next = 0;
    for (; options_.markov && symbols.size() - next > 2; ++next) {
      std::string rest =
          rest_symbol(phrase, last_labels(std::span(labels).first(next + 1), *options_.markov));
      ++counts_[mother][fmt::format(" {} {}", symbols[next], rest)];
      mother = std::move(rest);
    }
    std::string daughters;
    for (; next < symbols.size(); ++next) daughters += ' ' + symbols[next];
    ++counts_[mother][daughters];
    return Daughter{phrase, label};
  }

  std::string terminal(const TreebankTree& word) {
    return terminals_.terminal(word.label, words_seen_++ == 0);
  }

  const InduceOptions& options_;
  const Terminals& terminals_;
  std::map<std::string, std::map<std::string, std::size_t>> counts_;  // By mother and daughters.
  std::vector<std::string_view> ancestors_;
  std::size_t words_seen_ = 0;
};

std::string as_command(const InduceOptions& options) {
  return fmt::format("concord induce --parents {}{} --rare {}{}{}", options.parents,
                     options.markov ? fmt::format(" --markov {}", *options.markov) : "",
                     options.rare, options.function_tags ? " --function-tags" : "",
                     options.empty_elements ? " --empty-elements" : "");
}

}  // namespace
}  // namespace detail

std::string induce(std::span<const TreebankTree> trees, const InduceOptions& options) {
  const detail::Terminals terminals(trees, options.rare);
  detail::RuleCounter counter(options, terminals);
  std::size_t counted = 0;
  for (const TreebankTree& tree : trees) {
    if (words_of(tree).empty()) continue;
    counter.count_tree(tree);
    ++counted;
  }
  if (counted == 0) throw Error("there are no trees with words to induce a grammar from");
  return fmt::format("# From {} tree{}, by {}\n%start {}\n{}", counted, counted == 1 ? "" : "s",
                     detail::as_command(options), detail::kTopLabel, counter.rules());
}

}  // namespace concord
