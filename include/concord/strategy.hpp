// Parsing by the algorithms of the textbooks, to watch them at work and to compare them.
#pragma once

#include <array>
#include <cstddef>
#include <memory>
#include <string>
#include <string_view>

#include "concord/parser.hpp"

namespace concord {

namespace detail::textbook {
class Driver;
}

struct Trace;

enum class Strategy {
  automatic,  ///< The fast engine, as in Parser.
  earley,
  kilbury,
  left_corner,
  cyk,
  top_down,
  shift_reduce,
};

inline constexpr std::array kStrategies{Strategy::automatic,   Strategy::earley, Strategy::kilbury,
                                        Strategy::left_corner, Strategy::cyk,    Strategy::top_down,
                                        Strategy::shift_reduce};

/// `auto`, `earley`, `kilbury`, `left-corner`, `cyk`, `top-down` or `shift-reduce`.
std::string to_string(Strategy strategy);

/// The strategy of that name. Throws Error if there is none.
Strategy read_strategy(std::string_view name);

/// A switch is ignored by the strategies that do not have it. None changes the trees.
struct StrategyOptions {
  Strategy strategy = Strategy::automatic;

  /// Earley: drop a goal that an earlier one at its position subsumes. Without this, every goal is
  /// predicted afresh, and left recursion loops.
  bool subsumption = true;

  /// Earley: cut goals down to the restrictor. Without this, a goal that grows loops.
  bool restriction = true;

  /// Earley: scan a word's categories, in place of predicting every lexical entry.
  bool preterminals = false;

  /// Top-down: take the oldest alternative next, and not the newest.
  bool breadth_first = false;

  /// All but `automatic`: the items or moves allowed for one sentence.
  std::size_t max_steps = 5'000'000;
};

/// Every strategy gives the trees that Parser gives, or throws: LimitError at a limit, and Error,
/// located at the rule that is the cause, if it cannot take the grammar. Empty rules are refused by
/// the constructor, and left recursion and cycles when a sentence runs into them.
///
/// It belongs to one thread.
class StrategyParser {
 public:
  StrategyParser(Grammar grammar, const StrategyOptions& strategy, ParseOptions options = {});
  StrategyParser(StrategyParser&&) noexcept;
  StrategyParser& operator=(StrategyParser&&) noexcept;
  ~StrategyParser();

  Forest parse(std::string_view sentence);

  /// Every step of the parse (see trace.hpp). Where `parse` would throw, the trace holds the steps
  /// that led there, and the reason. Throws Error for `automatic`, which has no steps to show.
  Trace trace(std::string_view sentence);

 private:
  std::unique_ptr<detail::textbook::Driver> driver_;
};

}  // namespace concord
