// What a sentence should have been.
#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "concord/parser.hpp"

namespace concord {

struct Correction {
  Characters characters;  ///< Of the text as it was given. There are none if words are only added.
  std::string written;    ///< Those characters.
  std::string replacement;

  std::string kind;     ///< As the grammar names it, or one of those in docs/correct.md.
  std::string message;  ///< Such as `"geese" is plural, so the verb should be "have"`.

  /// The other words that the message speaks of.
  std::vector<Characters> evidence;
};

struct CorrectedText {
  std::string text;       ///< As it was given.
  std::string corrected;  ///< The same bytes, but for the corrections.

  /// From left to right. None overlaps another.
  std::vector<Correction> corrections;

  /// Whether every sentence of `corrected` is known to parse. If not, mistakes may be left.
  bool parses = true;

  /// False if some sentence was too long or too ambiguous to be searched to its end.
  bool complete = true;
};

/// Finds the cheapest edits after which a sentence parses, or a long part of it does, and makes
/// them only if it is sure. It belongs to one thread, and throws LimitError as Parser does.
class Corrector {
 public:
  /// Throws Error if the grammar's clauses about corrections have faults.
  explicit Corrector(const Grammar& grammar, ParseOptions options = {});
  Corrector(Corrector&&) noexcept;
  Corrector& operator=(Corrector&&) noexcept;
  ~Corrector();

  /// Takes a sentence, or running text, in UTF-8. A stray byte counts as one character.
  CorrectedText correct(std::string_view text);

 private:
  class State;
  std::unique_ptr<State> state_;
};

/// The text with these corrections of it made, such as those that its writer has agreed to.
std::string with_corrections(std::string_view text, std::span<const Correction> corrections);

/// For each correction, its line with the words marked, and its message. Each line of the report
/// ends in a newline. If the text begins at a line of a file, each correction is given its place.
std::string to_string(const CorrectedText& text, bool colour = false, const Location& start = {});

/// One object, on one line.
std::string to_json(const Correction& correction);
std::string to_json(const CorrectedText& text);

}  // namespace concord
