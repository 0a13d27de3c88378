// The categories that an unknown word may have, and how common they are among the known words.
#pragma once

#include <cstddef>
#include <map>
#include <span>
#include <vector>

#include "lexicon/sentence.hpp"

namespace concord::detail {

/// Weighs unknown stems, so that the less of a word is guessed, the better.
void weigh_guesses(std::span<Token> tokens);

/// Safe to share between threads.
class OpenCategories {
 public:
  explicit OpenCategories(const GrammarModel& model);

  /// The store of the entries' terms.
  const TermStore& store() const { return store_; }

  /// Gives each unknown token an entry with no features for each name that words have in the
  /// grammar, and for each daughter that nothing defines. Its weight is the size of its class
  /// beside that of the largest, and at least `least_weight`. Returns those tokens.
  std::vector<std::uint32_t> add_guesses(Sentence& sentence, TermStore& into,
                                         double least_weight = 0) const;

  /// The same, but with the commonest few categories of each name. Those have their features, so
  /// they do not fit every rule, and many of them cost no more than as many known words.
  void add_usual_guesses(Sentence& sentence, TermStore& into, double least_weight) const;

  /// How many of a sample of the grammar's entries unify with a category, whose store must be one
  /// over `store()`.
  std::size_t support(Unifier& unifier, TermId category) const;

 private:
  std::vector<Entry> usual_entries();
  std::vector<std::uint32_t> add_entries(std::span<const Entry> entries, Sentence& sentence,
                                         TermStore& into, double least_weight) const;
  void note_class(TermId category, Place place, double entries);
  void note_entry(TermId category, Place place);

  TermStore store_;
  std::vector<Entry> entries_;
  std::vector<Entry> usual_;
  std::map<TermId, std::size_t> numbers_;  // In `entries_`.
  std::map<TermId, std::size_t> sample_;   // The entries of each category.
};

}  // namespace concord::detail
