// Holds sentences to the words that a user has chosen. It belongs to one thread.
#pragma once

#include <map>
#include <optional>
#include <random>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "pairs/tagged_sentence.hpp"

namespace concord::detail {

class WordChoice {
 public:
  /// Each word stands for its forms, in the categories of its heaviest entries. Throws Error for
  /// one that the grammar lacks. The stock must outlive it.
  WordChoice(const Grammar& grammar, std::span<const std::string> words, WordStock& stock);

  /// Whether it is one of the very words, in any letter case.
  bool has_given(const std::string& text) const;

  /// Whether it is a form of one of them in a category of this name, or none has such a category.
  bool allows(const std::string& name, const std::string& text) const;
  bool allows(const TaggedSentence& sentence) const;

  /// The text with a chosen word in the place of each other one, if some are found that fit.
  std::optional<std::string> with_only_these(const TaggedSentence& sentence, Probe& probe,
                                             std::mt19937_64& random);

  /// The text with one of the very words in some place where it fits.
  std::optional<std::string> with_one_of_these(const TaggedSentence& sentence, Probe& probe,
                                               std::mt19937_64& random);

 private:
  using Forms = std::vector<const WordReading*>;

  /// Returns whether the grammar has the word.
  bool add_family(const std::string& word);
  std::vector<const Forms*> some_families(const std::string& name,
                                          const std::vector<const Forms*>& used,
                                          std::mt19937_64& random);
  bool put(const Forms& forms, const TaggedSentence& sentence, std::size_t word, Probe& probe,
           std::span<TermId> categories, std::span<std::string> texts);
  const WordReading& nearest_to(const PlacedWord& word, const Forms& forms);
  bool jars(const TaggedSentence& sentence, std::size_t word, const std::string& text) const;

  WordStock& stock_;
  std::set<std::string> given_;
  std::map<std::string, std::vector<Forms>> families_;   // By the name of their category.
  std::set<std::pair<std::string, std::string>> forms_;  // Each name with each small word.
};

}  // namespace concord::detail
