// The search for the clashes of one sentence, with the terms and tables that it makes.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>

#include "concord/explain.hpp"
#include "explain/search.hpp"
#include "explain/sign_faults.hpp"

namespace concord::detail {

/// Belongs to one thread. The watch must outlive it.
class ClashFinder {
 public:
  ClashFinder(std::shared_ptr<const GrammarModel> model, Watch& watch);

  Lexicon& lexicon() { return lexicon_; }
  Unifier& unifier() { return unifier_; }
  const Sentence& sentence() const { return sentence_; }

  /// The sentence must have no parse.
  void read(const ReadSentence& read_it) { sentence_ = read_it(lexicon_, unifier_); }

  /// For `explain`: see ClashSearch::prefer.
  void prefer(std::vector<Analysis::Phrase> phrases) { likely_ = std::move(phrases); }

  /// The path of the lattice that has the fewest clashes. It is empty if none was found.
  TokenPath nearest_path(std::size_t max_clashes, Effort effort);

  /// For a chain: sets the analysis with its clashes and failed goals, and whether it is complete.
  /// Only with full effort are alternatives sought.
  void explain(std::size_t max_clashes, Effort effort, Explanation& explanation);

  /// After that, in a grammar of signs: the phrases whose order accounts for the sentence better.
  std::span<const Swap> swaps() const { return swaps_; }

  std::size_t memory() const;

 private:
  bool is_worth_searching(std::size_t max_clashes) const;
  ClashSearch* begin_search(Effort effort);
  void end_search();
  void seek_alternatives(ClashSearch& search, Explanation& explanation);

  std::shared_ptr<const GrammarModel> model_;
  Watch& watch_;
  TermStore store_{&model_->store};
  Unifier unifier_{store_};
  Lexicon lexicon_{*model_, unifier_};
  Matcher matcher_{model_->rules, unifier_, lexicon_.goal_runner()};
  Sentence sentence_;
  std::vector<Analysis::Phrase> likely_;
  std::optional<Backbone> backbone_;
  std::optional<OutsideCosts> outside_costs_;
  std::optional<ClashSearch> search_;
  std::optional<SignFaults> sign_faults_;  // In place of those three, for a grammar of signs.
  std::vector<Swap> swaps_;
};

}  // namespace concord::detail
