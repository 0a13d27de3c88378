#include "forest/head_graph.hpp"

#include <algorithm>
#include <cmath>

#include "forest/joins.hpp"
#include "forest/readings.hpp"

namespace concord::detail {
namespace {

// Items are read by recursion, and so are the later trees of a graph.
constexpr std::uint32_t kMaxRankedHeight = 2000;

// Most phrases of a forest of fragments are no part of its best trees.
constexpr std::size_t kHeadsOfFragment = 3;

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
      : forest_(forest), descriptions_(descriptions), graph_(forest, score) {}

  std::optional<HeadGraph> split() {
    split_phrases();
    return add_root() ? std::optional(graph_.finish()) : std::nullopt;
  }

  std::optional<HeadGraph> join(const JoinRelations& relations) {
    heads_to_keep_ = std::min(heads_to_keep_, kHeadsOfFragment);
    split_phrases();
    if (!add_joins(fragments(), forest_.length(), relations, descriptions_, graph_))
      return std::nullopt;
    return graph_.finish();
  }

 private:
  using Role = HeadGraph::Role;
  using Run = VertexRun;

  TaggedWord head_of(std::uint32_t vertex) const { return graph_[vertex].head; }

  void split_phrases() {
    for (std::uint32_t i = 1; NodeId{i} != packed_.root(); ++i) {
      if (packed_[NodeId{i}].role == NodeRole::phrase) phrases_[i] = split_phrase(NodeId{i});
    }
  }

  std::vector<FragmentVertex> fragments() {
    std::vector<FragmentVertex> all;
    boost::unordered_flat_set<std::uint64_t> spans;
    for (const ForestEdge edge : packed_.edges(packed_.root())) {
      const ForestNode& node = packed_[edge.daughter()];
      const Run own = phrases_[static_cast<std::size_t>(edge.daughter())];
      for (std::uint32_t vertex = own.first; vertex < own.end; ++vertex)
        all.push_back({vertex, node.start, node.end, node.category});
      if (!own.empty()) spans.insert(pair_key(node.start, node.end));
    }
    TermStore& store = descriptions_.store();
    const TermId bare = bare_word_category(store, store.atom(kFragmentsCategory), kUnmarked);
    for (std::uint32_t i = 0; i < forest_.tokens.size(); ++i) {
      const Token& token = forest_.tokens[i];
      if (!spans.contains(pair_key(token.start, token.end)))
        all.push_back({add_word(tagged(i, bare), NodeId::none).first, token.start, token.end});
    }
    return all;
  }

