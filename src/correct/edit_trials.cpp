#include "correct/edit_trials.hpp"

#include <ctime>

#include "solver/goal_error.hpp"

namespace concord::detail {
namespace {

constexpr std::size_t kLargestRankedForest = 100'000;  // In nodes.

// Bounds on length do not hold down every grammar, so there is a last resort. It is processor time,
// which other programs do not use up.
constexpr double kMostSeconds = 1.2;

double processor_seconds() {
  timespec now{};
  ::clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

}  // namespace

EditTrials::EditTrials(const GrammarModel& model, Engine& engine, const ParseOptions& options,
                       const PieceCosts& costs)
    : model_(model), engine_(engine), costs_(costs), watch_(options, {}), options_(options) {
  options_.interrupted = [this, start = processor_seconds()] {
    watch_.check();
    if (processor_seconds() - start > kMostSeconds) throw OutOfEffort();
    return false;
  };
}

Forest EditTrials::parse(std::string_view sentence) {
  const auto read = [&](Lexicon& lexicon, Unifier&) {
    return read_sentence(sentence, options_, lexicon);
  };
  return engine_.parse(read, options_);
}

void EditTrials::with_lexicon(const std::function<void(Lexicon&, Unifier&)>& work) {
  const auto read_nothing = [&](Lexicon& lexicon, Unifier& unifier) {
    work(lexicon, unifier);
    return Sentence();
  };
  engine_.wording(read_nothing, options_);
}

// A rule that looks ahead cannot read a lattice, so there each edit is tried by itself.
std::optional<Analysis> EditTrials::as_whole(TypedWords words, const Edits& edits, Gain gain) {
  if (!model_.looks_ahead() || edits.empty())
    return analyse(words, edits, gain, EditLattice::Choice::free);
  std::optional<Analysis> best;
  if (gain == Gain::better_parse) best = as_whole(words, {}, gain);
  for (const Edit* edit : edits) {
    std::optional<Analysis> each = analyse(words, {edit}, gain, EditLattice::Choice::forced);
    if (each && (!best || each->score > best->score)) best = std::move(each);
  }
  return best;
}

std::optional<Analysis> EditTrials::as_pieces(TypedWords words, const Edits& edits) {
  return analyse(words, model_.looks_ahead() ? Edits() : edits, Gain::piece,
                 EditLattice::Choice::free);
}

// An edit can take a grammar where its writer never meant it to go, so that a goal is in error or a
// rule grows for ever. Then there is no such tree, and there are no pieces.
std::optional<Analysis> EditTrials::analyse(TypedWords words, const Edits& edits, Gain gain,
                                            EditLattice::Choice choice) {
  std::optional<EditLattice> lattice;
  const auto read_lattice = [&](Lexicon& lexicon, Unifier& unifier) {
    WordReader reader(lexicon, options_);
    return lattice.emplace(reader, words, edits, gain, choice).sentence(lexicon, unifier);
  };
  try {
    const Forest forest = gain == Gain::piece
                              ? engine_.pieces(read_lattice, costs_.categories, options_)
                              : engine_.parse(read_lattice, options_);
    return lattice ? rank(ForestAccess::data(forest), *lattice, words, gain) : std::nullopt;
  } catch (const GoalError&) {
  } catch (const LimitError& error) {
    if (error.limit() != Limit::growth && error.limit() != Limit::steps) throw;
  }
  if (gain != Gain::piece) return std::nullopt;
  return Analysis{-costs_.of_word * static_cast<double>(words.size())};
}

// Ranking cannot be stopped once it has begun.
std::optional<Analysis> EditTrials::rank(const ForestData& forest, const EditLattice& lattice,
                                         TypedWords words, Gain gain) {
  options_.interrupted();
  if (forest.packed.size() > kLargestRankedForest) {
    are_complete_ = false;
    return std::nullopt;
  }
  return gain == Gain::piece ? best_pieces(forest, lattice, words, costs_)
                             : best_whole(forest, lattice);
}

}  // namespace concord::detail
