// Prediction with all that is known, for a sentence on which the predictor let a rule grow.
//
// From the bottom up, a list of complements that may all be gaps has no end, though the verb above
// wants only two. So here what a rule's mother is wanted as is handed on to each of its daughters,
// goals and all, and a phrase is admitted only if it meets one of those. This is far slower than
// the predictor, and changes no result either. It belongs to one thread.
#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <vector>

#include "grammar/matcher.hpp"
#include "grammar/model.hpp"
#include "terms/depth_restrictor.hpp"
#include "text/watch.hpp"

namespace concord::detail {

/// Its calls clear the unifier.
class Demand {
 public:
  Demand(const GrammarModel& model, Unifier& unifier, Matcher& matcher)
      : model_(model), unifier_(unifier), matcher_(matcher), restrictor_(unifier) {}

  /// Moves on to a position. At 0 it begins a sentence, and wants the start category.
  void begin(std::uint32_t position, Watch& watch);

  /// Notes rules that began at `start`, and wait for a daughter here.
  void await(std::span<const Partial> partials, std::uint32_t start);

  bool admits(TermId category, std::uint32_t start);

 private:
  struct Column {
    std::vector<TermId> wanted;
    std::vector<Partial> begun;  // Past some empty daughters, and so open to what is wanted later.
  };

  void hand_on(Partial partial, TermId mother);
  void close();
  const std::vector<Partial>& openings_of(Name name);

  const GrammarModel& model_;
  Unifier& unifier_;
  Matcher& matcher_;
  DepthRestrictor restrictor_;
  Watch* watch_ = nullptr;
  std::vector<Column> columns_;
  std::vector<TermId> agenda_;
  std::map<Name, std::vector<Partial>> openings_;
};

}  // namespace concord::detail
