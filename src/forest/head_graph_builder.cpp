#include "forest/head_graph_builder.hpp"

#include <algorithm>

namespace concord::detail {
namespace {

constexpr std::size_t kMaxGraphEdges = 4'000'000;

std::uint64_t hash_of_factor(const Factor& factor) {
  std::uint64_t key = hash_after(factor.word.hash(), pair_key(factor.start, factor.end));
  key = hash_after(hash_after(key, factor.head.hash()), static_cast<std::uint64_t>(factor.kind));
  if (factor.relation != nullptr) key = hash_after(key, factor.relation->hash);
  if (factor.rule != nullptr) key = hash_after(key, factor.rule->variant.hash);
  if (factor.category != nullptr) key = hash_after(key, std::hash<const void*>()(factor.category));
  return factor.weight != nullptr ? hash_after(key, factor.weight->hash) : key;
}

}  // namespace

HeadGraphBuilder::HeadGraphBuilder(const ForestData& forest, const FactorScore& score)
    : score_(score), graph_{SentenceFeatures(forest.tokens)} {
  graph_.vertices.emplace_back();
  graph_.factors.emplace_back();
  graph_.has_every_tree = !forest.packed.is_cyclic();
}

std::uint32_t HeadGraphBuilder::factor(const Factor& wanted) {
  const auto [entry, is_new] = factor_numbers_.try_emplace(
      hash_of_factor(wanted), static_cast<std::uint32_t>(scores_.size()));
  if (is_new) {
    graph_.factors.push_back(wanted);
    scores_.push_back(score_(graph_.features, wanted));
  }
  return entry->second;
}

VertexRun HeadGraphBuilder::add_vertices(HeadGraph::Role role, NodeId node, std::size_t mark,
                                         std::size_t most_heads) {
  const std::span<const Candidate> own = std::span(candidates_).subspan(mark);
  boost::container::small_vector<const Candidate*, 16> bests;
  for (const Candidate& each : own) {
    const auto known =
        std::ranges::find_if(bests, [&](auto* best) { return best->head == each.head; });
    if (known == bests.end()) {
      bests.push_back(&each);
    } else if (each.best > (*known)->best) {
      *known = &each;
    }
  }
  if (bests.size() > most_heads) {
    std::ranges::sort(bests, std::greater{},
                      [](auto* best) { return std::pair(best->best, best->head.hash()); });
    bests.resize(most_heads);
    graph_.has_every_tree = false;
  }
  const auto begin = static_cast<std::uint32_t>(graph_.vertices.size());
  for (const Candidate* best : bests) {
    const auto first_edge = static_cast<std::uint32_t>(graph_.edges.size());
    graph_.edges.push_back(best->edge);
    for (const Candidate& each : own) {
      if (&each != best && each.head == best->head) graph_.edges.push_back(each.edge);
    }
    const auto count = static_cast<std::uint32_t>(graph_.edges.size()) - first_edge;
    graph_.vertices.push_back({role, node, first_edge, count, best->head, best->best});
  }
  if (graph_.edges.size() > kMaxGraphEdges) throw GraphTooLarge{};
  candidates_.resize(mark);
  return {begin, static_cast<std::uint32_t>(graph_.vertices.size())};
}

}  // namespace concord::detail
