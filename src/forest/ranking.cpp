#include "forest/ranking.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

namespace concord::detail {
namespace {

constexpr std::uint64_t kUnreached = std::uint64_t{1} << 62U;
constexpr std::size_t kMaxTreeNodes = 20'000'000;

std::uint64_t cost_of(double weight) {
  constexpr double kUnit = 1U << 30U;
  constexpr double kLeastLog = -1000;  // Below that of any double but 0.
  return weight == 1 ? 0 : std::llround(-std::max(std::log(weight), kLeastLog) * kUnit);
}

std::uint64_t capped_sum(std::uint64_t a, std::uint64_t b) { return std::min(a + b, kUnreached); }

}  // namespace

Ranking::Ranking(const PackedForest& forest)
    : forest_(forest), best_(forest.size(), {kUnreached, kUnreached}) {
  std::vector<NodeId> order;
  order.reserve(forest.size());
  for (std::uint32_t i = 0; i < forest.size(); ++i) order.push_back(NodeId{i});
  if (!forest.is_cyclic()) {
    for (const NodeId node : order) improve_best(node);
    return;
  }
  // A cycle lies within one span. So the spans are taken shortest first, and in each the nodes that
  // are made of others in it are gone over until none improves.
  const auto span_of = [&](NodeId id) {
    return pair_key(forest[id].end - forest[id].start, forest[id].start);
  };
  const auto may_lie_on_cycle = [&](NodeId id) {
    return std::ranges::any_of(forest.edges(id), [&](ForestEdge edge) {
      return span_of(edge.item()) == span_of(id) ||
             span_of(forest.daughter(id, edge)) == span_of(id);
    });
  };
  std::ranges::stable_sort(order, {}, span_of);
  std::vector<NodeId> unsettled;
  for (auto next = order.begin(); next != order.end(); unsettled.clear()) {
    for (const auto span = span_of(*next); next != order.end() && span_of(*next) == span; ++next) {
      improve_best(*next);
      if (may_lie_on_cycle(*next)) unsettled.push_back(*next);
    }
    while (std::ranges::count_if(unsettled, [this](NodeId id) { return improve_best(id); }) > 0) {
    }
  }
}

bool Ranking::improve_best(NodeId node) {
  const std::size_t edges = forest_.edges(node).size();
  Way best = edges == 0 ? Way{} : make_way(node, 0, 0, 0);
  for (std::uint32_t edge = 1; edge < edges; ++edge)
    best = std::min(best, make_way(node, edge, 0, 0));
  return std::exchange(best_[static_cast<std::size_t>(node)], best) != best;
}

Ranking::Way Ranking::make_way(NodeId node, std::uint32_t edge_index, std::uint32_t item_rank,
                               std::uint32_t daughter_rank) const {
  const ForestEdge edge = forest_.edges(node)[edge_index];
  const Way& item = way(edge.item(), item_rank);
  Way result{item.cost, item.size, item.last_start, {}, 0, edge_index, item_rank, daughter_rank};
  if (forest_[node].role == NodeRole::phrase) {
    result.cost = capped_sum(result.cost, cost_of(forest_.reason(edge).weight));
    result.size = capped_sum(result.size, 1);
    result.place = forest_.reason(edge).place;
    result.fingerprint =
        Hasher().add(item.fingerprint).add(result.place).add(forest_.reason(edge).ordinal).hash();
  } else {
    const Way& daughter = way(edge.daughter(), daughter_rank);
    result.cost = capped_sum(result.cost, daughter.cost);
    result.size = capped_sum(result.size, daughter.size);
    result.last_start =
        node == forest_.root() ? daughter.last_start : forest_[edge.daughter()].start;
    result.place = daughter.place;
    result.fingerprint =
        Hasher().add(item.fingerprint).add(daughter.fingerprint).add(result.last_start).hash();
  }
  return result;
}

const Ranking::Way& Ranking::way(NodeId node, std::size_t rank) const {
  return rank == 0 ? best_[static_cast<std::size_t>(node)] : ways_.at(node).found[rank];
}

Ranking::Ways& Ranking::ways(NodeId node) {
  const auto [entry, is_new] = ways_.try_emplace(node);
  Ways& result = entry->second;
  if (!is_new) return result;
  result.found.push_back(way(node, 0));
  result.is_exhausted = forest_.edges(node).empty();
  for (std::uint32_t edge = 0; edge < forest_.edges(node).size(); ++edge) {
    if (edge != result.found[0].edge) result.candidates.push_back(make_way(node, edge, 0, 0));
  }
  std::ranges::make_heap(result.candidates, std::greater{});
  return result;
}

bool Ranking::is_settled(NodeId node, std::size_t rank) {
  const Ways& known = ways(node);
  return rank < known.found.size() || known.is_exhausted;
}

// Finds the way of that rank, or that there is none.
void Ranking::settle(NodeId node, std::size_t rank) {
  for (std::vector<std::pair<NodeId, std::size_t>> stack{{node, rank}}; !stack.empty();) {
    const NodeId id = stack.back().first;
    if (is_settled(id, stack.back().second)) {
      stack.pop_back();
      continue;
    }
    // The last way has two neighbours. Only the first of a row moves on to the next item, so that
    // no way is proposed twice.
    Ways& own = ways(id);
    const Way last = own.found.back();
    const ForestEdge edge = forest_.edges(id)[last.edge];
    const NodeId daughter = forest_.daughter(id, edge);
    const NodeId item = last.daughter_rank == 0 ? edge.item() : NodeId::none;
    const std::size_t depth = stack.size();
    if (!is_settled(daughter, last.daughter_rank + 1))
      stack.emplace_back(daughter, last.daughter_rank + 1);
    if (!is_settled(item, last.item_rank + 1)) stack.emplace_back(item, last.item_rank + 1);
    if (stack.size() > depth) continue;

    const auto propose = [&](std::uint32_t item_rank, std::uint32_t daughter_rank) {
      own.candidates.push_back(make_way(id, last.edge, item_rank, daughter_rank));
      std::ranges::push_heap(own.candidates, std::greater{});
    };
    if (ways(daughter).found.size() > last.daughter_rank + 1)
      propose(last.item_rank, last.daughter_rank + 1);
    if (ways(item).found.size() > last.item_rank + 1) propose(last.item_rank + 1, 0);
    own.is_exhausted = own.candidates.empty();
    if (own.is_exhausted) continue;
    std::ranges::pop_heap(own.candidates, std::greater{});
    own.found.push_back(own.candidates.back());
    own.candidates.pop_back();
  }
}

std::optional<Derivation> Ranking::derivation(std::size_t rank) {
  if (forest_.empty()) return std::nullopt;
  const NodeId root = forest_.root();
  if (rank > 0) settle(root, rank);
  if (rank > 0 && rank >= ways(root).found.size()) return std::nullopt;
  const Way& whole = way(root, rank);
  if (whole.size > kMaxTreeNodes) {
    throw LimitError(Limit::size, "the tree is past the limit of 20 million nodes");
  }
  Derivation tree{{forest_.edges(root)[whole.edge].daughter()}};
  std::vector<std::uint32_t> ranks{whole.daughter_rank};
  for (std::size_t i = 0; i < tree.size(); ++i) {
    if (forest_[tree[i].node].role == NodeRole::word) continue;
    const Way* step = &way(tree[i].node, ranks[i]);
    ForestEdge edge = forest_.edges(tree[i].node)[step->edge];
    const std::size_t first = tree.size();
    tree[i].reason = &forest_.reason(edge);
    while (edge.item() != NodeId::none) {
      step = &way(edge.item(), step->item_rank);
      edge = forest_.edges(edge.item())[step->edge];
      tree.push_back({edge.daughter()});
      ranks.push_back(step->daughter_rank);
    }
    std::ranges::reverse(std::span(tree).subspan(first));
    std::ranges::reverse(std::span(ranks).subspan(first));
    tree[i].first_daughter = static_cast<std::uint32_t>(first);
    tree[i].daughter_count = static_cast<std::uint32_t>(tree.size() - first);
  }
  return tree;
}

}  // namespace concord::detail
