// A parsed sentence as a row of words, each with the one category that its tree gives it.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "chart/engine.hpp"
#include "pairs/word_stock.hpp"

namespace concord::detail {

struct PlacedWord {
  Tree node;
  std::string spelling;  // The grammar's own. Of a word of several morphemes, its stem.
  std::string name;      // Of its category. It is empty for a word that a rule names.
  TermId category = kAny;
  TermId in_context = kAny;  // With all that the tree binds.
  std::size_t position = 0;  // These two count written words.
  std::size_t length = 1;
  bool stands_alone = false;  // It is one written word, and no clitic leans on it.
};

class TaggedSentence {
 public:
  /// The text is the decoded one that the tree is of.
  TaggedSentence(std::string_view text, Tree tree, WordStock& stock);

  const Tree& tree() const { return tree_; }
  const std::vector<PlacedWord>& words() const { return words_; }
  std::vector<TermId> categories() const;

  /// The number of the first word that begins at a token of the tree, or after it.
  std::uint32_t word_from(std::size_t token) const;

  /// The other word as it is written in this one's place, with any capital that the place asks for.
  std::string written_for(const PlacedWord& word, const std::string& other) const;

  /// The text with some words written otherwise. `texts` is by word, and empty for one that stays.
  std::string text_with(std::span<const std::string> texts) const;

 private:
  const TreeData& data() const { return ForestAccess::data(tree_); }
  bool begins_word(std::size_t token) const;
  bool is_one_word(const Tree& node) const;
  bool has_paradigm_of(const Tree& node, WordStock& stock) const;
  void add_word(const Tree& node, WordStock& stock);
  std::string stem_of(const Tree& node) const;
  bool is_set_off(Characters place) const;

  std::u32string text_;
  Tree tree_;
  std::vector<PlacedWord> words_;
};

/// Parses a sentence's words with just one category each, which is far quicker than with all that
/// they have, and lets them have categories that no word has. It belongs to one thread.
class Probe {
 public:
  /// The stock and the limits must outlive it.
  Probe(const Grammar& grammar, WordStock& stock, const ParseOptions& limits)
      : engine_(GrammarAccess::model(grammar)), stock_(stock), limits_(limits) {}

  /// The categories are by word. `phrase` is one more entry, over several words.
  bool parses(const TaggedSentence& sentence, std::span<const TermId> categories,
              std::optional<LexicalEdge> phrase = {});

 private:
  Engine engine_;
  WordStock& stock_;
  const ParseOptions& limits_;
};

}  // namespace concord::detail
