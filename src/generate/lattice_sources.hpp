// The ways of generating that parse a lattice of blanks: see fillings.hpp. Each belongs to one
// thread, and its options and engine must outlive it.
#pragma once

#include <random>
#include <vector>

#include "concord/generate.hpp"
#include "generate/draw.hpp"
#include "generate/fillings.hpp"

namespace concord::detail {

/// Exact samples from any weighted grammar. It parses a row of blanks for each length.
class ExactSampler : public SentenceSource {
 public:
  ExactSampler(const Grammar& grammar, const GenerateOptions& options, std::mt19937_64& random);

  bool lacks_words() const override { return fillers_.lack_words; }
  std::size_t memory() const override { return memory_; }
  std::optional<Tokens> next(Watch& watch) override;

 private:
  void weigh_lengths(Watch& watch);

  const GenerateOptions& options_;
  std::mt19937_64& random_;
  Fillers fillers_;
  Engine engine_;
  std::vector<Fillings> by_length_;
  Urn<std::size_t> lengths_;
  std::size_t memory_ = 0;
};

/// The sentences that fit a pattern: each once, or with a seed at random by their weights.
class PatternFiller : public SentenceSource {
 public:
  PatternFiller(const Grammar& grammar, Pattern pattern, const GenerateOptions& options,
                std::mt19937_64& random);

  bool lacks_words() const override { return fillers_.lack_words; }
  std::optional<Tokens> next(Watch& watch) override;

 private:
  struct Choice {
    const Filler* filler;
    const std::string* word;
  };

  /// For the first blank that is not among those chosen. Each leads to some sentence.
  std::vector<Choice> choices_after(std::span<const Choice> chosen);
  Fillings fillings_after(std::span<const Choice> chosen);
  Tokens tokens_with(std::span<const Choice> chosen) const;
  std::optional<Tokens> next_listed(Watch& watch);
  std::optional<Tokens> next_random(Watch& watch);

  Pattern pattern_;
  const GenerateOptions& options_;
  std::mt19937_64& random_;
  Fillers fillers_;
  Engine engine_;
  std::vector<std::size_t> blanks_;

  std::optional<Fillings> all_;
  LogReal weight_;
  std::vector<Choice> chosen_;
  std::vector<std::vector<Choice>> untried_;  // By blank, the last first.
};

}  // namespace concord::detail
