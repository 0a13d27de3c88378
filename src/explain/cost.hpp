// What an analysis costs: its clashes, and then how unlikely it is to be the one that was meant.
//
// Both are in one number. A clash outweighs all the rest, which only breaks ties.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>

namespace concord::detail {

/// How much work a search may take: up to a few seconds, or a tenth of that.
enum class Effort : std::uint8_t { full, quick };

constexpr double share_of_budget(Effort effort) { return effort == Effort::full ? 1 : 0.1; }

using Cost = std::uint32_t;

inline constexpr Cost kClashCost = 1U << 20U;
/// Three of these can be added without overflow.
inline constexpr Cost kImpossible = 1U << 30U;

/// Costs are negative log probabilities. This is that of being e times less probable.
inline constexpr Cost kCostPerNat = 32;

/// Sisters that disagree are a likelier fault than a daughter that is not what its rule asks for.
inline constexpr Cost kRuleClashPenalty = kCostPerNat;
/// A clash of whole structures or lists, such as a gap or a frame, changes the shape of the tree.
inline constexpr Cost kStructureClashPenalty = 3 * kCostPerNat;
/// A rule that refuses its own first word, as one for "be" does "can", was seldom the one meant.
inline constexpr Cost kFirstWordPenalty = kCostPerNat / 2;
/// Where two rules disagree whatever the words are, the phrase is simply of another kind.
inline constexpr Cost kRuleToRulePenalty = 4 * kCostPerNat;

/// A phrase that the best reading of the sentence lacks, once that is corrected or taken in pieces.
inline constexpr Cost kUnlikelyPhrasePenalty = 3 * kCostPerNat;
/// Without trained weights that reading is only one of those that an edit gives, and breaks ties.
inline constexpr Cost kUnfixedPhrasePenalty = kCostPerNat / 4;

constexpr std::size_t clashes_in(Cost cost) { return cost / kClashCost; }

/// Of a node whose rule or entry has this weight. Smaller trees cost less.
inline Cost node_cost(double weight) {
  constexpr Cost kNodeCost = 4;
  constexpr double kMaxSurprisal = 20;  // In nats.
  return kNodeCost +
         static_cast<Cost>(kCostPerNat * std::clamp(-std::log(weight), 0.0, kMaxSurprisal));
}

}  // namespace concord::detail
