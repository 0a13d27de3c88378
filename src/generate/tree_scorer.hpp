// How like the trees of a corpus a tree is.
//
// Each phrase chooses the names of its daughters, and then the head word of each dependent, given
// its own head word, and each word its category. Where the corpus says little of that word, the
// choice goes by the names alone (Witten and Bell 1991). Safe to share between threads.
#pragma once

#include <cstdint>

#include <boost/unordered/unordered_flat_map.hpp>

#include "generate/headed_phrase.hpp"
#include "generate/phrase_counts.hpp"

namespace concord::detail {

class TreeScorer {
 public:
  explicit TreeScorer(const PhraseCounts& counts);

  double log_probability(const HeadedPhrase& tree) const;

 private:
  /// An outcome, with what it depends on in general and with the word too. These are hashes.
  struct Event {
    std::uint64_t outcome;
    std::uint64_t general;
    std::uint64_t lexical;
    bool is_dependent = false;
  };
  struct Context {
    double count = 0;
    double outcomes = 0;
  };

  /// Of the phrase and its own daughters.
  static std::vector<Event> events_in(const HeadedPhrase& phrase);
  void add(const Event& event, double count);
  double probability(const Event& event) const;

  boost::unordered_flat_map<std::uint64_t, Context> contexts_;
  boost::unordered_flat_map<std::uint64_t, double> outcomes_;  // Each after its context.
};

}  // namespace concord::detail
