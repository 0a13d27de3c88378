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

struct GenerateOptions {
  /// With a seed, sentences come at random and may repeat; the same seed gives the same ones on
  /// every platform. Without one, each distinct sentence comes once, the shortest first.
  std::optional<std::uint64_t> seed;

  /// In tokens, or in morphemes if the grammar has them.
  std::size_t min_length = 1;
  std::size_t max_length = 12;

  /// If the grammar takes words from WordNet: how many of its most frequent lemmas to use. Of a
  /// transducer's lemmas, too, so many are used.
  std::size_t vocabulary = 1000;

  /// The timeout is for each sentence.
  ParseOptions limits;
};

struct GeneratedSentence {
  std::vector<std::string> tokens;     ///< The written words.
  std::vector<std::string> morphemes;  ///< What they are made of, if the grammar divides words.
  bool is_unspaced = false;
};

/// The tokens, parted by spaces unless it is unspaced.
std::string to_string(const GeneratedSentence& sentence);

/// One object on one line.
std::string to_json(const GeneratedSentence& sentence);

/// Makes sentences one at a time. Each of them parses. It belongs to one thread.
class Generator {
 public:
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
