// What can follow the beginning of a sentence.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "concord/parser.hpp"

namespace concord {

struct NextOptions {
  /// Only words that begin with this, in any letter case.
  std::string starting_with;
  std::size_t max_words = 1000;
};

struct NextWord {
  std::string word;              ///< A collocation has spaces.
  std::vector<Term> categories;  ///< Those of its entries that fit; none if a rule names the word.

  /// That it comes next, by the grammar's counts or else by its weights. Nothing if they do not
  /// say.
  std::optional<double> probability;
};

struct Continuations {
  std::vector<std::string> tokens;  ///< The prefix as it was split.
  std::vector<std::string> unknown_words;

  /// How many of the tokens some sentence may begin with. Nothing follows unless it is all of them.
  std::size_t viable_tokens = 0;

  /// Whether the prefix is itself a sentence.
  bool is_sentence = false;

  /// The categories that the next word may have, with what the prefix demands of them.
  std::vector<Term> categories;

  /// The likeliest first. Those without a probability come in the order of the grammar, and then
  /// WordNet's, the most frequent first.
  std::vector<NextWord> words;

  /// Whether other words may follow too: those past `max_words`, or more from look-up.
  bool has_more_words = false;
};

/// The beginning of a sentence, which grows and shrinks at its end. The work on the tokens that
/// stay is never done again. It belongs to one thread.
///
/// Its methods throw LimitError as Parser does. The text is then kept, and may be changed.
class Prefix {
 public:
  explicit Prefix(Grammar grammar, ParseOptions options = {});
  Prefix(Prefix&&) noexcept;
  Prefix& operator=(Prefix&&) noexcept;
  ~Prefix();

  /// Adds a word, or several.
  void feed(std::string_view text);

  /// Replaces the whole text, as after an edit. Only the tokens from the first change on are read.
  void assign(std::string_view text);

  Continuations next(const NextOptions& options = {});

 private:
  class State;
  std::unique_ptr<State> state_;
};

/// One object on one line.
std::string to_json(const Continuations& continuations);

}  // namespace concord
