#include "forest/joins.hpp"

#include <algorithm>

namespace concord::detail {
namespace {

std::size_t heads_of_group(std::uint32_t positions) {
  constexpr std::uint32_t kShortSentence = 30;
  return positions <= kShortSentence ? 4 : 3;
}

class GroupBuilder {
 public:
  GroupBuilder(std::uint32_t length, const JoinRelations& relations, Descriptions& descriptions,
               HeadGraphBuilder& graph)
      : length_(length), relations_(relations), descriptions_(descriptions), graph_(graph) {}

  bool add(std::span<const FragmentVertex> fragments) {
    for (const FragmentVertex& each : fragments) at(each.start, each.end).fragments.push_back(each);
    for (std::uint32_t size = 1; size <= length_; ++size) {
      for (std::uint32_t start = 0; start + size <= length_; ++start)
        add_groups(start, start + size);
    }
    if (at(0, length_).groups.empty()) return false;
    as_dependent_of({}, 0, length_);
    return true;
  }

 private:
  using Role = HeadGraph::Role;

  struct Span {
    std::vector<FragmentVertex> fragments;
    VertexRun groups;
    std::vector<std::pair<TaggedWord, std::uint32_t>> as_dependent;  // By the head.
  };
  /// The factor of each relation that two words may have.
  using Joins = boost::container::small_vector<std::pair<const Label*, std::uint32_t>, 3>;

  Span& at(std::uint32_t start, std::uint32_t end) { return spans_[start * (length_ + 1) + end]; }

  void add_groups(std::uint32_t start, std::uint32_t end) {
    const std::size_t mark = graph_.mark();
    for (const FragmentVertex& each : at(start, end).fragments) {
      const TaggedWord head = graph_[each.vertex].head;
      const std::uint32_t own = graph_.factor({.kind = FactorKind::fragment,
                                               .word = head,
                                               .start = start,
                                               .end = end,
                                               .category = &descriptions_.category(each.category)});
      graph_.propose({.daughter = each.vertex, .factors = {own}}, head);
    }
    for (std::uint32_t middle = start + 1; middle < end; ++middle) {
      hang(middle, end, at(start, middle).groups);
      hang(start, middle, at(middle, end).groups);
    }
    at(start, end).groups =
        graph_.add_vertices(Role::group, NodeId::none, mark, heads_of_group(length_));
  }

  void hang(std::uint32_t start, std::uint32_t end, VertexRun heads) {
    if (at(start, end).groups.empty()) return;
    for (std::uint32_t group = heads.first; group < heads.end; ++group) {
      const TaggedWord head = graph_[group].head;
      graph_.propose({.item = group, .daughter = as_dependent_of(head, start, end)}, head);
    }
  }

  std::uint32_t as_dependent_of(TaggedWord head, std::uint32_t start, std::uint32_t end) {
    Span& span = at(start, end);
    for (const auto& [known, vertex] : span.as_dependent) {
      if (known == head) return vertex;
    }
    const std::size_t mark = graph_.mark();
    for (std::uint32_t group = span.groups.first; group < span.groups.end; ++group) {
      const TaggedWord word = graph_[group].head;
      for (const auto& [relation, join] : joins_of(word, head)) {
        const std::uint32_t own =
            graph_.factor({FactorKind::group, word, {}, relation, start, end});
        graph_.propose({.daughter = group, .factors = {join, own}}, head);
      }
    }
    return span.as_dependent
        .emplace_back(head, graph_.add_vertices(Role::dependent, NodeId::none, mark).first)
        .second;
  }

  const Joins& joins_of(TaggedWord word, TaggedWord head) {
    Joins& joins = joins_[{word.hash(), head.hash()}];
    if (!joins.empty()) return joins;
    const auto add_join = [&](std::string_view name) {
      const Label* relation = &descriptions_.label(name);
      joins.emplace_back(relation, graph_.factor({FactorKind::join, word, head, relation}));
    };
    if (head.exists())
      std::ranges::for_each(relations_.between(*word.tag, *head.tag, word.token < head.token),
                            add_join);
    if (joins.empty()) add_join(head.exists() ? "dep" : "root");
    return joins;
  }

  std::uint32_t length_;
  const JoinRelations& relations_;
  Descriptions& descriptions_;
  HeadGraphBuilder& graph_;
  std::vector<Span> spans_ = std::vector<Span>(std::size_t{length_} * (length_ + 1));
  boost::unordered_flat_map<std::pair<std::uint64_t, std::uint64_t>, Joins> joins_;
};

// Adds the fragments of a group or a dependent, and returns the number of its head among them.
std::size_t collect_fragments(const HeadGraph& graph, std::uint32_t vertex,
                              std::vector<JoinedFragment>& found) {
  const HeadGraph::Edge& edge = graph.edges_of(vertex).front();
  if (graph.vertices[vertex].role == HeadGraph::Role::dependent) {
    const std::size_t own = collect_fragments(graph, edge.daughter, found);
    found[own].relation = graph.factors[edge.factors[0]].relation;
    return own;
  }
  if (edge.item == 0) {
    found.push_back({edge.daughter});
    return found.size() - 1;
  }
  const TaggedWord word = graph.factors[graph.edges_of(edge.daughter).front().factors[0]].word;
  std::optional<std::size_t> dependent;
  if (word.token < graph.vertices[vertex].head.token)
    dependent = collect_fragments(graph, edge.daughter, found);
  const std::size_t head = collect_fragments(graph, edge.item, found);
  if (!dependent) dependent = collect_fragments(graph, edge.daughter, found);
  found[*dependent].head = head;
  return head;
}

}  // namespace

bool add_joins(std::span<const FragmentVertex> fragments, std::uint32_t length,
               const JoinRelations& relations, Descriptions& descriptions,
               HeadGraphBuilder& graph) {
  return GroupBuilder(length, relations, descriptions, graph).add(fragments);
}

std::vector<JoinedFragment> best_fragments(const HeadGraph& graph) {
  std::vector<JoinedFragment> found;
  collect_fragments(graph, graph.root(), found);
  return found;
}

}  // namespace concord::detail
