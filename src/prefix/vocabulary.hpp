// The words of a grammar, each with the ways in which it can be read.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "prefix/derived_words.hpp"
#include "prefix/prediction_table.hpp"

namespace concord::detail {

struct WordEntry {
  SymbolId category;
  TermId whole;  // With the values that only build output.
  double weight;
};

struct Word {
  std::string text;
  std::optional<SymbolId> terminal;  // If a rule names it among other daughters.
  std::vector<WordEntry> entries;

  std::vector<SymbolId> symbols() const;
};

struct ListedWords {
  std::vector<Word> words;
  bool lack_others = false;  // Whether look-up may accept more.
};

/// Belongs to the table's thread.
class Vocabulary {
 public:
  using Visit = std::function<bool(const std::string&)>;

  explicit Vocabulary(PredictionTable& table);

  Word word(std::string_view text);
  /// Of all its spellings.
  std::vector<SymbolId> symbols(const Token& token);

  /// The words that rules and entries spell out, in their order, and then those that clauses give,
  /// with the forms of so many of WordNet's most frequent lemmas. Those that no sentence could hold
  /// are left out, as are those that do not begin with the small letters.
  std::vector<std::string> spellings(std::size_t from_wordnet, std::string_view letters = {});

  /// Those of `spellings` and of `morphemes` that are one token. A collocation could be a second
  /// way to the same tokens.
  ListedWords list(std::size_t from_wordnet, const std::vector<std::string>& morphemes);

  bool uses_wordnet() const;

  /// For a grammar without WordNet: the categories that may have words which `spellings` lacks.
  std::vector<SymbolId> unlisted_categories();

  /// Calls `visit(spelling)` for the forms of those lemmas of look-up that begin with the letters,
  /// the most frequent first, until it returns false. Some may be no words of the grammar.
  void complete(const std::string& letters, const Visit& visit);

 private:
  const std::vector<std::string>& lemmas();
  DerivedWords& derived_words();
  bool for_each_form(const std::string& lemma, const Visit& visit);

  PredictionTable& table_;
  std::vector<TermId> written_;
  boost::unordered_flat_map<TermId, bool> is_terminal_;  // Of each written word.
  std::vector<std::string> lemmas_;                      // WordNet's, once they are needed.
  std::optional<DerivedWords> derived_words_;
};

}  // namespace concord::detail
