#include "forest/tree_order.hpp"

#include <algorithm>

namespace concord::detail {
namespace {

std::uint64_t hash_of(const Derivation& tree) {
  std::uint64_t hash = tree.front().answer;
  for (const DerivationNode& node : tree) {
    hash = hash_after(hash, pair_key(node.node, node.daughter_count));
    hash = hash_after(hash, std::hash<const void*>()(node.reason));
  }
  return hash;
}

bool has_choice(const PackedForest& forest) {
  for (std::uint32_t i = 1; i < forest.size(); ++i) {
    if (forest.edges(NodeId{i}).size() > 1) return true;
  }
  return false;
}

}  // namespace

std::optional<Derivation> ScoredTrees::next() {
  const std::optional<Choice> whole = choice(graph_.root(), rank_);
  if (!whole) return std::nullopt;
  ++rank_;
  const HeadGraph::Edge& top = graph_.edges[whole->edge];
  Derivation tree = tree_of(top.daughter, whole->daughter_rank);
  tree[0].answer = static_cast<std::uint32_t>(std::ranges::count(
      forest_.edges(forest_.root()).first(top.origin), tree[0].node, &ForestEdge::daughter));
  return tree;
}

Derivation ScoredTrees::tree_of(std::uint32_t vertex, std::uint32_t rank) {
  // Beside each node of the tree lie its vertex and its rank.
  std::vector ranks{std::pair(vertex, rank)};
  Derivation tree{{graph_.vertices[vertex].node}};
  for (std::size_t i = 0; i < tree.size(); ++i) {
    Choice step = *choice(ranks[i].first, ranks[i].second);
    if (graph_.vertices[ranks[i].first].role == HeadGraph::Role::dependent)
      step = *choice(graph_.edges[step.edge].daughter, step.daughter_rank);
    if (forest_[tree[i].node].role == NodeRole::word) continue;
    tree[i].reason = &forest_.reason(forest_.edges(tree[i].node)[graph_.edges[step.edge].origin]);
    const std::size_t first = tree.size();
    while (graph_.edges[step.edge].item != 0) {
      step = *choice(graph_.edges[step.edge].item, step.item_rank);
      const std::uint32_t daughter = graph_.edges[step.edge].daughter;
      tree.push_back({graph_.vertices[daughter].node});
      ranks.emplace_back(daughter, step.daughter_rank);
    }
    check_tree_size(tree.size());
    std::ranges::reverse(std::span(tree).subspan(first));
    std::ranges::reverse(std::span(ranks).subspan(first));
    tree[i].first_daughter = static_cast<std::uint32_t>(first);
    tree[i].daughter_count = static_cast<std::uint32_t>(tree.size() - first);
  }
  return tree;
}

std::optional<ScoredTrees::Choice> ScoredTrees::choice(std::uint32_t vertex, std::uint32_t rank) {
  const HeadGraph::Split& split = graph_.vertices[vertex];
  if (rank == 0) return Choice{split.best, split.first_edge};
  if (vertex == 0) return std::nullopt;
  Choices& own = choices_[vertex];
  if (own.found.empty()) {
    own.found.push_back({split.best, split.first_edge});
    for (std::uint32_t i = 1; i < split.edge_count; ++i) propose(own, split.first_edge + i, 0, 0);
  }
  while (own.found.size() <= rank && !own.is_exhausted) {
    // Only the first of a row moves on to the next item, so that no choice is proposed twice.
    const Choice last = own.found.back();
    propose(own, last.edge, last.item_rank, last.daughter_rank + 1);
    if (last.daughter_rank == 0) propose(own, last.edge, last.item_rank + 1, 0);
    own.is_exhausted = own.candidates.empty();
    if (own.is_exhausted) break;
    std::ranges::pop_heap(own.candidates, std::less{});
    own.found.push_back(own.candidates.back());
    own.candidates.pop_back();
  }
  return rank < own.found.size() ? std::optional(own.found[rank]) : std::nullopt;
}

void ScoredTrees::propose(Choices& choices, std::uint32_t edge, std::uint32_t item_rank,
                          std::uint32_t daughter_rank) {
  const std::optional<Choice> item = choice(graph_.edges[edge].item, item_rank);
  const std::optional<Choice> daughter = choice(graph_.edges[edge].daughter, daughter_rank);
  if (!item || !daughter) return;
  choices.candidates.push_back(
      {graph_.edges[edge].score + item->score + daughter->score, edge, item_rank, daughter_rank});
  std::ranges::push_heap(choices.candidates, std::less{});
}

TreeOrder::TreeOrder(const ForestData& forest, bool may_repeat)
    : forest_(forest.packed), may_repeat_(may_repeat) {
  const WeightsFile* file = forest_.empty() ? nullptr : forest.workspace->model->weights.get();
  if (file == nullptr || !has_choice(forest_)) return;
  if (std::optional<HeadGraph> graph = split_by_heads(forest, score_by(file->weights())))
    scored_.emplace(forest_, std::move(*graph));
}

std::optional<Derivation> TreeOrder::next() {
  if (scored_) {
    std::optional<Derivation> tree = scored_->next();
    if (scored_->has_every_tree()) return tree;
    if (tree) {
      given_.insert(hash_of(*tree));
      return tree;
    }
    scored_.reset();
  }
  if (!ranking_) ranking_.emplace(forest_, may_repeat_ ? Ancestry() : Ancestry(forest_));
  while (std::optional<Derivation> tree = ranking_->derivation(rank_)) {
    ++rank_;
    if (given_.empty() || !given_.contains(hash_of(*tree))) return tree;
  }
  return std::nullopt;
}

}  // namespace concord::detail
