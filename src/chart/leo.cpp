// Leo's (1991) optimisation, which makes right recursion linear.
//
// Where a phrase can do nothing but finish one other phrase, and that one likewise, they form a
// chain that is the same wherever the first one ends. The chart then goes straight to the top of
// the chain. The phrases in between are made after the parse, and only under tops that it uses.
#include <algorithm>

#include "chart/chart.hpp"

namespace concord::detail {
namespace {

// A short chain costs less to walk than to record.
constexpr std::uint32_t kShortestChain = 4;

// A chain stops after so many steps over the same words, since those might never end.
constexpr std::size_t kLongestUnaryRun = 16;

}  // namespace

std::optional<Chart::LiveFinish> Chart::only_consequence(BeginningId id) {
  // A phrase at the very beginning may also be the parse.
  if (at(id).start == 0) return std::nullopt;
  const Slice extensions = extensions_of(id);
  if (extensions.size() != 1) return std::nullopt;
  const Opening& opening = at(extensions_[extensions.first].opening);
  if (!opening.groups.empty() || opening.finishes.size() != 1) return std::nullopt;
  return live_finishes_[opening.finishes.first];
}

void Chart::find_chain(BeginningId id) {
  boost::container::small_vector<BeginningId, 8> below;
  for (std::size_t unary_run = 0; at(id).chain_top == BeginningId::none;) {
    const std::optional<LiveFinish> next = only_consequence(id);
    unary_run = next && at(next->phrase).start == at(id).start ? unary_run + 1 : 0;
    const bool comes_round =
        unary_run > 0 &&
        (next->phrase == id || std::ranges::find(below, next->phrase) != below.end());
    if (!next || comes_round || unary_run > kLongestUnaryRun) {
      at(id).chain_top = id;
    } else {
      below.push_back(std::exchange(id, next->phrase));
    }
  }
  for (std::uint32_t length = at(id).chain_length; !below.empty(); below.pop_back()) {
    at(below.back()).chain_top = at(id).chain_top;
    at(below.back()).chain_length = ++length;
  }
}

bool Chart::take_shortcut(BeginningId id) {
  if (at(id).chain_top == BeginningId::none) find_chain(id);
  const Beginning bottom = at(id);
  // Growth is counted step by step, so a chain over the same words is walked.
  if (bottom.chain_length < kShortestChain || at(bottom.chain_top).start == bottom.start)
    return false;
  shortcuts_[add_phrase(bottom.chain_top, 0)].push_back({id, bottom.latest.node});
  return true;
}

void Chart::expand_shortcuts(NodeId top) {
  const auto found = shortcuts_.find(top);
  if (found == shortcuts_.end()) return;
  const Position end = builder_[top].end;
  boost::unordered_flat_map<BeginningId, NodeId> made{
      {at(found->second.front().beginning).chain_top, top}};
  for (const Shortcut& shortcut : found->second) made.emplace(shortcut.beginning, shortcut.node);
  for (auto [id, node] : found->second) {
    for (bool is_new = true; is_new;) {
      const LiveFinish step = *only_consequence(id);
      const Beginning& mother = at(step.phrase);
      const NodeId item = builder_.add_node({NodeRole::item, kAny, mother.start, end});
      builder_.add_daughter(item, extensions_[at(id).extensions->first].item, node);
      const auto entry = made.try_emplace(step.phrase);
      is_new = entry.second;
      if (is_new) {
        entry.first->second = builder_.add_node(
            {NodeRole::phrase, automaton_[mother.category].term, mother.start, end});
      }
      id = step.phrase;
      node = entry.first->second;
      builder_.add_derivation(node, item, reason_for(step.finish));
    }
  }
}

}  // namespace concord::detail
