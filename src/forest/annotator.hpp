// Asks a grammar's ud_ clauses what CoNLL-U should say of a word.
//
// An answer counts only if it adds nothing to what it was given. So a clause for `n(number:pl)`
// does not hold of a noun whose number is open, as it would under unification.
#pragma once

#include <functional>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "lexicon/lexicon.hpp"

namespace concord::detail {

/// What stands for the category of a word that is no entry, but a daughter among others:
/// `Mother@relation`, or `Mother@head` if it is unmarked.
TermId bare_word_category(TermStore& store, TermId mother, TermId mark);

/// Belongs to one thread. Its terms are in the store that it is given. Throws Error.
class Annotator {
 public:
  Annotator(const GrammarModel& model, TermStore& store) : model_(model), unifier_(store) {}

  Unifier& unifier() { return unifier_; }
  Lexicon& lexicon() { return lexicon_; }

  std::optional<std::string> tag(TermId category, std::string_view word);
  std::optional<std::string> lemma(TermId category, std::string_view word);
  /// As CoNLL-U writes them.
  std::string features(TermId category, std::string_view word);

  struct MarkedWord {
    std::string word;
    TermId mark;
  };
  /// The words that a token, or some tokens with spaces between them, stand for. None if the
  /// grammar does not say.
  std::vector<MarkedWord> words(TermId category, std::string_view tokens);

  /// What `relation` takes for a word. `marks` are those of its dependents.
  TermId word_term(std::string_view tag, TermId category, std::span<const TermId> marks);
  /// The mark itself, unless the grammar says otherwise.
  std::string relation(TermId mark, TermId dependent, TermId head);

  /// Whether a dependent with the one mark passes over a head with the other, to that word's head.
  bool raises(TermId mark, TermId heads_mark) { return holds("ud_raise", {mark, heads_mark}); }
  /// Whether one that follows its head passes on to the next dependent, which has the other mark.
  bool forwards(TermId mark, TermId sisters_mark) {
    return holds("ud_forward", {mark, sisters_mark});
  }

 private:
  /// Gets the arguments that follow those given, and returns whether to go on.
  using OnAnswer = std::function<bool(std::span<const TermId> results)>;

  void ask(std::string_view name, std::initializer_list<TermId> given, std::size_t results,
           const OnAnswer& on_answer);
  bool holds(std::string_view name, std::initializer_list<TermId> given);
  std::optional<std::string> first_text(std::string_view name, std::initializer_list<TermId> given,
                                        bool may_have_spaces = false);
  std::string text_of(TermId result, bool may_have_spaces = false) const;
  [[noreturn]] void refuse(TermId result, std::string_view expected) const;

  const GrammarModel& model_;
  Unifier unifier_;
  TermStore& store_ = unifier_.store();
  Lexicon lexicon_{model_, unifier_};
  PredicateId asked_{};
};

}  // namespace concord::detail
