// Writes generated morphemes as sentences, for a grammar that divides words.
#pragma once

#include <optional>
#include <random>
#include <span>
#include <string>
#include <vector>

#include <boost/unordered/unordered_flat_set.hpp>

#include "concord/generate.hpp"
#include "morphology/speller.hpp"

namespace concord::detail {

/// Belongs to one thread.
class SentenceWriter {
 public:
  /// `max_lemmas` of the analysers' lemmas are used.
  SentenceWriter(const Orthography& orthography, std::size_t max_lemmas);

  /// What the analysers add to a grammar's own words: their tags, and lemmas from all over the
  /// alphabet.
  const std::vector<std::string>& morphemes() const { return morphemes_; }

  /// Whether some sentence may begin with these morphemes, as far as their spelling goes.
  bool may_begin(std::span<const std::string> morphemes) const;

  /// Takes morphemes, all of whose spellings `next` then gives.
  void assign(std::vector<std::string> morphemes);
  /// It gives no text twice.
  std::optional<GeneratedSentence> next();

  /// One spelling. A lemma that does not go with its tags is changed for one that does, so the
  /// sentence may no longer parse.
  std::optional<GeneratedSentence> draw(std::vector<std::string> morphemes,
                                        std::mt19937_64& random) const;

  std::size_t memory() const { return memory_; }

 private:
  const Orthography& orthography_;
  Speller speller_;
  std::vector<std::string> lemmas_;  // Sorted.
  std::vector<std::string> morphemes_;

  std::vector<std::string> assigned_;
  std::optional<Speller::Spellings> spellings_;  // Nothing, once all have been given.
  std::vector<std::size_t> choices_;             // By word.
  boost::unordered_flat_set<std::string> given_;
  std::size_t memory_ = 0;
};

}  // namespace concord::detail
