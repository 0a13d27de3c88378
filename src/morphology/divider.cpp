#include "morphology/divider.hpp"

#include <algorithm>
#include <map>

#include "morphology/analyser_search.hpp"

namespace concord::detail {
namespace {

// The search for all the written words of one text, from left to right.
class TextSearch {
 public:
  TextSearch(const Orthography& orthography, const KnowsWord& knows, const std::string& text,
             MorphemeSearch::Mode mode, DivisionGraph& graph)
      : is_unspaced_(orthography.is_unspaced),
        letters_(text),
        ground_{letters_, graph, [this](Vertex at, std::uint32_t offset) { end_word(at, offset); }},
        morphemes_(orthography, knows, ground_, mode) {
    graph.allow_for(letters_.size());
    for (const Transducer& each : orthography.analysers) analysers_.emplace_back(each, ground_);
  }

  void run() {
    ground_.graph.link(Vertex::start, word_starts_[0] = ground_.add_vertex(0));
    for (const auto& [offset, vertex] : word_starts_) {
      here_ = offset;
      if (offset == letters_.size()) return ground_.graph.make_final(vertex);
      morphemes_.search_from(vertex, offset);
      for (AnalyserSearch& each : analysers_) each.search_from(vertex, offset);
    }
  }

 private:
  using Vertex = DivisionGraph::Vertex;

  void end_word(Vertex vertex, std::uint32_t offset) {
    const bool is_at_space = letters_.from(offset).starts_with(U' ');
    const bool may_end = is_at_space || offset == letters_.size() ||
                         (is_unspaced_ && letters_.is_between_characters(offset));
    if (!may_end || offset == here_) return;
    const auto [entry, is_new] = word_starts_.try_emplace(offset + (is_at_space ? 1 : 0));
    if (is_new) entry->second = ground_.add_vertex(entry->first);
    ground_.graph.link(vertex, entry->second);
  }

  bool is_unspaced_;
  Letters letters_;
  SearchGround ground_;
  MorphemeSearch morphemes_;
  std::vector<AnalyserSearch> analysers_;
  std::map<std::uint32_t, Vertex> word_starts_;  // By offset. It grows as it is gone through.
  std::uint32_t here_ = 0;
};

}  // namespace

std::vector<Token> Divider::divide(std::span<const std::string> spellings) const {
  const auto lattice_in = [&](MorphemeSearch::Mode mode) {
    DivisionGraph graph(pulse_);
    for (const std::string& text : spellings)
      TextSearch(orthography_, knows_, text, mode, graph).run();
    return graph.lattice();
  };
  std::vector<Token> lattice = lattice_in(MorphemeSearch::Mode::spelled);
  const bool has_marks = spellings.front().find_first_of("-=") != std::string::npos;
  if (!lattice.empty() || !orthography_.spelling || !has_marks) return lattice;
  return lattice_in(MorphemeSearch::Mode::as_listed);
}

std::vector<Token> Divider::guess(const std::string& text) const {
  DivisionGraph graph(pulse_);
  TextSearch(orthography_, knows_, text, MorphemeSearch::Mode::guessing, graph).run();
  return graph.lattice();
}

std::vector<Token> Divider::beginning_of(const std::string& text) const {
  DivisionGraph graph(pulse_);
  TextSearch(orthography_, knows_, text, MorphemeSearch::Mode::spelled, graph).run();
  return graph.furthest_path();
}

bool Divider::begins_longer_word(std::string_view text) const {
  const Letters letters(text);
  DivisionGraph graph(pulse_);
  const SearchGround ground{letters, graph, [](DivisionGraph::Vertex, std::uint32_t) {}};
  return std::ranges::any_of(orthography_.analysers, [&](const Transducer& analyser) {
    if (!analyser.find(" ")) return false;
    AnalyserSearch search(analyser, ground);
    search.search_from(DivisionGraph::Vertex::start, 0);
    return search.has_reached_end();
  });
}

}  // namespace concord::detail
