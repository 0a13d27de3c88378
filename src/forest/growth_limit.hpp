// The limit on rules that keep building new categories over the same words, which every parser has.
#pragma once

#include <cstdint>

#include "grammar/model.hpp"

namespace concord::detail {

/// How many rules may apply in a row over the same words, each to the last one's category.
inline constexpr std::uint32_t kMaxGrowth = 1000;

/// Ordinary grammars stack up a dozen rules over one word. Past this, a rule is suspect.
inline constexpr std::uint32_t kUsualGrowth = 30;

/// Throws LimitError, with no place, if so many rules in a row are too many.
void check_growth_limit(std::uint32_t growth);

/// A limit of any kind, located at the rule that was growing when it was met.
LimitError at_growing_rule(const LimitError& error, const GrammarModel& model, RuleId rule);

}  // namespace concord::detail
