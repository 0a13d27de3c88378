// Exact samples from a probabilistic context-free grammar: each phrase draws one of its rules, and
// a sentence of the wrong length is thrown away. A sentence costs about its own size. It belongs to
// one thread.
#pragma once

#include <random>

#include <boost/unordered/unordered_flat_map.hpp>

#include "generate/draw.hpp"
#include "generate/sentence_source.hpp"
#include "grammar/model.hpp"

namespace concord::detail {

bool is_pcfg(const GrammarModel& model);

class PcfgSampler : public SentenceSource {
 public:
  /// The model, of which `is_pcfg` holds, and the engine must outlive it.
  PcfgSampler(const GrammarModel& model, std::size_t shortest, std::size_t longest,
              std::mt19937_64& random);

  /// It gives up if those lengths are too rare.
  std::optional<Tokens> next(Watch& watch) override;
  bool lacks_words() const override { return false; }

 private:
  std::optional<Tokens> derive(Watch& watch);

  const GrammarModel& model_;
  std::size_t shortest_;
  std::size_t longest_;
  std::mt19937_64& random_;
  boost::unordered_flat_map<TermId, Urn<RuleId>> rules_;  // By mother.
};

}  // namespace concord::detail
