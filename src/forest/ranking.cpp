#include "forest/ranking.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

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

std::uint64_t key_of(Vertex vertex) { return pair_key(vertex.ancestors, vertex.node); }

}  // namespace

void check_tree_size(std::uint64_t nodes) {
  if (nodes > kMaxTreeNodes)
    throw LimitError(Limit::size, "the tree is past the limit of 20 million nodes");
}

Ranking::Ranking(const PackedForest& forest, Ancestry ancestry)
    : forest_(forest),
      ancestry_(std::move(ancestry)),
      best_(forest.size(), {kUnreached, kUnreached}) {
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
    improve_until_stable(unsettled);
  }
}

bool Ranking::improve_best(NodeId node) {
  const std::span<const ForestEdge> edges = forest_.edges(node);
  Way least{kUnreached, kUnreached};
  if (edges.empty()) {
    // Other tokens start where this one does only in a lattice, and their order there settles ties.
    const ForestNode& word = forest_[node];
    least = {.cost = cost_of(forest_.own_weight(node)), .fingerprint = word.token - word.start};
  }
  for (std::uint32_t i = 0; i < edges.size(); ++i) {
    const Way& daughter = best(forest_.daughter(node, edges[i]));
    least = std::min(least, join(node, i, best(edges[i].item()), daughter));
  }
  return std::exchange(best(node), least) != least;
}

void Ranking::improve_until_stable(std::span<const NodeId> nodes) {
  while (std::ranges::count_if(nodes, [this](NodeId id) { return improve_best(id); }) > 0) {
  }
}

// The best ways of the vertex's whole component that use none of its ancestors. A best way repeats
// nothing itself, since it would be smaller without the repeat. `best_` lends the room for the
// work.
std::vector<Ranking::Way> Ranking::best_in_component(Vertex vertex) {
  const std::span<const NodeId> component = ancestry_.component(vertex.node);
  std::vector<Way> result(component.size(), {kUnreached, kUnreached});
  const auto exchange_with_best = [&] {
    for (const NodeId node : component) std::swap(best(node), result[ancestry_.place(node)]);
  };
  std::vector<NodeId> allowed;
  for (const NodeId node : component) {
    if (!ancestry_.is_repeat({node, vertex.ancestors})) allowed.push_back(node);
  }
  exchange_with_best();
  improve_until_stable(allowed);
  exchange_with_best();
  return result;
}

Ranking::Way Ranking::join(NodeId node, std::uint32_t edge_index, const Way& item,
                           const Way& daughter) const {
  const ForestEdge edge = forest_.edges(node)[edge_index];
  Way result{item.cost, item.size, item.last_start, {}, 0, edge_index};
  if (forest_[node].role == NodeRole::phrase) {
    result.cost = capped_sum(result.cost, cost_of(forest_.reason(edge).weight));
    result.size = capped_sum(result.size, 1);
    result.place = forest_.reason(edge).place;
    result.fingerprint =
        Hasher().add(item.fingerprint).add(result.place).add(forest_.reason(edge).ordinal).hash();
  } else {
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

Ranking::Way Ranking::make_way(Vertex vertex, std::uint32_t edge, std::uint32_t item_rank,
                               std::uint32_t daughter_rank) {
  const auto [item, daughter] = parts(vertex, edge);
  Way result = join(vertex.node, edge, way(item, item_rank), way(daughter, daughter_rank));
  result.item_rank = item_rank;
  result.daughter_rank = daughter_rank;
  return result;
}

// The item and the daughter that an edge names.
std::pair<Vertex, Vertex> Ranking::parts(Vertex vertex, std::uint32_t edge_index) {
  const ForestEdge edge = forest_.edges(vertex.node)[edge_index];
  return {ancestry_.below(vertex, edge.item()),
          ancestry_.below(vertex, forest_.daughter(vertex.node, edge))};
}

const Ranking::Way& Ranking::way(Vertex vertex, std::size_t rank) {
  if (rank > 0) return ways_.at(key_of(vertex)).found[rank];
  if (vertex.ancestors == AncestorsId::none) return best(vertex.node);
  std::vector<Way>& table = best_below_[vertex.ancestors];
  if (table.empty()) table = best_in_component(vertex);
  return table[ancestry_.place(vertex.node)];
}

Ranking::Ways& Ranking::ways(Vertex vertex) {
  const auto [entry, is_new] = ways_.try_emplace(key_of(vertex));
  Ways& result = entry->second;
  if (!is_new) return result;
  const std::size_t edges = forest_.edges(vertex.node).size();
  result.found.push_back(way(vertex, 0));
  result.is_exhausted = edges == 0;
  for (std::uint32_t edge = 0; edge < edges; ++edge) {
    if (edge == result.found[0].edge) continue;
    const Way candidate = make_way(vertex, edge, 0, 0);
    if (candidate < Way{kUnreached, kUnreached}) result.candidates.push_back(candidate);
  }
  std::ranges::make_heap(result.candidates, std::greater{});
  return result;
}

bool Ranking::is_settled(Vertex vertex, std::size_t rank) {
  const Ways& known = ways(vertex);
  return rank < known.found.size() || known.is_exhausted;
}

// Finds the way of that rank, or that there is none.
void Ranking::settle(Vertex vertex, std::size_t rank) {
  for (std::vector<std::pair<Vertex, std::size_t>> stack{{vertex, rank}}; !stack.empty();) {
    const Vertex id = stack.back().first;
    if (is_settled(id, stack.back().second)) {
      stack.pop_back();
      continue;
    }
    // The last way has two neighbours. Only the first of a row moves on to the next item, so that
    // no way is proposed twice.
    Ways& own = ways(id);
    const Way last = own.found.back();
    const auto [own_item, daughter] = parts(id, last.edge);
    const Vertex item = last.daughter_rank == 0 ? own_item : Vertex{};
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
  const Vertex root{forest_.root()};
  if (rank > 0) settle(root, rank);
  if (rank > 0 && rank >= ways(root).found.size()) return std::nullopt;
  const Way& whole = way(root, rank);
  check_tree_size(whole.size);
  // Beside each node of the tree lie its vertex and its rank.
  std::vector<std::pair<Vertex, std::uint32_t>> ranks{
      {parts(root, whole.edge).second, whole.daughter_rank}};
  Derivation tree{{ranks[0].first.node}};
  tree[0].answer = static_cast<std::uint32_t>(std::ranges::count(
      forest_.edges(forest_.root()).first(whole.edge), tree[0].node, &ForestEdge::daughter));
  for (std::size_t i = 0; i < tree.size(); ++i) {
    if (forest_[tree[i].node].role == NodeRole::word) continue;
    const Way* step = &way(ranks[i].first, ranks[i].second);
    const std::size_t first = tree.size();
    tree[i].reason = &forest_.reason(forest_.edges(tree[i].node)[step->edge]);
    for (Vertex item = parts(ranks[i].first, step->edge).first; item.node != NodeId::none;) {
      step = &way(item, step->item_rank);
      const auto [shorter, daughter] = parts(item, step->edge);
      tree.push_back({daughter.node});
      ranks.emplace_back(daughter, step->daughter_rank);
      item = shorter;
    }
    std::ranges::reverse(std::span(tree).subspan(first));
    std::ranges::reverse(std::span(ranks).subspan(first));
    tree[i].first_daughter = static_cast<std::uint32_t>(first);
    tree[i].daughter_count = static_cast<std::uint32_t>(tree.size() - first);
  }
  return tree;
}

}  // namespace concord::detail