  Run split_phrase(NodeId node) {
    const std::size_t first = graph_.mark();
    const std::span<const ForestEdge> edges = packed_.edges(node);
    for (std::uint32_t i = 0; i < edges.size(); ++i) {
      if (edges[i].item() >= node) continue;
      const ItemReading& reading = readings_.of(node, edges[i]);
      for (auto best = Headship::head; best <= Headship::empty;
           best = static_cast<Headship>(static_cast<int>(best) + 1)) {
        if (!reading.may_have_best(best)) continue;
        const Run items = with_head_inside(reading, best);
        for (std::uint32_t item = items.first; item < items.end; ++item)
          graph_.propose(phrase_edge(node, i, item), head_of(item));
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
      edge.factors[0] = graph_.factor({.kind = FactorKind::entry,
                                       .word = head,
                                       .category = &descriptions_.category(phrase.category),
                                       .weight = &descriptions_.weight(reason.weight)});
    } else {
      edge.factors = {
          graph_.factor({.kind = FactorKind::rule,
                         .start = phrase.start,
                         .end = phrase.end,
                         .rule = &rule->labels}),
          graph_.factor({.kind = FactorKind::head, .word = head, .rule = &rule->labels})};
    }
    edge.score =
        -kCostOfNode +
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
    const std::size_t first = graph_.mark();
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
    const std::size_t first = graph_.mark();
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
    const std::size_t first = graph_.mark();
    for (std::uint32_t vertex = own.first; vertex < own.end; ++vertex) {
      const Label& relation = descriptions_.relation(edge.mark, *head_of(vertex).tag, *head.tag);
      graph_.propose(arc_edge(vertex, relation, head), head);
    }
    return dependents_[key] = add_vertices(Role::dependent, edge.daughter, first).first;
  }

  HeadGraph::Edge arc_edge(std::uint32_t dependent, const Label& relation, TaggedWord head) {
    const std::uint32_t arc = graph_.factor({FactorKind::arc, head_of(dependent), head, &relation,
                                             packed_[graph_[dependent].node].start});
    return {.daughter = dependent, .factors = {arc}};
  }

  Run vertices_of(const ReadEdge& edge) {
    const ForestNode& node = packed_[edge.daughter];
    if (node.role != NodeRole::word) return phrases_[static_cast<std::size_t>(edge.daughter)];
    const TaggedWord word = tagged(node.token, edge.category);
    const auto [entry, is_new] = words_.try_emplace({edge.daughter, word.hash()});
    return is_new ? entry->second = add_word(word, edge.daughter) : entry->second;
  }

  TaggedWord tagged(std::uint32_t token, TermId category) {
    return {token, &descriptions_.tag(category, forest_.tokens[token].spellings.back())};
  }

  Run add_word(TaggedWord word, NodeId node) {
    const std::size_t first = graph_.mark();
    const double score =
        logarithm_of(forest_.tokens[word.token].weight) + tie_breaker(Hasher().add(word.token));
    graph_.propose({.factors = {graph_.factor({FactorKind::word, word})}, .score = score}, word);
    return add_vertices(Role::word, node, first);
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
        graph_.propose(edge, {});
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
    graph_.propose({.item = *item, .daughter = *daughter, .score = score}, head);
  }

  Run add_vertices(Role role, NodeId node, std::size_t mark) {
    return graph_.add_vertices(role, node, mark, heads_to_keep_);
  }

  using Key = std::pair<std::uint64_t, std::uint64_t>;

  const ForestData& forest_;
  const PackedForest& packed_ = forest_.packed;
  Descriptions& descriptions_;
  ItemReadings readings_{forest_, descriptions_};
  std::size_t heads_to_keep_ = heads_to_keep(packed_);
  HeadGraphBuilder graph_;

  std::vector<Run> phrases_ = std::vector<Run>(packed_.size());
  boost::unordered_flat_map<std::pair<NodeId, std::uint64_t>, Run> words_;
  boost::unordered_flat_map<std::uint64_t, Run> inside_;
  boost::unordered_flat_map<Key, Run> after_;
  boost::unordered_flat_map<Key, std::uint32_t> dependents_;
};

template <typename Build>
std::optional<HeadGraph> build_graph(const ForestData& forest, const FactorScore& score,
                                     Build build) {
  if (forest.packed.empty() || height_of(forest.packed) > kMaxRankedHeight) return std::nullopt;
  const std::scoped_lock lock(forest.workspace->mutex);
  try {
    return build(HeadSplitter(forest, score, descriptions_in(*forest.workspace)));
  } catch (const GraphTooLarge&) {
    return std::nullopt;
  }
}

}  // namespace

FactorScore score_by(const Weights& weights) {
  return [&weights](const SentenceFeatures& sentence, const Factor& factor) {
    return sentence.score(factor, weights);
  };
}

std::optional<HeadGraph> split_by_heads(const ForestData& forest, const FactorScore& score) {
  return build_graph(forest, score, [](HeadSplitter splitter) { return splitter.split(); });
}

std::optional<HeadGraph> join_by_heads(const ForestData& fragments, const Weights& weights) {
  return build_graph(fragments, score_by(weights),
                     [&](HeadSplitter splitter) { return splitter.join(weights.join_relations); });
}

}  // namespace concord::detail
