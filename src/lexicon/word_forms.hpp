// The other forms of a word, as far as a grammar shows which words belong together.
//
// Two words do if its morphology inflects them from one lemma, or if they stand in one fact, as in
// `noun(m, 'Hund', 'Hundes', 'Hunde')`. Facts that begin with the same word count as one. This errs
// on the generous side, so a caller compares the forms' categories. It belongs to the lexicon's
// thread.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lexicon/word_builder.hpp"

namespace concord::detail {

class WordForms {
 public:
  /// The lexicon must outlive it.
  explicit WordForms(Lexicon& lexicon);

  /// Of a word as the grammar spells it. The grammar knows each of them, and inflections come
  /// first. The result lasts as long as this does.
  const std::vector<std::string>& others(const std::string& word);

 private:
  using Row = std::vector<std::string_view>;  // The atoms among a fact's arguments.

  std::vector<std::string> inflections(std::string_view word);
  std::vector<std::string> forms_of_stems(std::string_view word);
  std::vector<std::string> neighbours_in_facts(std::string_view word);
  std::vector<const Row*> rows_with(std::string_view atom) const;

  Lexicon& lexicon_;
  std::optional<WordBuilder> builder_;         // For a TDL grammar.
  std::multimap<std::string_view, Row> rows_;  // Under each of their atoms.
  std::map<std::string, std::vector<std::string>> others_;
};

}  // namespace concord::detail
