#include "forest/head_graph.hpp"

#include <algorithm>
#include <cmath>

#include "forest/readings.hpp"

namespace concord::detail {
namespace {

constexpr std::size_t kMaxGraphEdges = 4'000'000;

// Items are read by recursion, and so are the later trees of a graph.
constexpr std::uint32_t kMaxRankedHeight = 2000;

struct GraphTooLarge {};

std::size_t heads_to_keep(const PackedForest& forest) {
  constexpr std::array<std::pair<std::size_t, std::size_t>, 3> kByEdges{
      {{20'000, 12}, {100'000, 4}, {400'000, 2}}};
  std::size_t edges = 0;
  for (std::uint32_t i = 1; i < forest.size(); ++i) edges += forest.edges(NodeId{i}).size();
  for (const auto& [most_edges, heads] : kByEdges) {
    if (edges <= most_edges) return heads;
  }
  return 1;
}

// Trees of equal score must come in the same order in every run, though the order of edges depends
// on the caches. So each edge costs a trifle that depends on what it is.
double tie_breaker(Hasher what) { return -1e-16 * what.hash(); }

// The longest way down from the root, over edges that close no cycle.
std::uint32_t height_of(const PackedForest& forest) {
  std::vector<std::uint32_t> heights(forest.size());
  const auto at = [&](NodeId node) { return heights[static_cast<std::size_t>(node)]; };
  for (std::uint32_t i = 1; i < forest.size(); ++i) {
    std::uint32_t below = 0;
    for (const ForestEdge edge : forest.edges(NodeId{i}))
      below = std::max({below, at(edge.item()), at(forest.daughter(NodeId{i}, edge))});
    heights[i] = below + 1;
  }
  return heights.back();
}

double logarithm_of(double weight) {
  constexpr double kLeastLog = -1000;  // Below that of any double but 0.
  return weight == 1 ? 0 : std::max(std::log(weight), kLeastLog);
}

class HeadSplitter {
 public:
  HeadSplitter(const ForestData& forest, const FactorScore& score, Descriptions& descriptions)
      : forest_(forest), score_(score), descriptions_(descriptions) {
    graph_.vertices.emplace_back();
    graph_.factors.emplace_back();
    graph_.has_every_tree = !packed_.is_cyclic();
  }

  std::optional<HeadGraph> split() {
    for (std::uint32_t i = 1; NodeId{i} != packed_.root(); ++i) {
      if (packed_[NodeId{i}].role == NodeRole::phrase) phrases_[i] = split_phrase(NodeId{i});
    }
    return add_root() ? std::optional(std::move(graph_)) : std::nullopt;
  }

 private:
  using Role = HeadGraph::Role;

  /// Some vertices in a row.
  struct Run {
    std::uint32_t first = 0;
    std::uint32_t end = 0;
  };
  struct Candidate {
    HeadGraph::Edge edge;
    TaggedWord head;
  };

  TaggedWord head_of(std::uint32_t vertex) const { return graph_.vertices[vertex].head; }
  double total(const HeadGraph::Edge& edge) const {
    return edge.score + graph_.vertices[edge.item].best + graph_.vertices[edge.daughter].best;
  }

  Run split_phrase(NodeId node) {
    const std::size_t first = candidates_.size();
    const std::span<const ForestEdge> edges = packed_.edges(node);
    for (std::uint32_t i = 0; i < edges.size(); ++i) {
      if (edges[i].item() >= node) continue;
      const ItemReading& reading = readings_.of(node, edges[i]);
      for (auto best = Headship::head; best <= Headship::empty;
           best = static_cast<Headship>(static_cast<int>(best) + 1)) {
        if (!reading.may_have_best(best)) continue;
        const Run items = with_head_inside(reading, best);
        for (std::uint32_t item = items.first; item < items.end; ++item)
          candidates_.push_back({phrase_edge(node, i, item), head_of(item)});
      }
    }
    return add_vertices(Role::phrase, node, first);
  }

  HeadGraph::Edge phrase_edge(NodeId node, std::uint32_t origin, std::uint32_t item) {
    constexpr double kCostOfNode = 1e-5;
    const ForestNode& phrase = packed_[node];
    const Reason& reason = packed_.reason(packed_.edges(node)[origin]);
    const TaggedWord head = head_of(item);
    HeadGraph::Edge edge{.item = item, .origin = origin};
    const Descriptions::OfRule* rule =
        reason.rule == Reason::kEntry ? nullptr : &descriptions_.rule(reason.rule);
    if (rule == nullptr || rule->has_only_words) {
      edge.factors[0] = factor({.kind = FactorKind::entry,
                                .word = head,
                                .category = &descriptions_.category(phrase.category),
                                .weight = &descriptions_.weight(reason.weight)});
    } else {
      edge.factors = {factor({.kind = FactorKind::rule,
                              .start = phrase.start,
                              .end = phrase.end,
                              .rule = &rule->labels}),
                      factor({.kind = FactorKind::head, .word = head, .rule = &rule->labels})};
    }
    edge.score =
        scores_[edge.factors[0]] + scores_[edge.factors[1]] - kCostOfNode +
        tie_breaker(
            Hasher().add(reason.place).add(reason.ordinal).add(phrase.start).add(phrase.end));
    edge.score += logarithm_of(reason.weight);
    return edge;
  }

  // The head is the first daughter of the best kind.
  Run with_head_inside(const ItemReading& reading, Headship best) {
    if (reading.item == NodeId::none) return {0, 1};
    const std::uint64_t key = pair_key(reading.number, best);
    if (const auto found = inside_.find(key); found != inside_.end()) return found->second;
    const std::size_t first = candidates_.size();
    for (const ReadEdge& edge : reading.edges) {
      if (edge.headship >= best && edge.shorter->may_have_best(best)) {
        const Run items = with_head_inside(*edge.shorter, best);
        for (std::uint32_t item = items.first; item < items.end; ++item)
          propose(edge, item, as_dependent_of(head_of(item), edge), head_of(item));
      }
      if (edge.headship == best && edge.shorter->may_be_all_below(best)) {
        const Run heads = vertices_of(edge);
        for (std::uint32_t head = heads.first; head < heads.end; ++head)
          propose(edge, with_head_after(*edge.shorter, best, head_of(head)), head, head_of(head));
      }
    }
    const Run added = add_vertices(Role::item, reading.item, first);
    return inside_[key] = added;
  }

  std::optional<std::uint32_t> with_head_after(const ItemReading& reading, Headship best,
                                               TaggedWord head) {
    if (reading.item == NodeId::none) return 0;
    const std::pair key(pair_key(reading.number, best), head.hash());
    if (const auto found = after_.find(key); found != after_.end()) return only(found->second);
    const std::size_t first = candidates_.size();
    for (const ReadEdge& edge : reading.edges) {
      if (edge.headship <= best || !edge.shorter->may_be_all_below(best)) continue;
      const std::optional<std::uint32_t> item = with_head_after(*edge.shorter, best, head);
      propose(edge, item, as_dependent_of(head, edge), head);
    }
    const Run added = add_vertices(Role::item, reading.item, first);
    return only(after_[key] = added);
  }

  std::optional<std::uint32_t> as_dependent_of(TaggedWord head, const ReadEdge& edge) {
    const Run own = vertices_of(edge);
    if (own.first == own.end) return std::nullopt;
    if (edge.headship == Headship::empty) return own.first;
    const std::pair key(pair_key(own.first, edge.mark), head.hash());
    if (const auto found = dependents_.find(key); found != dependents_.end()) return found->second;
    const std::size_t first = candidates_.size();
    for (std::uint32_t vertex = own.first; vertex < own.end; ++vertex) {
      const Label& relation = descriptions_.relation(edge.mark, *head_of(vertex).tag, *head.tag);
      candidates_.push_back({arc_edge(vertex, relation, head), head});
    }
    return dependents_[key] = add_vertices(Role::dependent, edge.daughter, first).first;
  }

  HeadGraph::Edge arc_edge(std::uint32_t dependent, const Label& relation, TaggedWord head) {
    const std::uint32_t arc = factor({FactorKind::arc, head_of(dependent), head, &relation,
                                      packed_[graph_.vertices[dependent].node].start});
    return {.daughter = dependent, .factors = {arc}, .score = scores_[arc]};
  }

  Run vertices_of(const ReadEdge& edge) {
    const NodeId daughter = edge.daughter;
    const ForestNode& node = packed_[daughter];
    if (node.role != NodeRole::word) return phrases_[static_cast<std::size_t>(daughter)];
    const TaggedWord word{
        node.token, &descriptions_.tag(edge.category, forest_.tokens[node.token].spellings.back())};
    const auto [entry, is_new] = words_.try_emplace({daughter, word.hash()});
    if (!is_new) return entry->second;
    const std::uint32_t own = factor({FactorKind::word, word});
    const double score = scores_[own] + logarithm_of(packed_.own_weight(daughter)) +
                         tie_breaker(Hasher().add(word.token));
    candidates_.push_back({{.factors = {own}, .score = score}, word});
    return entry->second = add_vertices(Role::word, daughter, candidates_.size() - 1);
  }

  bool add_root() {
    const std::span<const ForestEdge> edges = packed_.edges(packed_.root());
    for (std::uint32_t i = 0; i < edges.size(); ++i) {
      const Run tops = phrases_[static_cast<std::size_t>(edges[i].daughter())];
      for (std::uint32_t top = tops.first; top < tops.end; ++top) {
        HeadGraph::Edge edge = head_of(top).exists()
                                   ? arc_edge(top, descriptions_.label("root"), {})
                                   : HeadGraph::Edge{.daughter = top};
        edge.origin = i;
        candidates_.push_back({edge});
      }
    }
    return only(add_vertices(Role::item, packed_.root(), 0)).has_value();
  }

  static std::optional<std::uint32_t> only(Run run) {
    return run.first < run.end ? std::optional(run.first) : std::nullopt;
  }

  void propose(const ReadEdge& edge, std::optional<std::uint32_t> item,
               std::optional<std::uint32_t> daughter, TaggedWord head) {
    if (!item || !daughter) return;
    const ForestNode& node = packed_[edge.daughter];
    const double score = tie_breaker(Hasher().add(node.start).add(node.end).add(edge.headship));
    candidates_.push_back({{.item = *item, .daughter = *daughter, .score = score}, head});
  }

  // Takes the candidates from `first` on, and makes a vertex for each of their best heads.
  Run add_vertices(Role role, NodeId node, std::size_t first) {
    const std::span<const Candidate> own = std::span(candidates_).subspan(first);
    const auto has_head = [](const Candidate& candidate, TaggedWord head) {
      return candidate.head.token == head.token && candidate.head.tag == head.tag;
    };
    boost::container::small_vector<std::pair<double, const Candidate*>, 16> bests;
    for (const Candidate& each : own) {
      const double score = total(each.edge);
      const auto known = std::ranges::find_if(
          bests, [&](const auto& best) { return has_head(*best.second, each.head); });
      if (known == bests.end()) {
        bests.emplace_back(score, &each);
      } else if (score > known->first) {
        *known = {score, &each};
      }
    }
    if (bests.size() > heads_to_keep_) {
      std::ranges::sort(bests, std::greater{}, [](const auto& best) {
        return std::pair(best.first, best.second->head.hash());
      });
      bests.resize(heads_to_keep_);
      graph_.has_every_tree = false;
    }
    const auto begin = static_cast<std::uint32_t>(graph_.vertices.size());
    for (const auto& [score, best] : bests) {
      const auto first_edge = static_cast<std::uint32_t>(graph_.edges.size());
      graph_.edges.push_back(best->edge);
      for (const Candidate& each : own) {
        if (&each != best && has_head(each, best->head)) graph_.edges.push_back(each.edge);
      }
      const auto count = static_cast<std::uint32_t>(graph_.edges.size()) - first_edge;
      graph_.vertices.push_back({role, node, first_edge, count, best->head, score});
    }
    if (graph_.edges.size() > kMaxGraphEdges) throw GraphTooLarge{};
    candidates_.resize(first);
    return {begin, static_cast<std::uint32_t>(graph_.vertices.size())};
  }

  std::uint32_t factor(const Factor& wanted) {
    std::uint64_t key = hash_after(wanted.word.hash(), pair_key(wanted.start, wanted.end));
    key = hash_after(hash_after(key, wanted.head.hash()), static_cast<std::uint64_t>(wanted.kind));
    if (wanted.relation != nullptr) key = hash_after(key, wanted.relation->hash);
    if (wanted.rule != nullptr) key = hash_after(key, wanted.rule->variant.hash);
    if (wanted.category != nullptr)
      key = hash_after(hash_after(key, std::hash<const void*>()(wanted.category)),
                       wanted.weight->hash);
    const auto [entry, is_new] =
        factor_numbers_.try_emplace(key, static_cast<std::uint32_t>(scores_.size()));
    if (is_new) {
      graph_.factors.push_back(wanted);
      scores_.push_back(score_(graph_.features, wanted));
    }
    return entry->second;
  }

  using Key = std::pair<std::uint64_t, std::uint64_t>;

  const ForestData& forest_;
  const PackedForest& packed_ = forest_.packed;
  const FactorScore& score_;
  Descriptions& descriptions_;
  ItemReadings readings_{forest_, descriptions_};
  const std::size_t heads_to_keep_ = heads_to_keep(packed_);
  HeadGraph graph_{SentenceFeatures(forest_.tokens)};

  std::vector<Candidate> candidates_;  // A stack: each call takes off again what it has put on.
  std::vector<double> scores_{0};      // By factor.
  boost::unordered_flat_map<std::uint64_t, std::uint32_t> factor_numbers_;
  std::vector<Run> phrases_ = std::vector<Run>(packed_.size());
  boost::unordered_flat_map<std::pair<NodeId, std::uint64_t>, Run> words_;
  boost::unordered_flat_map<std::uint64_t, Run> inside_;
  boost::unordered_flat_map<Key, Run> after_;
  boost::unordered_flat_map<Key, std::uint32_t> dependents_;
};

}  // namespace

FactorScore score_by(const Weights& weights) {
  return [&weights](const SentenceFeatures& sentence, const Factor& factor) {
    return sentence.score(factor, weights);
  };
}

std::optional<HeadGraph> split_by_heads(const ForestData& forest, const FactorScore& score) {
  if (forest.packed.empty() || height_of(forest.packed) > kMaxRankedHeight) return std::nullopt;
  Workspace& workspace = *forest.workspace;
  const std::scoped_lock lock(workspace.mutex);
  if (!workspace.descriptions)
    workspace.descriptions = std::make_shared<Descriptions>(*workspace.model, workspace.store);
  try {
    return HeadSplitter(forest, score, *workspace.descriptions).split();
  } catch (const GraphTooLarge&) {
    return std::nullopt;
  }
}

}  // namespace concord::detail
