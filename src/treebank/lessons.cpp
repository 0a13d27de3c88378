#include "treebank/lessons.hpp"

#include <algorithm>
#include <cmath>

#include "forest/head_graph.hpp"
#include "grammar/marks.hpp"
#include "treebank/gold_tokens.hpp"

namespace concord::detail {
namespace {

// Turns scores into probabilities, and returns the logarithm of their sum.
double normalise(std::span<double> scores) {
  const double most = std::ranges::max(scores);
  double sum = 0;
  for (double& score : scores) sum += score = std::exp(score - most);
  for (double& score : scores) score /= sum;
  return most + std::log(sum);
}

// How often each factor is expected in a tree, if its score is raised by `bonus` times its gain.
std::vector<double> expected_factors(const HeadGraph& graph, std::span<const double> gains,
                                     double bonus) {
  std::vector<double> inside(graph.vertices.size());
  std::vector<double> shares(graph.edges.size());  // Of each edge in its vertex.
  for (std::uint32_t vertex = 1; vertex <= graph.root(); ++vertex) {
    const std::span<const HeadGraph::Edge> edges = graph.edges_of(vertex);
    const std::span own =
        std::span(shares).subspan(graph.vertices[vertex].first_edge, edges.size());
    std::ranges::transform(edges, own.begin(), [&](const HeadGraph::Edge& edge) {
      return edge.score + bonus * gains[edge.factors[0]] + inside[edge.item] +
             inside[edge.daughter];
    });
    inside[vertex] = own.size() == 1 ? std::exchange(own.front(), 1) : normalise(own);
  }
  std::vector<double> uses(graph.vertices.size());
  std::vector<double> expected(graph.factors.size());
  uses.back() = 1;
  for (std::uint32_t vertex = graph.root(); vertex > 0; --vertex) {
    std::size_t number = graph.vertices[vertex].first_edge;
    for (const HeadGraph::Edge& edge : graph.edges_of(vertex)) {
      const double own = uses[vertex] * shares[number++];
      uses[edge.item] += own;
      uses[edge.daughter] += own;
      for (const std::uint32_t factor : edge.factors) expected[factor] += own;
    }
  }
  return expected;
}

void favour_first(const SentenceFeatures& sentence, std::span<const Factor> rivals,
                  WeightLearner& learner) {
  constexpr double kShare = 0.5;
  std::vector<double> shares;
  for (const Factor& each : rivals) shares.push_back(sentence.score(each, learner.weights()));
  normalise(shares);
  for (std::size_t i = 0; i < rivals.size(); ++i)
    learner.add_gradient(sentence, rivals[i], kShare * ((i == 0 ? 1 : 0) - shares[i]));
}

// For each word, the first and the last word below it.
std::vector<std::pair<std::uint32_t, std::uint32_t>> yields_of(const DependencyTree& gold) {
  std::vector<std::pair<std::uint32_t, std::uint32_t>> yields(gold.words.size(), {UINT32_MAX, 0});
  for (std::uint32_t i = 0; i < gold.words.size(); ++i) {
    for (std::size_t above = i + 1; above > 0; above = gold.words[above - 1].head)
      yields[above - 1] = {std::min(yields[above - 1].first, i), i};
  }
  return yields;
}

}  // namespace

bool learn_from_forest(const ForestData& forest, const DependencyTree& gold,
                       WeightLearner& learner) {
  constexpr double kBonusOfNearest = 20;
  constexpr double kMargin = 1;
  const std::optional<HeadGraph> graph = split_by_heads(forest, score_by(learner.weights()));
  if (!graph) return false;
  const GoldTokens tokens(forest, gold);
  std::vector<double> gains;
  for (const Factor& factor : graph->factors) gains.push_back(tokens.gain(factor));
  const std::vector<double> wanted = expected_factors(*graph, gains, kBonusOfNearest);
  const std::vector<double> feared = expected_factors(*graph, gains, -kMargin);
  for (std::size_t i = 1; i < gains.size(); ++i)
    learner.add_gradient(graph->features, graph->factors[i], wanted[i] - feared[i]);
  return true;
}

GoldLessons::GoldLessons(std::span<const DependencyTree> treebank) {
  for (const DependencyTree& tree : treebank) {
    for (const DependencyWord& word : tree.words) {
      const std::string relation(without_subtype(word.relation));
      if (!tags_.contains(word.tag)) tags_[word.tag] = label_for(word.tag);
      if (!relations_[word.tag].contains(relation))
        relations_[word.tag][relation] = label_for(relation);
    }
  }
}

void GoldLessons::learn(const DependencyTree& gold, WeightLearner& learner) const {
  constexpr std::uint32_t kFarthestRival = 12;  // From the edge of the dependent's phrase.
  std::vector<std::string> forms;
  std::vector<TaggedWord> words;
  for (const DependencyWord& word : gold.words) {
    words.push_back({static_cast<std::uint32_t>(words.size()), &tags_.at(word.tag)});
    forms.push_back(word.form);
  }
  const SentenceFeatures sentence(forms);
  const auto yields = yields_of(gold);
  for (std::uint32_t i = 0; i < words.size(); ++i) {
    const DependencyWord& word = gold.words[i];
    if (word.relation == "punct") continue;
    std::vector<Factor> rivals{{FactorKind::word, words[i]}};
    for (const auto& [name, tag] : tags_) {
      if (name != word.tag) rivals.push_back({FactorKind::word, {i, &tag}});
    }
    favour_first(sentence, rivals, learner);
    if (word.head == 0) continue;

    const auto& relations = relations_.at(word.tag);
    const auto [first, last] = yields[i];
    const Factor arc{FactorKind::arc, words[i], words[word.head - 1],
                     &relations.find(without_subtype(word.relation))->second, first};
    rivals = {arc};
    for (const auto& [name, relation] : relations) {
      if (&relation != arc.relation && name != "root")
        rivals.emplace_back(arc).relation = &relation;
    }
    for (std::uint32_t other = first - std::min(first, kFarthestRival);
         other < words.size() && other <= last + kFarthestRival; ++other) {
      if ((other < first || other > last) && other != arc.head.token &&
          gold.words[other].relation != "punct")
        rivals.emplace_back(arc).head = words[other];
    }
    favour_first(sentence, rivals, learner);
  }
}

}  // namespace concord::detail
