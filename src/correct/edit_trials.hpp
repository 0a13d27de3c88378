// Parses of some words with their edits, all held to the limits of one sentence.
#pragma once

#include <functional>
#include <optional>
#include <string_view>

#include "chart/engine.hpp"
#include "correct/analysis.hpp"
#include "text/watch.hpp"

namespace concord::detail {

/// Thrown when a sentence has taken all the processor time that it may.
struct OutOfEffort {};

/// The time runs from when it is made. Belongs to the engine's thread.
class EditTrials {
 public:
  /// The arguments must outlive it.
  EditTrials(const GrammarModel& model, Engine& engine, const ParseOptions& options,
             const PieceCosts& costs);
  EditTrials(const EditTrials&) = delete;
  EditTrials& operator=(const EditTrials&) = delete;

  Forest parse(std::string_view sentence);

  /// Each gives the best analysis with any of the edits, or with none.
  std::optional<Analysis> as_whole(TypedWords words, const Edits& edits, Gain gain);
  std::optional<Analysis> as_pieces(TypedWords words, const Edits& edits);

  /// Runs `work(lexicon, unifier)` with the words that the engine has looked up before.
  void with_lexicon(const std::function<void(Lexicon&, Unifier&)>& work);

  /// False once a forest has been too large to rank.
  bool are_complete() const { return are_complete_; }

 private:
  std::optional<Analysis> analyse(TypedWords words, const Edits& edits, Gain gain,
                                  EditLattice::Choice choice);
  std::optional<Analysis> rank(const ForestData& forest, const EditLattice& lattice,
                               TypedWords words, Gain gain);

  const GrammarModel& model_;
  Engine& engine_;
  const PieceCosts& costs_;
  Watch watch_;
  ParseOptions options_;  // Each parse starts a clock of its own, so these look at `watch_` too.
  bool are_complete_ = true;
};

}  // namespace concord::detail
