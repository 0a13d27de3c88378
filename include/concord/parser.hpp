// Parsing sentences.
#pragma once

#include <chrono>
#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "concord/forest.hpp"
#include "concord/grammar.hpp"
#include "concord/lattice.hpp"

namespace concord {

namespace detail {
class Engine;
}

struct ParseOptions {
  /// Split at white space and nowhere else, and take each token as it is, undivided.
  bool exact_tokens = false;

  /// For each sentence.
  std::optional<std::chrono::duration<double>> timeout;

  /// Bytes for the chart and the caches of one parser.
  std::size_t max_memory = std::size_t{2} << 30U;

  /// If set, this is asked every millisecond or so, on the parsing thread, whether to give up.
  std::function<bool()> interrupted;
};

/// A phrase over the tokens from `start` up to, but not including, `end`. From a grammar that
/// divides words, `Parser::constituents` counts characters instead.
struct Constituent {
  Term category;
  std::size_t start = 0;
  std::size_t end = 0;
};

/// A parser learns as it goes, so keep one for many sentences. It belongs to one thread: give each
/// thread a parser of its own for the same grammar.
///
/// A sentence that meets a limit throws LimitError, and the parser is then ready for the next.
class Parser {
 public:
  explicit Parser(Grammar grammar, ParseOptions options = {});
  Parser(Parser&&) noexcept;
  Parser& operator=(Parser&&) noexcept;
  ~Parser();

  const Grammar& grammar() const { return grammar_; }
  const ParseOptions& options() const { return options_; }

  Forest parse(std::string_view sentence);

  /// Takes the tokens as they are, though a grammar that has morphemes still divides them.
  Forest parse_tokens(std::span<const std::string> tokens);

  /// Parses all its paths at once. The trees are those of each path, taken together. Throws Error
  /// if an arc leads backwards or has no fit weight, or if there is no path.
  Forest parse_lattice(const Lattice& lattice);

  /// Every phrase that the grammar finds anywhere in the sentence, whether or not a parse uses it:
  /// the longest first, and then from left to right.
  std::vector<Constituent> constituents(std::string_view sentence);

 private:
  Grammar grammar_;
  ParseOptions options_;
  std::unique_ptr<detail::Engine> engine_;
};

}  // namespace concord
