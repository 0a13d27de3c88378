// Parsing sentences that have unknown words, and learning those words from a corpus.
#pragma once

#include <cstddef>
#include <map>
#include <memory>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "concord/parser.hpp"

namespace concord {

/// What an unknown word must be for its sentence to parse.
struct Guess {
  std::string word;
  std::size_t position = 0;  ///< Of its token, from 0.

  /// The alternatives, each with all that the sentence binds in it. Those that more of the
  /// grammar's entries fit come first, and none is a special case of another. There are none if the
  /// sentence has no parse whatever the word is.
  std::vector<Term> categories;

  /// False if the search met its limit, so that there may be more categories.
  bool complete = true;

  /// If `word` is guessed to be a stem among known morphemes: the whole written word.
  std::string written;
};

struct GuessedParse {
  Forest forest;

  /// One for each unknown token, or for each stem that it may have, the shortest first.
  std::vector<Guess> guesses;
};

/// A parser that lets an unknown word have any lexical category of the grammar. It belongs to one
/// thread, and throws LimitError as Parser does.
class Guesser {
 public:
  explicit Guesser(Grammar grammar, ParseOptions options = {});
  Guesser(Guesser&&) noexcept;
  Guesser& operator=(Guesser&&) noexcept;
  ~Guesser();

  GuessedParse parse(std::string_view sentence);

 private:
  class State;
  std::unique_ptr<State> state_;
};

/// Combines the guesses of a corpus. The result does not depend on their order.
class Learner {
 public:
  explicit Learner(Grammar grammar) : grammar_(std::move(grammar)) {}

  /// A guess that is not complete is passed over.
  void add(const Guess& guess);

  /// The categories of each word. Occurrences that can agree narrow each other, and those that
  /// cannot give the word a further category. Of the stems that a written word may have, the one is
  /// taken that most other words share, and then the shortest.
  std::map<std::string, std::vector<Term>> words() const;

  /// The same as a word table, with a tab or a comma between cells.
  std::string table(char separator = '\t') const;

 private:
  struct Evidence {
    std::map<std::string, std::vector<Term>> occurrences;  // Each kind once, by its printed form.
    bool always_first = true;
    std::set<std::string> written;  // The words that it may be the stem of.
  };

  std::set<std::string> chosen_stems() const;

  Grammar grammar_;
  std::map<std::string, Evidence> evidence_;
};

}  // namespace concord
