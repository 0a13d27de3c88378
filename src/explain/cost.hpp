// What an analysis costs: its clashes, and then how unlikely it is to be the one that was meant.
//
// Both are in one number. A clash outweighs all the rest, which only breaks ties.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>

namespace concord::detail {

using Cost = std::uint32_t;

inline constexpr Cost kClashCost = 1U << 20U;
/// Three of these can be added without overflow.
inline constexpr Cost kImpossible = 1U << 30U;

/// The cost of being e times less probable.
inline constexpr Cost kDoubt = 32;

/// Sisters that disagree are a likelier fault than a daughter that is not what its rule asks for.
inline constexpr Cost kAgainstRule = kDoubt;
/// A clash of whole structures or lists, such as a gap or a frame, changes the shape of the tree.
inline constexpr Cost kOfStructures = 3 * kDoubt;
/// A rule that refuses its own first word, as one for "be" does "can", was seldom the one meant.
inline constexpr Cost kAgainstOpening = kDoubt / 2;
/// Where two rules disagree whatever the words are, the phrase is simply of another kind.
inline constexpr Cost kBetweenRules = 4 * kDoubt;

constexpr std::size_t clashes_in(Cost cost) { return cost / kClashCost; }

/// Of a node whose rule or entry has this weight. Smaller trees cost less.
inline Cost node_cost(double weight) {
  constexpr Cost kNode = 4;
  constexpr double kGreatestDoubt = 20;
  return kNode + static_cast<Cost>(kDoubt * std::clamp(-std::log(weight), 0.0, kGreatestDoubt));
}

}  // namespace concord::detail
