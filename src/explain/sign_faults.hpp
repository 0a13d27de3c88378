// What keeps a sentence of a typed grammar from parsing: words whose affixes do not fit, or else
// the cheapest clashes, and phrases that have changed places.
#pragma once

#include <memory>
#include <vector>

#include "concord/explain.hpp"
#include "explain/sign_search.hpp"

namespace concord::detail {

/// Belongs to one thread. All that it is given must outlive it.
class SignFaults {
 public:
  SignFaults(const std::shared_ptr<const GrammarModel>& model, const Sentence& sentence,
             Unifier& unifier, Matcher& matcher, Watch& watch)
      : model_(model),
        sentence_(sentence),
        unifier_(unifier),
        matcher_(matcher),
        search_(*model, sentence, unifier, matcher, watch) {}

  /// As ClashFinder::explain. Returns the swaps that account for the sentence better, if any do.
  std::vector<Swap> explain(std::size_t max_clashes, Effort effort, Explanation& explanation);

  std::size_t memory() const { return search_.memory(); }

 private:
  std::vector<Explanation::Clash> clashes_in_words(Effort effort, const Explanation& explanation);
  std::vector<Explanation::Clash> clashes_of(const SignSearch::Answer& answer,
                                             const Explanation& explanation);
  void seek_alternatives(Explanation& explanation);

  const std::shared_ptr<const GrammarModel>& model_;
  const Sentence& sentence_;
  Unifier& unifier_;
  Matcher& matcher_;
  SignSearch search_;
};

}  // namespace concord::detail
