// Random sentences like those of a corpus, built from the top down by its counts of phrases.
//
// Those counts see heads and their dependents, and not which words end up side by side. So several
// sentences are built, and one of them is drawn by how many of its runs of two and three words the
// corpus has too, and how few have been given already. A sentence of the corpus itself, or one that
// has been given, comes only if there is little else. It belongs to one thread.
#pragma once

#include <optional>
#include <random>

#include <boost/unordered/unordered_flat_set.hpp>

#include "concord/generate.hpp"
#include "generate/draw.hpp"
#include "generate/headed_phrase.hpp"
#include "generate/phrase_counts.hpp"
#include "generate/sentence_source.hpp"
#include "prefix/word_counts.hpp"

namespace concord::detail {

class PhraseSampler : public SentenceSource {
 public:
  /// The counts of words and the engine must outlive it.
  PhraseSampler(const GrammarModel& model, const CountsFile& file, const WordCounts& words,
                const GenerateOptions& options, std::mt19937_64& random);

  std::optional<Tokens> next(Watch& watch) override;

  /// From now on, a dependent before its head may be any phrase with its name and its head word, as
  /// when a subject takes the shape of an object. That gives far more long ones, of which some will
  /// not parse.
  void loosen();

  /// The two steps of `next`. The first gives fewer sentences if those of the lengths are rare.
  std::vector<HeadedPhrase> build(std::size_t count, Watch& watch);
  std::optional<HeadedPhrase> choose(std::vector<HeadedPhrase> sentences);

 private:
  using Expansion = PhraseCounts::Expansion;

  void add_expansions(std::size_t vocabulary);
  void add_starts(std::string_view name);
  std::optional<HeadedPhrase> build_sentence();
  bool build_phrase(PhraseId id, HeadedPhrase& phrase);
  PhraseId namesake_of(PhraseId id);
  double weigh(const Tokens& tokens) const;

  PhraseCounts phrases_;
  const WordCounts& words_;
  std::size_t shortest_;
  std::size_t longest_;
  std::mt19937_64& random_;
  std::vector<Urn<const Expansion*>> expansions_;  // By mother.
  Urn<PhraseId> starts_;
  std::vector<std::vector<PhraseId>> namesakes_;  // By phrase. Empty until it is loosened.
  boost::unordered_flat_map<std::uint64_t, double> given_triples_;
  boost::unordered_flat_set<std::uint32_t> stale_;  // The digests of sentences.

  // Of the sentence at hand.
  std::vector<PhraseId> used_;
  std::size_t length_ = 0;
};

}  // namespace concord::detail
