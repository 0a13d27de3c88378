// Turns a lattice that a user gives into one of tokens. The word of each arc is split or divided as
// text is, and the arcs with no word are taken out, so that the chart sees only tokens.
#include <algorithm>
#include <map>

#include <fmt/core.h>

#include "lexicon/sentence.hpp"
#include "lexicon/text_divider.hpp"
#include "lexicon/word_classes.hpp"
#include "text/decode.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

void check_arcs(const Lattice& lattice) {
  check_token_count(lattice.arcs.size());
  for (std::size_t i = 0; i < lattice.arcs.size(); ++i) {
    const Lattice::Arc& arc = lattice.arcs[i];
    if (arc.from >= arc.to) {
      throw Error(Diagnostic{
          .message = fmt::format("arc {} leads from node {} to node {}", i + 1, arc.from, arc.to),
          .suggestion = "number the nodes so that every arc leads to a higher one"});
    }
    if (!(arc.weight >= 0 && arc.weight <= 1))
      throw Error(
          fmt::format("the weight of arc {} is {}, and not from 0 to 1", i + 1, arc.weight));
  }
}

class LatticeSplitter {
 public:
  LatticeSplitter(const Lattice& lattice, const ParseOptions& options, Lexicon& lexicon)
      : options_(options), lexicon_(lexicon) {
    for (const Lattice::Arc& arc : lattice.arcs) nodes_.try_emplace(arc.to);
    for (const auto& [from, to, word, weight] : lattice.arcs) {
      std::string text(trim(decode(word, "<lattice>")));
      const bool is_last = to == nodes_.rbegin()->first && !options.exact_tokens;
      // As at the end of a text, punctuation that the grammar lacks is left out.
      if (is_last && tokenize(text, lexicon.knower()).empty()) text.clear();
      double& best = text.empty() ? nodes_[from].skips[to] : nodes_[from].words[{to, text}];
      best = std::max(best, weight);
      if (!text.empty()) sentence_.words.push_back({text});
    }
    if (lexicon.model().orthography && !options.exact_tokens) divider_.emplace(lexicon);
  }

  Sentence sentence() {
    sentence_.is_divided = true;
    if (nodes_.empty()) return std::move(sentence_);
    follow_skips();
    const std::uint32_t last = lay_out();
    keep_whole_paths(sentence_.tokens, last);
    if (sentence_.tokens.empty()) {
      throw Error(fmt::format("no path of words leads from node {} of the lattice to node {}",
                              nodes_.begin()->first, nodes_.rbegin()->first));
    }
    if (!divider_) assign_word_classes(sentence_.tokens, lexicon_.knower());
    sentence_.look_up(lexicon_);
    drop_unknown_alternatives();
    return std::move(sentence_);
  }

 private:
  using Weights = std::map<std::size_t, double>;  // By node.

  struct Node {
    std::map<std::pair<std::size_t, std::string>, double> words;  // By their ends.
    Weights skips;  // After `follow_skips`: all that they lead to, and the node itself.
    std::uint32_t position = 0;
  };

  void follow_skips() {
    std::size_t count = 0;
    // NOLINTNEXTLINE(modernize-loop-convert): Clang 14 cannot compile std::views::reverse.
    for (auto node = nodes_.rbegin(); node != nodes_.rend(); ++node) {
      Weights reached{{node->first, 1}};
      for (const auto& [next, first_weight] : node->second.skips) {
        for (const auto& [end, weight] : nodes_[next].skips)
          reached[end] = std::max(reached[end], first_weight * weight);
      }
      check_token_count((count += reached.size() - 1) / 4);
      node->second.skips = std::move(reached);
      lexicon_.pulse();
    }
  }

  // Each arc with a word takes in the skips after it. The first node also takes the arcs that skips
  // lead to from it. Returns the last position.
  std::uint32_t lay_out() {
    std::vector<std::pair<std::size_t, std::size_t>> last_tokens;  // With the nodes they end at.
    std::uint32_t next_position = 0;
    for (auto& [number, node] : nodes_) {
      const bool is_first = next_position == 0;
      node.position = next_position++;
      for (const auto& [arc, reading] :
           arcs_leaving(is_first ? node.skips : Weights{{number, 1}})) {
        const auto& [end, word] = arc;
        std::vector<Token> tokens = split(word, {is_first, end == nodes_.rbegin()->first});
        const std::uint32_t length = last_position(tokens);
        for (Token& token : tokens) {
          if (token.start == 0) token.weight = reading.weight;
          if (token.end == length) last_tokens.emplace_back(sentence_.tokens.size(), end);
          token.start = token.start == 0 ? node.position : next_position + token.start - 1;
          token.end = next_position + token.end - 1;
          token.characters = reading.nodes;
          sentence_.tokens.push_back(std::move(token));
        }
        next_position += length - 1;
        check_token_count(sentence_.tokens.size());
      }
    }
    for (const auto& [token, node] : last_tokens)
      sentence_.tokens[token].end = nodes_[node].position;
    std::ranges::stable_sort(sentence_.tokens, {}, &Token::start);
    return next_position - 1;
  }

  struct ArcReading {
    double weight = -1;
    Characters nodes;  // Of the arc as it was given.
  };

  std::map<std::pair<std::size_t, std::string>, ArcReading> arcs_leaving(const Weights& starts) {
    std::map<std::pair<std::size_t, std::string>, ArcReading> arcs;
    for (const auto& [from, before] : starts) {
      for (const auto& [arc, weight] : nodes_[from].words) {
        for (const auto& [end, after] : nodes_[arc.first].skips) {
          ArcReading& best = arcs[{end, arc.second}];
          if (before * weight * after > best.weight)
            best = {before * weight * after, {from, arc.first}};
        }
        check_token_count(arcs.size());
      }
    }
    return arcs;
  }

  // It has at least one token.
  std::vector<Token> split(const std::string& word, SentenceEnds ends) {
    lexicon_.pulse();
    const KnowsWord knows = lexicon_.knower();
    std::vector<Token> tokens;
    if (divider_) {
      tokens = divider_->read(word, ends).tokens;
    } else {
      tokens = options_.exact_tokens ? tokenize_exactly(word, knows) : tokenize(word, knows, ends);
      make_chain(tokens);
    }
    if (tokens.empty()) tokens.push_back({.text = word, .spellings = {word}, .end = 1});
    return tokens;
  }

  // They are kept only if every path has one, and then they say why there is no parse.
  void drop_unknown_alternatives() {
    sentence_.mark_tokens_of_entries();
    std::vector<Token> known = sentence_.tokens;
    if (std::erase_if(known, [](const Token& token) { return !token.known; }) == 0) return;
    keep_whole_paths(known, sentence_.length());
    if (known.empty()) return;
    sentence_.tokens = std::move(known);
    sentence_.look_up(lexicon_);
  }

  const ParseOptions& options_;
  Lexicon& lexicon_;
  std::optional<TextDivider> divider_;
  std::map<std::size_t, Node> nodes_;
  Sentence sentence_;
};

}  // namespace

Sentence read_lattice(const Lattice& lattice, const ParseOptions& options, Lexicon& lexicon) {
  check_arcs(lattice);
  return LatticeSplitter(lattice, options, lexicon).sentence();
}

}  // namespace concord::detail
