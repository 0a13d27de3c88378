// Learns which random sentences are worth trying, when few of them give the pairs that are wanted.
//
// A sentence is built a hundred times as fast as it is parsed and tried. Its traits are the shapes
// of its phrases, and what lies between each dependent and its head. Each trait has a chance of
// giving a pair, and a pair is credited to the sentence's traits in proportion to those, so that
// the telling ones come to stand out. It belongs to one thread.
#pragma once

#include <cstdint>
#include <vector>

#include <boost/unordered/unordered_flat_map.hpp>

#include "generate/headed_phrase.hpp"

namespace concord::detail {

class Prospects {
 public:
  /// How many sentences to build, so that a few of them are likely to give pairs.
  std::size_t batch() const;

  /// Those that promise nearly as much as the best.
  std::vector<HeadedPhrase> best_of(std::vector<HeadedPhrase> sentences);

  void learn(const HeadedPhrase& sentence, bool has_given_pair);

 private:
  /// One that has never been tried has some hope, so that new kinds of sentence are found.
  struct Record {
    double tries = 2;
    double credit = 0.01;

    double chance() const { return credit / tries; }
  };

  double promise_of(const std::vector<std::uint64_t>& traits);

  boost::unordered_flat_map<std::uint64_t, Record> records_;
  double usual_promise_ = 1;
};

}  // namespace concord::detail
