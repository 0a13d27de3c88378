// All the edits that might correct some words: the grammar's own, near spellings and plain ones.
#pragma once

#include <optional>
#include <vector>

#include "correct/correction_clauses.hpp"
#include "correct/word_families.hpp"

namespace concord::detail {

/// Belongs to one thread.
class Proposer {
 public:
  /// The arguments must outlive it.
  Proposer(const CorrectionClauses& clauses, const ParseOptions& options)
      : clauses_(clauses), options_(options) {}

  /// Those of the kinds that are made for this gain.
  std::vector<Edit> propose(Lexicon& lexicon, Unifier& unifier, TypedWords words, Gain gain);

 private:
  void add_misspellings(Lexicon& lexicon, Unifier& unifier, TypedWords words,
                        const MistakeKind& kind, std::vector<Edit>& edits) const;

  const CorrectionClauses& clauses_;
  const ParseOptions& options_;
  std::optional<WordFamilies> families_;  // Made when a plain kind first needs them.
};

}  // namespace concord::detail
