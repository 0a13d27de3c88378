// Random sentences, built from the top down by the rules.
//
// Each phrase draws, by weight, among the rules and entries that fit its prediction's features.
// Left alone, most grammars would then grow for ever, so a rule is also weighed by a branching
// bias, which decays at each branching. Every sentence has a target length, and the bias for that
// length rises when a sentence falls short of it, and falls when one does not.
//
// Features can still make a dead end. A rule that has never yet worked for a prediction grows less
// likely with each failure, and a prediction that fails falls back on a short phrase that has met
// it. It belongs to the table's thread.
#pragma once

#include <deque>
#include <optional>
#include <random>
#include <span>
#include <string>
#include <vector>

#include "generate/draw.hpp"
#include "generate/minimum_lengths.hpp"

namespace concord::detail {

class Sampler {
 public:
  /// The words and the engine must outlive it.
  Sampler(PredictionTable& table, std::span<const Word> words, std::size_t shortest,
          std::size_t longest, std::mt19937_64& random, Watch& watch);

  /// Nothing if it gives up, which does not prove that there is no sentence.
  std::optional<std::vector<std::string>> next(Watch& watch);

  /// How many choices are remembered. Unlike the memory, it is the same on every platform.
  std::size_t size() const { return size_; }
  std::size_t memory() const {
    return size_ * sizeof(Option) + choices_.size() * 2 * sizeof(Choice);
  }

 private:
  struct Phrase {
    SymbolId category;
    std::vector<SymbolId> leaves;  // Words, and categories whose words are yet to be drawn.
  };
  /// A way to begin a phrase: a rule, or else a whole phrase that is an entry or is empty.
  struct Option {
    std::optional<ArcId> arc;
    SymbolId category;  // Or the prediction for the arc's first daughter.
    double weight;
    std::size_t shortest;
    std::size_t branches = 0;
    std::size_t failures = 0;
    bool has_worked = false;
  };
  /// The ways to meet one prediction.
  struct Choice {
    std::vector<Option> options;
    std::optional<Phrase> shortest;
  };
  struct Entries {
    std::vector<const Word*> words;
    std::vector<double> weights;
    double total = 0;
  };
  struct Budget {
    std::size_t tokens;
    double bias;
  };

  std::optional<std::vector<std::string>> try_once(std::size_t target, std::size_t attempt);
  std::optional<std::size_t> draw(std::span<const double> weights) {
    return draw_by_weight(weights, random_);
  }
  Choice& choice_for(SymbolId prediction);
  void add_entries(SymbolId prediction, std::vector<Option>& options);
  static std::vector<double> weigh(const Choice& choice, Budget budget);
  std::optional<Phrase> make_phrase(SymbolId prediction, Budget budget);
  std::optional<Phrase> follow_rule(PredictionTable::InitialArc at, SymbolId prediction,
                                    Budget budget);
  std::vector<double> weigh_continuations(const PredictionTable::Advance& advance,
                                          SymbolId prediction, Budget budget);
  std::vector<std::string> spell(std::span<const SymbolId> leaves);

  PredictionTable& table_;
  MinimumLengths lengths_;
  std::size_t shortest_;
  std::size_t longest_;
  std::mt19937_64& random_;
  std::vector<double> biases_;  // By target length.
  boost::unordered_flat_map<SymbolId, Entries> entries_;
  std::map<Name, std::vector<SymbolId>> lexical_categories_;
  std::deque<std::vector<std::string>> recent_;
  std::deque<Choice> choices_;
  boost::unordered_flat_map<SymbolId, Choice*> choice_index_;
  std::size_t size_ = 0;
  std::size_t steps_left_ = 0;
  std::size_t depth_ = 0;
};

}  // namespace concord::detail
