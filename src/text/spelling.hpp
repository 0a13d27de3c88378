// Near spellings, for suggestions.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace concord::detail {

/// A bit for each letter, whatever its case. An edit changes at most two of them.
std::uint32_t letter_bits(std::string_view word);

/// The insertions, deletions, substitutions and swaps of neighbours that turn one text into the
/// other (optimal string alignment distance), whatever their letter case.
std::size_t edit_distance(std::string_view a, std::string_view b);

/// Whether two names are one but for digits and for signs at their ends, as arg1 and arg2 or +inv
/// and -inv are. Such names are meant to differ.
bool differ_only_in_marks(std::string_view a, std::string_view b);

/// Whether a slip of the hand, rather than design, is the likely reason why two names of a grammar
/// are one edit apart. It is for plurl and plural, and is not for past and part.
bool is_likely_slip(std::string_view a, std::string_view b);

/// At most `count` of the candidates that `word` may be a misspelling of, the nearest first.
std::vector<std::string> near_spellings(std::string_view word,
                                        std::span<const std::string_view> candidates,
                                        std::size_t count = 3);

/// "did you mean x?" for the nearest candidate, or nothing.
std::string did_you_mean(std::string_view word, std::span<const std::string_view> candidates);

}  // namespace concord::detail
