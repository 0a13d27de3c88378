// The words of a sentence, and the edits that might correct them.
#pragma once

#include <cmath>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "terms/term_id.hpp"
#include "text/token.hpp"

namespace concord::detail {

/// What an edit takes as a whole: a written word, a clitic or a mark of punctuation.
struct TypedWord {
  std::string text;
  std::string spelling;       // The grammar's, without a capital that it has only for coming first.
  Characters characters;      // In the decoded text.
  std::vector<Token> tokens;  // One, or a lattice of morphemes.
  bool known = false;
};

using TypedWords = std::span<const TypedWord>;

/// What is asked of the edited sentence. The less it gains, the more an edit costs.
enum class Gain : std::uint8_t {
  parse,         // It had no parse, and now has.
  piece,         // It still has none, but is covered by better phrases.
  better_parse,  // It had one, and now has a better.
};

/// Costs are in the units of a tree's score: a cost of 1 is being e times less likely.
inline constexpr double kNever = HUGE_VAL;

struct MistakeKind {
  std::string name;
  double of_parse = kNever;
  double of_piece = kNever;
  double of_better_parse = kNever;

  /// In the grammar's store. If there are any, an edit's first new word must be of one of them.
  std::vector<TermId> categories;

  double cost(Gain gain) const {
    return gain == Gain::parse ? of_parse : gain == Gain::piece ? of_piece : of_better_parse;
  }
};

/// The words from `first` up to `end` become `words`. Either may be none.
struct Edit {
  std::uint32_t first = 0;
  std::uint32_t end = 0;
  std::vector<std::string> words;
  const MistakeKind* kind = nullptr;
  double extra_cost = 0;  // Beyond that of its kind.

  /// The patterns of the clause that proposed it, with any words round those that change.
  std::vector<std::string> written;
  std::vector<std::string> meant;

  double cost(Gain gain) const { return kind->cost(gain) + extra_cost; }
};

using Edits = std::vector<const Edit*>;

}  // namespace concord::detail
