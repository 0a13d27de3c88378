// Making the sentences of a grammar.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "concord/parser.hpp"

namespace concord {

/// How random sentences are drawn.
enum class Draw {
  counts,  ///< Like those of a corpus, if the grammar has a file of counts. Otherwise by rule.
  rules,   ///< So that rare constructions and all lengths turn up, as a test of the grammar needs.
  exact,   ///< Each tree of the lengths asked for in proportion to the product of its weights.
};

/// Whether it is a probabilistic context-free grammar: it has no features, and the weights of each
/// category's rules add up to 1. `Draw::exact` is then quick at any length.
bool is_probabilistic(const Grammar& grammar);

struct GenerateOptions {
  /// With a seed, sentences come at random and may repeat; the same seed gives the same ones on
  /// every platform. Without one, each distinct sentence comes once, the shortest first.
  std::optional<std::uint64_t> seed;

  /// In tokens, or in morphemes if the grammar has them.
  std::size_t min_length = 1;
  std::size_t max_length = 12;

  /// If the grammar takes words from WordNet: how many of its most frequent lemmas to use. Of a
  /// transducer's lemmas, too, so many are used, and of counted words three times as many.
  std::size_t vocabulary = 1000;

  /// The timeout is for each sentence.
  ParseOptions limits;

  Draw draw = Draw::counts;

  /// Words, and a `_` for each word that is to be filled in. It settles the length.
  std::string pattern;
};

struct GeneratedSentence {
  std::vector<std::string> tokens;     ///< The written words.
  std::vector<std::string> morphemes;  ///< What they are made of, if the grammar divides words.
  bool is_unspaced = false;

  /// As the corpus would write it, with a capital and no space before a comma. It is empty unless
  /// the sentence was drawn by counts.
  std::string prose;
};

/// The tokens, parted by spaces unless it is unspaced.
std::string to_string(const GeneratedSentence& sentence);

/// One object on one line.
std::string to_json(const GeneratedSentence& sentence);

/// Makes sentences one at a time. Each of them parses. It belongs to one thread.
class Generator {
 public:
  /// Throws Error if the options, the pattern or the grammar's counts are at fault.
  explicit Generator(Grammar grammar, GenerateOptions options = {});
  Generator(Generator&&) noexcept;
  Generator& operator=(Generator&&) noexcept;
  ~Generator();

  /// Nothing once there are no more of the lengths asked for. Throws LimitError as Parser does,
  /// and then throws the same at every later call.
  std::optional<GeneratedSentence> next();

  /// Whether look-up may accept words that are never generated, such as numerals or the rest of
  /// WordNet, so that there may be other sentences. It is known once `next` has been called.
  bool may_lack_words() const;

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace concord
