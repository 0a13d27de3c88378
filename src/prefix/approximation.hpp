// A context-free grammar that has every sentence of a typed grammar, and few others (Kiefer and
// Krieger 2000).
//
// The rules of such a grammar say little until words fill them in, so nothing that works from the
// top down comes to an end. This applies them from the words up, to the shortest phrases first,
// until they make no new category. Each category and each remainder of a rule is then a symbol, and
// the tools for any grammar work on the result. Whoever needs a sure sentence parses it.
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include "concord/parser.hpp"
#include "grammar/model.hpp"

namespace concord::detail {

struct ApproximationOptions {
  std::size_t max_length = SIZE_MAX;  // Of the sentences that are wanted, in tokens.
  std::size_t max_entries = 0;        // Some of each lexical type are taken, as far as this goes.
  std::vector<std::string> tokens;    // Whose words it must have, spelled as it spells them.
  bool is_coarse = false;  // See ListRestrictor::coarsen. It lets more sentences through.
};

struct Approximation {
  Grammar grammar;  // The words of a TDL grammar are in lower case.

  /// For each category of words in it, the type of their entries.
  std::map<std::string, Term> lexical_types;

  /// Whether some entries, or some forms of them, were left out.
  bool lacks_words = false;

  /// If the work was stopped at its limit: the most tokens up to which no sentence is lacking.
  std::optional<std::size_t> sure_length;
};

/// Whether it is in TDL, or is a typed grammar of that kind: with categories that have no names,
/// and rules that are plain sequences of them.
bool is_grammar_of_signs(const GrammarModel& model);

/// Throws LimitError at the limits of the options.
Approximation approximate(const GrammarModel& model, const ApproximationOptions& options,
                          const ParseOptions& limits);

/// For when a longer sentence is needed than an approximation is sure to have.
LimitError past_sure_length(std::size_t sure_length);

}  // namespace concord::detail
