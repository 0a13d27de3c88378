// The sentences of a TDL grammar: those of its approximation that parse. It belongs to one thread.
#pragma once

#include <optional>

#include "concord/generate.hpp"
#include "generate/sentence_source.hpp"
#include "prefix/approximation.hpp"

namespace concord::detail {

class SignSource : public SentenceSource {
 public:
  /// Throws Error if the options do not suit such a grammar, or the pattern has an unknown word.
  SignSource(const Grammar& grammar, GenerateOptions options);

  /// Throws LimitError where there may be more sentences that it cannot find.
  std::optional<Tokens> next(Watch& watch) override;

  bool lacks_words() const override { return lacks_words_; }

 private:
  void read_pattern();
  Generator& begin();

  GenerateOptions options_;
  Parser parser_;
  ApproximationOptions wanted_{options_.max_length, options_.vocabulary};
  std::optional<Generator> generator_;
  bool lacks_words_ = false;
  std::optional<std::size_t> sure_length_;
};

}  // namespace concord::detail
