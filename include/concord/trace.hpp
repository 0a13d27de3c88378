// The steps that a strategy takes over a sentence, and the work of all strategies side by side.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "concord/strategy.hpp"

namespace concord {

enum class Operation {
  // How an item came into a chart.
  start,
  predict,
  scan,
  look_up,  ///< A category of a word.
  complete,
  reduce,  ///< In CYK, and a move of shift-reduce too.

  // What a backtracking parser does next.
  expand,
  consume,
  shift,
  fail,
  succeed,
};

/// The name of the enumerator, with a hyphen for the underscore.
std::string to_string(Operation operation);

/// An item of a chart, or a move of a backtracking parser.
struct TraceStep {
  std::size_t number = 0;  ///< From 1.

  /// The tokens that an item covers. For a move, those that have been read before it.
  std::size_t start = 0;
  std::size_t end = 0;

  /// A dotted rule such as `np → det • n`, or a word. For a move, the goals or the stack.
  std::string text;

  /// The mother of an item. A word and a move have none.
  std::string category;

  /// Whether an item has all of its daughters, or a move is a success.
  bool finished = false;

  /// Whether a parse of the sentence rests on it.
  bool useful = false;

  Operation operation = Operation::start;

  /// The numbers of the items from which it was first made, or of the move before it.
  std::vector<std::size_t> from;

  /// The operation in words, such as `complete 3 with 6` or `expand np`.
  std::string action;
};

struct Trace {
  Strategy strategy = Strategy::earley;
  std::vector<std::string> tokens;
  std::vector<std::string> unknown_words;
  std::vector<TraceStep> steps;

  /// Absent if the strategy stopped early. No step is then marked as useful.
  std::optional<Forest> forest;

  /// Why it stopped early: at a limit, if there is one, or else at a rule that it cannot take.
  std::optional<Diagnostic> error;
  std::optional<Limit> limit;
};

/// What one strategy did. The sums are over the sentences that it finished.
struct StrategyWork {
  Strategy strategy = Strategy::automatic;
  std::size_t finished = 0;
  std::size_t parsed = 0;           ///< The sentences that have a parse.
  std::uint64_t items = 0;          ///< Or moves.
  std::uint64_t useless_items = 0;  ///< Those on which no parse rests.
  std::uint64_t unifications = 0;
  double seconds = 0;  ///< Of processor time.

  /// Why it refused the grammar, or else the first limit that it met.
  std::optional<Diagnostic> error;
  std::optional<Limit> limit;
};

struct Comparison {
  std::size_t sentences = 0;
  std::vector<StrategyWork> strategies;  ///< In the order of kStrategies.
};

/// Parses the sentences by every strategy, each with those of the `switches` that it has.
Comparison compare_strategies(const Grammar& grammar, std::span<const std::string> sentences,
                              const StrategyOptions& switches = {},
                              const ParseOptions& options = {});

/// Numbered items, the CYK table, or a walk-through, as suits the strategy.
std::string to_text(const Trace& trace);
std::string to_text(const Comparison& comparison);

/// The same as a whole document, with a `longtable` for each trace.
std::string to_latex(std::span<const Trace> traces);
std::string to_latex(const Comparison& comparison);

/// One object on one line.
std::string to_json(const Trace& trace);
std::string to_json(const Comparison& comparison);

}  // namespace concord
