// Which words of a grammar are forms of one word, and which are function words.
//
// A grammar says neither. So forms are those that a morphology gives, that stand in one fact, that
// are spelled much alike, or that differ in one affix. A function word is one that a rule names, or
// one of a small class of short words.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "correct/edit.hpp"
#include "lexicon/word_forms.hpp"

namespace concord::detail {

/// It holds no terms, so it outlives the lexicon that it surveyed.
class WordFamilies {
 public:
  WordFamilies(Lexicon& lexicon, TermStore& store);

  /// They need not be words of the grammar.
  std::set<std::string> other_forms(const TypedWord& word, WordForms& listed) const;

  const std::set<std::string>& function_words() const { return function_words_; }

  /// Whether the two have entries of one name, or are both named by rules.
  bool are_of_one_class(const std::string& word, const std::string& other) const;

 private:
  void note_rules();
  void note_sample(Lexicon& lexicon, TermStore& store);
  void note_stems();
  void add_other_affixes(const TypedWord& word, std::set<std::string>& forms) const;
  void find_function_words();

  const GrammarModel& model_;
  std::map<std::string, std::set<std::string>> classes_;  // By word. Those that rules name have "".
  std::set<std::string> function_words_;
  std::vector<std::string> affixes_;
};

}  // namespace concord::detail
