// The words that might take another's place, each with a category.
//
// A word's family is the word and its other forms: its paradigm if the grammar has morphemes, and
// otherwise what lexicon/word_forms.hpp finds. Its rivals are other words of its category. They
// serve where a grammar does not show which words belong together, as with "der" and "den". It
// belongs to one thread, and what it returns lasts as long as it does.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "concord/grammar.hpp"
#include "forest/annotator.hpp"
#include "lexicon/word_forms.hpp"
#include "prefix/vocabulary.hpp"
#include "prefix/word_counts.hpp"

namespace concord::detail {

struct WordReading {
  std::string text;
  std::string name;  // Of the category.
  TermId category;
  double weight = 1;
};

class WordStock {
 public:
  /// The counts may be null. They and the limits must outlive it.
  WordStock(Grammar grammar, const WordCounts* counts, const ParseOptions& limits);

  const GrammarModel& model() const { return table_.model(); }
  /// The categories are in its store.
  Unifier& unifier() { return table_.unifier(); }
  Lexicon& lexicon() { return table_.lexicon(); }
  Annotator& annotator() { return annotator_; }
  const WordCounts* counts() const { return counts_; }
  TermId import(const Term& category);

  /// Whether written words are made of morphemes.
  bool has_morphemes() const;
  bool uses_wordnet() const { return vocabulary_.uses_wordnet(); }

  const std::vector<WordReading>& entries(const std::string& word);

  /// Of a word as the grammar spells it, or of a stem.
  const std::vector<WordReading>& family(const std::string& word);

  /// Those that are spelled most like the word. An open class of WordNet's has none.
  const std::vector<WordReading>& rivals(const std::string& word, const std::string& name);

 private:
  bool have_one_lemma(const WordReading& a, const WordReading& b);
  const std::string& lemma_of(const WordReading& reading);
  bool is_open_class(const std::string& name);
  std::vector<WordReading> paradigm_of(const std::string& stem);
  const std::vector<std::string>& words_named(const std::string& name);

  Grammar grammar_;
  const WordCounts* counts_;
  const ParseOptions& limits_;
  PredictionTable table_;
  Vocabulary vocabulary_{table_};
  Annotator annotator_{table_.model(), table_.store()};
  std::map<const WordReading*, std::string> lemmas_;
  WordForms forms_{table_.lexicon()};
  std::map<std::string, std::vector<WordReading>> entries_;
  std::map<std::string, std::vector<WordReading>> families_;
  std::map<std::pair<std::string, std::string>, std::vector<WordReading>> rivals_;
  std::map<std::string, std::vector<std::string>> by_name_;
};

}  // namespace concord::detail
