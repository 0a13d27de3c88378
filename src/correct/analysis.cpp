#include "correct/analysis.hpp"

#include <algorithm>

#include "forest/head_graph.hpp"

namespace concord::detail {
namespace {

std::optional<HeadGraph> ranked_graph(const ForestData& forest) {
  const WeightsFile* file = forest.workspace->model->weights.get();
  const FactorScore none = [](const SentenceFeatures&, const Factor&) { return 0.0; };
  return split_by_heads(forest, file != nullptr ? score_by(file->weights()) : none);
}

class BestTreeReader {
 public:
  BestTreeReader(const ForestData& forest, const HeadGraph& graph, const EditLattice& lattice)
      : forest_(forest), graph_(graph), lattice_(lattice) {}

  /// Adds all of the best tree of a vertex but its score.
  void add(std::uint32_t top, Analysis& analysis) const {
    for (std::vector stack{top}; !stack.empty();) {
      const HeadGraph::Split& vertex = graph_.vertices[stack.back()];
      const HeadGraph::Edge& edge = graph_.edges[vertex.first_edge];
      stack.pop_back();
      for (const std::uint32_t below : {edge.daughter, edge.item}) {
        if (below != 0) stack.push_back(below);
      }
      if (vertex.role == HeadGraph::Role::word) add_edit(vertex.head.token, analysis);
      if (vertex.role == HeadGraph::Role::phrase) add_phrase(vertex.node, edge, analysis);
      if (vertex.role == HeadGraph::Role::dependent)
        add_arc(graph_.factors[edge.factors[0]], analysis);
    }
  }

 private:
  void add_edit(std::uint32_t token, Analysis& analysis) const {
    const Edit* edit = lattice_.source(token).edit;
    if (edit != nullptr && std::ranges::count(analysis.edits, edit) == 0)
      analysis.edits.push_back(edit);
  }

  void add_phrase(NodeId id, const HeadGraph::Edge& edge, Analysis& analysis) const {
    const PackedForest& packed = forest_.packed;
    analysis.phrases.push_back({packed.reason(packed.edges(id)[edge.origin]).rule,
                                lattice_.words_before(packed[id].start),
                                lattice_.words_before(packed[id].end)});
  }

  void add_arc(const Factor& arc, Analysis& analysis) const {
    if (arc.word.exists() && arc.head.exists())
      analysis.arcs.push_back({leaf(arc.word.token), arc.relation->text, leaf(arc.head.token)});
  }

  Analysis::Leaf leaf(std::uint32_t token) const {
    const EditLattice::Source& source = lattice_.source(token);
    return {source.word, forest_.tokens[token].spellings.back(),
            source.role == EditLattice::Role::first_new ? source.edit : nullptr};
  }

  const ForestData& forest_;
  const HeadGraph& graph_;
  const EditLattice& lattice_;
};

// A piece, or a word that is in none.
struct CoverStep {
  std::uint32_t start = 0;  // These count typed words.
  std::uint32_t end = 0;
  double score = -kNever;
  std::uint32_t vertex = 0;
  bool is_sentence = false;
};

bool have_one_name(const ForestData& forest, TermId category, TermId other) {
  const TermStore& store = forest.workspace->store;
  return name_atom(store, store.bare(category)) == name_atom(store, other);
}

double cost_of_piece(const ForestData& forest, TermId category, const PieceCosts& costs) {
  for (std::size_t i = 0; i < costs.categories.size(); ++i) {
    if (have_one_name(forest, category, costs.categories[i])) return costs.of_category[i];
  }
  return 0;
}

std::vector<CoverStep> pieces_in(const ForestData& forest, const HeadGraph& graph,
                                 const EditLattice& lattice, const PieceCosts& costs) {
  const auto is_between_words = [&](std::uint32_t position) {
    return position == 0 || lattice.words_before(position - 1) != lattice.words_before(position);
  };
  std::vector<CoverStep> pieces;
  for (const HeadGraph::Edge& edge : graph.edges_of(graph.root())) {
    const HeadGraph::Split& top = graph.vertices[edge.daughter];
    const ForestNode& node = forest.packed[top.node];
    if (!is_between_words(node.start) || !is_between_words(node.end)) continue;
    pieces.push_back({lattice.words_before(node.start), lattice.words_before(node.end),
                      edge.score + top.best - cost_of_piece(forest, node.category, costs),
                      edge.daughter,
                      have_one_name(forest, node.category, forest.workspace->model->start)});
  }
  return pieces;
}

std::vector<CoverStep> best_cover(std::vector<CoverStep> steps, std::uint32_t length) {
  std::ranges::stable_sort(steps, {}, &CoverStep::start);
  std::vector<double> scores(length + 1, -kNever);
  std::vector<CoverStep> last(length + 1);
  scores.front() = 0;
  for (const CoverStep& step : steps) {
    if (scores[step.start] + step.score < scores[step.end]) continue;
    scores[step.end] = scores[step.start] + step.score;
    last[step.end] = step;
  }
  std::vector<CoverStep> cover;
  for (std::uint32_t end = length; end > 0; end = last[end].start) cover.push_back(last[end]);
  std::ranges::reverse(cover);
  return cover;
}

}  // namespace

std::optional<Analysis> best_whole(const ForestData& forest, const EditLattice& lattice) {
  const std::optional<HeadGraph> graph = ranked_graph(forest);
  if (!graph) return std::nullopt;
  Analysis analysis{graph->vertices.back().best, true};
  BestTreeReader(forest, *graph, lattice).add(graph->root(), analysis);
  return analysis;
}

std::optional<Analysis> best_pieces(const ForestData& forest, const EditLattice& lattice,
                                    TypedWords words, const PieceCosts& costs) {
  const std::optional<HeadGraph> graph = ranked_graph(forest);
  if (!graph && !forest.packed.empty()) return std::nullopt;
  std::vector<CoverStep> steps;
  if (graph) steps = pieces_in(forest, *graph, lattice, costs);
  const auto length = static_cast<std::uint32_t>(words.size());
  for (std::uint32_t i = 0; i < length; ++i)
    steps.push_back({i, i + 1, is_mark(words[i]) ? 0 : -costs.of_word});
  Analysis analysis;
  std::size_t loose_words = 0;
  for (const CoverStep& step : best_cover(std::move(steps), length)) {
    analysis.score += step.score;
    if (step.start == 0) analysis.opens_with_sentence = step.is_sentence;
    const std::size_t edits = analysis.edits.size();
    if (step.vertex != 0) BestTreeReader(forest, *graph, lattice).add(step.vertex, analysis);
    // After several loose words, a piece may well lack the word that it should agree with.
    if (loose_words > 1) analysis.edits.resize(edits);
    loose_words = step.vertex != 0 || is_mark(words[step.start]) ? 0 : loose_words + 1;
  }
  return analysis;
}

}  // namespace concord::detail
