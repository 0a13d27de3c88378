#include "grammar/order_builder.hpp"

#include <algorithm>

#include <fmt/core.h>

namespace concord::detail {
namespace {

void append(std::vector<std::uint32_t>& to, const std::vector<std::uint32_t>& from) {
  to.insert(to.end(), from.begin(), from.end());
}

bool has_some_order(const std::vector<std::uint32_t>& predecessors) {
  std::uint32_t placed = 0;
  for (std::size_t round = 0; round < predecessors.size(); ++round) {
    for (std::size_t i = 0; i < predecessors.size(); ++i) {
      if ((predecessors[i] & ~placed) == 0) placed |= 1U << i;
    }
  }
  return std::ranges::all_of(predecessors, [&](auto before) { return (before & ~placed) == 0; });
}

}  // namespace

OrderBuilder::Fragment OrderBuilder::daughter() {
  if (is_dry_run_) return {.may_be_empty = false};
  const std::uint32_t added = daughter_count();
  order_.points.emplace_back();
  order_.layout.back().daughter = added;
  order_.layout.emplace_back();
  return {{added}, {added}, false};
}

OrderBuilder::Fragment OrderBuilder::sequence(Fragment a, const Fragment& b) {
  link(a.last, b.first, {});
  if (a.may_be_empty) append(a.first, b.first);
  if (!b.may_be_empty) a.last.clear();
  append(a.last, b.last);
  a.may_be_empty = a.may_be_empty && b.may_be_empty;
  return a;
}

OrderBuilder::Fragment OrderBuilder::alternative(Fragment a, const Fragment& b) {
  is_plain_ = false;
  append(a.first, b.first);
  append(a.last, b.last);
  a.may_be_empty = a.may_be_empty || b.may_be_empty;
  return a;
}

OrderBuilder::Fragment OrderBuilder::optional(Fragment a) { return alternative(std::move(a), {}); }

OrderBuilder::Fragment OrderBuilder::repeated(Fragment a, std::uint32_t first_daughter) {
  is_plain_ = false;
  link(a.last, a.first, order_.loops.emplace_back(DaughterRange{first_daughter, daughter_count()}));
  return a;
}

void OrderBuilder::write(std::string_view text) {
  if (!is_dry_run_) order_.layout.back().text += text;
}

void OrderBuilder::link(std::span<const std::uint32_t> from, std::span<const std::uint32_t> to,
                        DaughterRange repeat) {
  constexpr std::size_t kMaxMoves = 1'000'000;
  if ((moves_ += from.size() * to.size()) > kMaxMoves) {
    throw LimitError(Limit::size,
                     "this rule is past the limit of a million pairs of daughters "
                     "that may stand next to each other");
  }
  for (const std::uint32_t before : from) {
    for (const std::uint32_t after : to) order_.points[before].moves.push_back({{after}, repeat});
  }
}

std::optional<Order> OrderBuilder::finish(const Fragment& body) {
  if (is_plain_) return std::nullopt;
  for (const std::uint32_t last : body.last) order_.points[last].may_end = true;
  const std::uint32_t beginning = daughter_count();
  order_.points.push_back({.may_end = body.may_be_empty});
  link({&beginning, 1}, body.first, {});
  return std::move(order_);
}

Order free_order(Unifier& unifier, const Rule& rule, std::span<const TermId> precedences) {
  const std::span<const TermId> daughters = rule.daughters;
  if (daughters.size() > Order::kMaxFreeDaughters) {
    throw LimitError(Limit::size, fmt::format("this ID rule is past the limit of {} daughters",
                                              Order::kMaxFreeDaughters));
  }
  TermStore& store = unifier.store();
  Order order;
  order.predecessors.resize(daughters.size());
  for (std::size_t a = 0; a < daughters.size(); ++a) {
    for (std::size_t b = 0; b < daughters.size(); ++b) {
      if (a == b) continue;
      const TermId pair =
          unifier.freeze(unifier.instantiate(store.compound(kGroup, {daughters[a], daughters[b]})));
      const auto applies = [&](TermId statement) { return subsumes(unifier, statement, pair); };
      // Equal daughters give the same trees in either order, so one order is enough.
      const bool are_twins = a < b && daughters[a] == daughters[b];
      if (are_twins || std::ranges::any_of(precedences, applies)) order.predecessors[b] |= 1U << a;
    }
  }
  if (!has_some_order(order.predecessors)) {
    throw Error("the lp/2 statements allow no order of this rule's daughters");
  }
  return order;
}

}  // namespace concord::detail
