#include "grammar/rule.hpp"

#include <algorithm>
#include <bit>

namespace concord::detail {
namespace {

std::uint32_t done_after(std::optional<Dot> dot) {
  return dot ? dot->done | 1U << dot->daughter : 0;
}

const Order::Point& point_after(const Order& order, std::optional<Dot> dot) {
  return dot ? order.points[dot->daughter] : order.points.back();
}

}  // namespace

Moves Rule::moves_after(std::optional<Dot> dot) const {
  Moves moves;
  if (order == nullptr) {
    const std::uint32_t next = dot ? dot->daughter + 1 : 0;
    if (next < daughters.size()) moves.push_back({.to = {next}});
  } else if (order->is_free()) {
    const std::uint32_t done = done_after(dot);
    for (std::uint32_t next = 0; next < daughters.size(); ++next) {
      const bool ready = (order->predecessors[next] & ~done) == 0;
      if (ready && (done >> next & 1U) == 0) moves.push_back({.to = {next, done}});
    }
  } else {
    moves = point_after(*order, dot).moves;
  }
  return moves;
}

bool Rule::may_end_after(std::optional<Dot> dot) const {
  if (order == nullptr) return (dot ? dot->daughter + 1 : 0) == daughters.size();
  if (!order->is_free()) return point_after(*order, dot).may_end;
  return static_cast<std::size_t>(std::popcount(done_after(dot))) == daughters.size();
}

bool Rule::is_lexical() const {
  const auto is_word = [](TermId daughter) { return kind_of(daughter) == Kind::word; };
  return order == nullptr && goals.empty() && !daughters.empty() &&
         std::ranges::all_of(daughters, is_word);
}

RuleId Rules::add(const TermStore& store, const Rule& rule) {
  const std::size_t first_part = parts_.size();
  parts_.push_back(rule.mother);
  parts_.insert(parts_.end(), rule.daughters.begin(), rule.daughters.end());
  parts_.insert(parts_.end(), rule.marks.begin(), rule.marks.end());
  std::uint32_t tag_count = 0;
  const auto count_tags = [&](TermId term) {
    tag_count = std::max(tag_count, store.tag_count(term));
  };
  std::ranges::for_each(std::span(parts_).subspan(first_part), count_tags);
  if (rule.order != nullptr) count_tags(rule.order->shared_variables);
  for (const RuleGoal& goal : rule.goals) count_tags(goal.term);

  Record record{static_cast<std::uint32_t>(first_part),
                static_cast<std::uint32_t>(rule.daughters.size()),
                tag_count,
                !rule.marks.empty(),
                kAbsent,
                kAbsent,
                rule.place,
                rule.weight};
  if (rule.order != nullptr) {
    record.order = static_cast<std::uint32_t>(orders_.size());
    orders_.push_back(*rule.order);
  }
  if (!rule.goals.empty()) {
    record.goals = static_cast<std::uint32_t>(goals_.size());
    goals_.emplace_back(rule.goals.begin(), rule.goals.end());
  }
  records_.push_back(record);
  return RuleId{static_cast<std::uint32_t>(records_.size() - 1)};
}

}  // namespace concord::detail
