// Sentences from the rules alone, the shortest first or at random. It gathers the words, and holds
// the enumerator and the sampler to their memory. It belongs to one thread.
#pragma once

#include <memory>
#include <random>

#include "concord/generate.hpp"
#include "generate/sentence_source.hpp"
#include "generate/writer.hpp"

namespace concord::detail {

class RuleSource : public SentenceSource {
 public:
  /// The writer is null unless the grammar divides words. All of these must outlive it.
  RuleSource(const GrammarModel& model, const GenerateOptions& options,
             const SentenceWriter* writer, std::mt19937_64& random);
  ~RuleSource() override;

  /// Throws LimitError if there are sentences, but luck finds none.
  std::optional<Tokens> next(Watch& watch) override;

  bool lacks_words() const override;
  std::size_t memory() const override;

 private:
  class Session;

  const GrammarModel& model_;
  const GenerateOptions& options_;
  const SentenceWriter* writer_;
  std::mt19937_64& random_;
  std::unique_ptr<Session> session_;
};

}  // namespace concord::detail
