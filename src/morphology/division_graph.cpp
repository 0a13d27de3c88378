#include "morphology/division_graph.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <queue>

#include <boost/container_hash/hash.hpp>
#include <boost/unordered/unordered_flat_set.hpp>

#include "text/lattice.hpp"

namespace concord::detail {
namespace {

constexpr std::uint32_t kNoPath = ~0U;

// Numbers the positions so that every token leads forwards, and otherwise by their characters.
void put_in_order(std::vector<Token>& tokens, std::span<const std::uint32_t> characters) {
  std::vector<std::vector<std::uint32_t>> ends(characters.size());
  std::vector<std::uint32_t> entering(characters.size());
  for (const Token& token : tokens) {
    ends[token.start].push_back(token.end);
    ++entering[token.end];
  }
  using Ready = std::pair<std::uint32_t, std::uint32_t>;
  std::priority_queue<Ready, std::vector<Ready>, std::greater<>> ready;
  if (entering.front() == 0) ready.emplace(0, 0);
  std::vector<std::uint32_t> numbers(characters.size(), kNoPath);
  for (std::uint32_t next = 0; !ready.empty(); ++next) {
    const std::uint32_t position = ready.top().second;
    ready.pop();
    numbers[position] = next;
    for (const std::uint32_t end : ends[position]) {
      if (--entering[end] == 0) ready.emplace(characters[end], end);
    }
  }
  for (Token& token : tokens) {
    if (numbers[token.end] == kNoPath)
      throw LimitError(Limit::growth, "the transducer gives a word endlessly many analyses");
    token.characters = {characters[token.start], characters[token.end]};
    token.start = numbers[token.start];
    token.end = numbers[token.end];
  }
  std::ranges::stable_sort(tokens, {},
                           [](const Token& each) { return std::pair(each.start, ~each.end); });
}

}  // namespace

void DivisionGraph::tick(std::size_t steps) {
  constexpr std::size_t kStepsBetweenPulses = 1U << 14U;
  const std::size_t before = std::exchange(steps_, steps_ + steps);
  if (before / kStepsBetweenPulses == steps_ / kStepsBetweenPulses) return;
  pulse_();
  constexpr std::size_t kMaxVertices = 4 * kMaxTokens;
  if (steps_ > max_steps_ || vertices_.size() > kMaxVertices)
    throw LimitError(Limit::steps, "stopped at the limit of steps to divide the text");
}

void DivisionGraph::allow_for(std::size_t letters) {
  constexpr std::size_t kStepsPerLetter = 20'000;
  max_steps_ += letters * kStepsPerLetter;
}

DivisionGraph::Vertex DivisionGraph::add_vertex(std::uint32_t characters) {
  vertices_.push_back({characters});
  return Vertex{static_cast<std::uint32_t>(vertices_.size() - 1)};
}

void DivisionGraph::add_morpheme(Vertex from, Vertex to, std::string_view word, Joint joint,
                                 bool is_guess) {
  constexpr std::size_t kStepsForArc = 16;
  tick(kStepsForArc + word.size());
  const auto [entry, is_new] = word_numbers_.try_emplace(std::string(word), words_.size());
  if (is_new) words_.push_back(entry->first);
  at(from).arcs.push_back({entry->second, to, joint, is_guess});
}

Token DivisionGraph::token_for(const Arc& arc) const {
  const std::string& word = words_[arc.word];
  return {.text = word, .spellings = {word}, .known = !arc.is_guess, .joint = arc.joint};
}

// Returns whether there are any. It searches back from the final vertices, the cheapest first.
bool DivisionGraph::keep_best_paths() {
  std::vector<std::vector<std::pair<std::uint32_t, bool>>> sources(vertices_.size());
  std::vector<std::uint32_t> guesses(vertices_.size(), kNoPath);
  std::deque<std::uint32_t> agenda;
  const auto index = [](Vertex vertex) { return static_cast<std::size_t>(vertex); };
  for (std::uint32_t i = 0; i < vertices_.size(); ++i) {
    for (const Arc& arc : vertices_[i].arcs) sources[index(arc.to)].emplace_back(i, arc.is_guess);
    for (const Vertex to : vertices_[i].links) sources[index(to)].emplace_back(i, false);
    if (!vertices_[i].is_final) continue;
    guesses[i] = 0;
    agenda.push_back(i);
  }
  while (!agenda.empty()) {
    const std::uint32_t vertex = agenda.front();
    agenda.pop_front();
    for (const auto& [source, is_guess] : sources[vertex]) {
      const std::uint32_t offer = guesses[vertex] + (is_guess ? 1 : 0);
      if (offer >= guesses[source]) continue;
      guesses[source] = offer;
      is_guess ? agenda.push_back(source) : agenda.push_front(source);
    }
  }
  for (std::size_t i = 0; i < vertices_.size(); ++i) {
    const auto is_worse = [&](Vertex to, bool is_guess) {
      return std::uint64_t{guesses[index(to)]} + (is_guess ? 1 : 0) != guesses[i];
    };
    std::erase_if(vertices_[i].arcs,
                  [&](const Arc& arc) { return is_worse(arc.to, arc.is_guess); });
    std::erase_if(vertices_[i].links, [&](Vertex to) { return is_worse(to, false); });
  }
  return guesses.front() != kNoPath;
}

// A vertex that only links to others is left out, so that more subsets are equal.
DivisionGraph::Subset DivisionGraph::closure(Subset vertices) {
  boost::unordered_flat_set<Vertex> seen;
  Subset kept;
  while (!vertices.empty()) {
    const Vertex vertex = vertices.back();
    vertices.pop_back();
    tick();
    if (!seen.insert(vertex).second) continue;
    if (at(vertex).is_final || !at(vertex).arcs.empty()) kept.push_back(vertex);
    vertices.insert(vertices.end(), at(vertex).links.begin(), at(vertex).links.end());
  }
  std::ranges::sort(kept);
  return kept;
}

// Position 0 is the start and 1 the end. Where the vertices of a subset lie after different numbers
// of characters, it takes the least, which never falls along a path.
std::vector<Token> DivisionGraph::determinize(std::vector<std::uint32_t>& characters) {
  std::vector<Subset> subsets{closure({Vertex::start}), {}};
  boost::unordered_flat_map<Subset, std::uint32_t, boost::hash<Subset>> numbers;
  characters.assign(2, 0);
  std::vector<Token> tokens;
  const auto add = [&](const Arc& arc, std::uint32_t start, std::uint32_t end) {
    Token& token = tokens.emplace_back(token_for(arc));
    token.start = start;
    token.end = end;
    check_token_count(tokens.size());
  };
  for (std::uint32_t from = 0; from < subsets.size(); ++from) {
    std::map<std::uint32_t, std::pair<Arc, Subset>> by_word;
    for (const Vertex vertex : subsets[from]) {
      for (const Arc& arc : at(vertex).arcs)
        by_word.try_emplace(arc.word, arc, Subset()).first->second.second.push_back(arc.to);
    }
    for (auto& [word, move] : by_word) {
      Subset next = closure(std::move(move.second));
      const auto is_final = [&](Vertex vertex) { return at(vertex).is_final; };
      if (const auto last = std::ranges::find_if(next, is_final); last != next.end()) {
        characters[1] = std::max(characters[1], at(*last).characters);
        add(move.first, from, 1);
      }
      std::erase_if(next, [&](Vertex vertex) { return at(vertex).arcs.empty(); });
      if (next.empty()) continue;
      const auto [entry, is_new] = numbers.try_emplace(next, subsets.size());
      add(move.first, from, entry->second);
      if (!is_new) continue;
      const auto characters_of = [&](Vertex vertex) { return at(vertex).characters; };
      characters.push_back(characters_of(std::ranges::min(next, {}, characters_of)));
      subsets.push_back(std::move(next));
    }
  }
  return tokens;
}

std::vector<Token> DivisionGraph::lattice() {
  if (!keep_best_paths()) return {};
  std::vector<std::uint32_t> characters;
  std::vector<Token> tokens = determinize(characters);
  put_in_order(tokens, characters);
  return tokens;
}

std::vector<Token> DivisionGraph::furthest_path() const {
  struct Visit {
    Vertex vertex;
    std::size_t previous;
    const Arc* arc;  // Null after a link.
  };
  std::vector<Visit> visits{{Vertex::start, 0, nullptr}};
  boost::unordered_flat_set<Vertex> seen{Vertex::start};
  std::size_t best = 0;
  const auto merit = [&](std::size_t visit) {
    const VertexData& vertex = at(visits[visit].vertex);
    return std::pair(vertex.characters > 0 && !vertex.is_tentative, vertex.characters);
  };
  for (std::size_t i = 0; i < visits.size(); ++i) {
    const VertexData& here = at(visits[i].vertex);
    if (visits[i].arc != nullptr && merit(i) > merit(best)) best = i;
    for (const Vertex to : here.links) {
      if (seen.insert(to).second) visits.push_back({to, i, nullptr});
    }
    for (const Arc& arc : here.arcs) {
      if (seen.insert(arc.to).second) visits.push_back({arc.to, i, &arc});
    }
  }
  std::vector<Token> path;
  for (; best != 0; best = visits[best].previous) {
    const auto& [vertex, previous, arc] = visits[best];
    if (arc == nullptr) continue;
    path.push_back(token_for(*arc));
    path.back().characters = {at(visits[previous].vertex).characters, at(vertex).characters};
  }
  std::ranges::reverse(path);
  return path;
}

}  // namespace concord::detail
