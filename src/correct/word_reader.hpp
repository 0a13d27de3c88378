// From text to the words that edits deal in, and from a word to its tokens.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "correct/edit.hpp"
#include "lexicon/text_divider.hpp"
#include "solver/goal_error.hpp"

namespace concord::detail {

/// The words that `find()` gives, or none if a clause is in error. A grammar's writer need not have
/// provided for words that nobody typed.
template <typename Find>
auto unless_in_error(Find find) -> decltype(find()) {
  try {
    return find();
  } catch (const GoalError&) {
    return {};
  }
}

/// Belongs to the lexicon's thread.
class WordReader {
 public:
  WordReader(Lexicon& lexicon, const ParseOptions& options);

  /// The sentence must be the lexicon's reading of some text.
  std::vector<TypedWord> words_of(Sentence sentence);

  /// None if the grammar lacks the word.
  std::vector<Token> tokens_of(const std::string& word);

  /// Known words that an unknown one may stand for, the likeliest first.
  std::vector<std::string> near_words(const std::string& word);

 private:
  std::vector<TypedWord> undivided_words(const Sentence& sentence);
  std::vector<TypedWord> divided_words(const Sentence& sentence);
  std::vector<TypedWord> unspaced_words(const Sentence& sentence);
  void join_cut_words(std::vector<TypedWord>& words);
  std::optional<std::string> spelled_out(const std::string& word);

  Lexicon& lexicon_;
  bool has_exact_tokens_;
  std::optional<TextDivider> divider_;
};

/// Whether it is all punctuation.
bool is_mark(const TypedWord& word);

}  // namespace concord::detail
