// Parses text more loosely than the grammar has it: with words as people type them, with guesses
// for unknown words, or in fragments. Robust parsing and training both draw on it.
//
// It belongs to one thread.
#pragma once

#include <optional>
#include <string_view>

#include "chart/engine.hpp"
#include "guess/open_categories.hpp"
#include "solver/goal_error.hpp"

namespace concord::detail {

/// A guess, a clash or the lack of prediction can take a grammar where its writer never meant it to
/// go, so that a goal is in error or a rule grows for ever. The step then finds nothing.
template <typename Step>
auto unless_out_of_bounds(Step step) -> decltype(step()) {
  try {
    return step();
  } catch (const GoalError&) {
    return {};
  } catch (const LimitError& error) {
    if (error.limit() != Limit::growth && error.limit() != Limit::steps) throw;
    return {};
  }
}

struct LooseForest {
  Forest forest;
  Wording wording;  // As it was given, with the words that were guessed still unknown.
};

class LooseParser {
 public:
  /// The options must outlive it, and may change between sentences.
  LooseParser(std::shared_ptr<const GrammarModel> model, const ParseOptions& options);

  Forest parse_strictly(std::string_view text);

  /// A lattice of the words as they were typed, and as they may have been meant.
  Wording alternatives_in(std::string_view text);

  /// The parses with respellings alone, or else those with guesses too.
  std::optional<LooseForest> parse_loosely(const Wording& typed);

  /// The phrases over the whole of a lattice: those of the start category, or any.
  std::optional<LooseForest> sentences(const Wording& wording);
  std::optional<LooseForest> phrases(const Wording& wording);

  /// What lies over any part of a lattice.
  std::vector<Engine::Extent> extents(const Wording& wording);
  std::optional<LooseForest> fragments(const Wording& wording);

  /// It gives unknown words their guesses. The wording must outlive it.
  ReadSentence reader_of(const Wording& wording);

 private:
  std::shared_ptr<const GrammarModel> model_;
  const ParseOptions& options_;
  Engine engine_{model_};
  std::vector<TermId> fragment_categories_;
  std::optional<OpenCategories> classes_;
};

}  // namespace concord::detail
