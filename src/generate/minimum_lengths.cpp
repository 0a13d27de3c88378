#include "generate/minimum_lengths.hpp"

#include <algorithm>
#include <set>

#include "grammar/buckets.hpp"

namespace concord::detail {

MinimumLengths::MinimumLengths(PredictionTable& table, std::span<const Word> words, Watch& watch)
    : table_(table), by_name_(table.model().index.category_names(), kInfiniteLength) {
  for (const Word& word : words) {
    for (const WordEntry& entry : word.entries) lower(entry.whole, 1);
  }
  const Rules& rules = table.model().rules;
  const auto name_of = [&](TermId term) {
    return table.model().index.name_of(table.store(), term);
  };
  std::vector<RuleId> phrasal;
  rules.for_each([&](RuleId id, const Rule& rule) {
    if (!is_single_entry(rule)) phrasal.push_back(id);
  });
  const Buckets<Name, RuleId> users(by_name_.size(), [&](const auto& add) {
    for (const RuleId id : phrasal) {
      for (const TermId daughter : rules[id].daughters) {
        if (kind_of(daughter) != Kind::word) add(name_of(daughter), id);
      }
    }
  });
  std::set<RuleId> agenda(phrasal.begin(), phrasal.end());
  const auto revisit = [&](std::span<const RuleId> ids) { agenda.insert(ids.begin(), ids.end()); };
  for (; !agenda.empty(); watch.tick(1)) {
    const Rule rule = rules[agenda.extract(agenda.begin()).value()];
    const std::size_t least = least_;
    if (!lower(rule.mother, after(rule, {}))) continue;
    revisit(name_of(rule.mother) == Name::open ? phrasal : users[name_of(rule.mother)]);
    if (least_ < least) revisit(users[Name::open]);
  }
}

RemainingLength MinimumLengths::of(ArcId arc) {
  const auto [entry, is_new] = by_step_.try_emplace(table_[arc].partial.step);
  if (is_new) {
    const Step step = table_[arc].step;
    const std::size_t rest = after(table_.model().rules[step.rule], step.dot);
    entry->second = {std::min(kInfiniteLength, of(step.daughter) + rest), rest};
  }
  return entry->second;
}

std::size_t MinimumLengths::of(TermId category) const {
  if (kind_of(category) == Kind::word) return 1;
  const Name name = table_.model().index.name_of(table_.store(), category);
  if (name == Name::open) return least_;
  return std::min(by_name_[static_cast<std::size_t>(name)],
                  by_name_[static_cast<std::size_t>(Name::open)]);
}

std::size_t MinimumLengths::after(const Rule& rule, std::optional<Dot> dot) const {
  if (rule.order == nullptr || rule.order->is_free()) {
    // Each daughter comes once, so their order does not matter.
    std::size_t sum = 0;
    for (; !rule.may_end_after(dot) && !rule.moves_after(dot).empty();
         sum = std::min(sum, kInfiniteLength)) {
      dot = rule.moves_after(dot).front().to;
      sum += of(rule.daughters[dot->daughter]);
    }
    return rule.may_end_after(dot) ? sum : kInfiniteLength;
  }
  // To go round a loop again is never shorter, so one pass from the last daughter finds the rest.
  std::vector<std::size_t> from(rule.daughters.size(), kInfiniteLength);
  const auto shortest_after = [&](std::optional<Dot> point) {
    std::size_t shortest = rule.may_end_after(point) ? 0 : kInfiniteLength;
    for (const Move& move : rule.moves_after(point))
      shortest = std::min(shortest, from[move.to.daughter]);
    return shortest;
  };
  for (auto i = static_cast<std::uint32_t>(from.size()); i-- > 0;) {
    from[i] = of(rule.daughters[i]) + shortest_after(Dot{i});
  }
  return shortest_after(dot);
}

bool MinimumLengths::lower(TermId mother, std::size_t length) {
  const Name name = table_.model().index.name_of(table_.store(), mother);
  std::size_t& known = by_name_[static_cast<std::size_t>(name)];
  if (length >= known) return false;
  known = length;
  least_ = std::min(least_, length);
  return true;
}

}  // namespace concord::detail
