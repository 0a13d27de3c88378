// The words that a grammar's clauses derive in several steps, and the words that cannot be listed.
//
// Clauses are written to take a word apart, and cannot be run without one. So they are run on a
// term that stands for any word of n steps, form(form(Stem, Step), Step), in a solver whose
// morphology only takes such a term apart, and whose other tests are waived. Each answer is a
// derivation: a stem, and the part of speech and suffix of each step. The real morphology then
// spells it out. What comes of that is a candidate, for look-up to confirm.
//
// An answer that leaves the stem open shows a class of words that no list can hold, as numerals
// are. It belongs to one thread.
#pragma once

#include <cstddef>
#include <cstdint>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <boost/unordered/unordered_flat_map.hpp>
#include <boost/unordered/unordered_flat_set.hpp>

#include "lexicon/lexicon.hpp"

namespace concord::detail {

class DerivedWords {
 public:
  /// Seeks the derivations of at least `min_steps`. The store must be one over the model's.
  DerivedWords(const GrammarModel& model, TermStore& store, std::size_t min_steps);

  /// Those of two steps or more, the fewest steps first.
  std::span<const TermId> candidates() const { return candidates_; }

  /// The categories that may have other words, either of any stem or past the limits of the search.
  const std::set<TermId>& unlisted_categories() const { return unlisted_categories_; }

  /// The candidates that the derivations with an open stem give for this one.
  std::vector<TermId> derive_from(std::string_view stem);

 private:
  using Steps = std::vector<TermId>;  // From the stem outwards.

  /// Each returns whether there is room for more.
  bool search(Solver& solver, const Clause& clause, std::size_t step_count);
  bool add_derivation(TermId category, TermId stem, Steps steps);

  std::vector<TermId> spell_out(std::vector<TermId> stems, const Steps& steps);
  const std::vector<TermId>& forms_of(TermId stem, TermId step);

  const GrammarModel& model_;
  TermStore& store_;
  Unifier symbolic_unifier_{store_};
  Unifier unifier_{store_};
  Lexicon lexicon_{model_, unifier_};
  Clause inflects_;  // Calls the real morphology.

  std::vector<TermId> candidates_;
  boost::unordered_flat_set<TermId> seen_;
  std::set<TermId> unlisted_categories_;
  std::set<Steps> open_derivations_;
  boost::unordered_flat_map<std::uint64_t, std::vector<TermId>> forms_;  // By stem and step.
};

}  // namespace concord::detail
