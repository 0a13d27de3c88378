// What a search for the morphemes of a text has found, as an automaton over morphemes.
//
// Spelling rules and analysers can reach the same morphemes in many ways. The lattice is therefore
// made by the subset construction, so that each division is one path of it and is counted once.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <boost/unordered/unordered_flat_map.hpp>

#include "text/token.hpp"

namespace concord::detail {

class DivisionGraph {
 public:
  enum class Vertex : std::uint32_t { start };

  /// `pulse()` is called now and then, and may throw to stop the work.
  explicit DivisionGraph(std::function<void()> pulse) : pulse_(std::move(pulse)) {}

  /// Call this for each small step of a search. It throws LimitError after too many.
  void tick(std::size_t steps = 1);
  /// Allows the steps that a text of this size may need.
  void allow_for(std::size_t letters);

  /// A vertex after so many characters.
  Vertex add_vertex(std::uint32_t characters);
  void make_final(Vertex vertex) { at(vertex).is_final = true; }
  /// Says that the morpheme before it is spelled so only if certain others follow.
  void make_tentative(Vertex vertex) { at(vertex).is_tentative = true; }

  /// An arc that reads nothing.
  void link(Vertex from, Vertex to) { at(from).links.push_back(to); }
  void add_morpheme(Vertex from, Vertex to, std::string_view word, Joint joint,
                    bool is_guess = false);

  /// The paths from the start to a final vertex that have the fewest guesses. A guess is a token
  /// that is not known. Throws LimitError if there are endlessly many.
  std::vector<Token> lattice();

  /// The fewest morphemes that reach as far as any do, to a vertex that is not tentative if they
  /// can.
  std::vector<Token> furthest_path() const;

 private:
  using Subset = std::vector<Vertex>;

  struct Arc {
    std::uint32_t word;
    Vertex to;
    Joint joint;
    bool is_guess;
  };
  struct VertexData {
    std::uint32_t characters = 0;
    bool is_final = false;
    bool is_tentative = false;
    std::vector<Arc> arcs;
    std::vector<Vertex> links;
  };

  VertexData& at(Vertex vertex) { return vertices_[static_cast<std::size_t>(vertex)]; }
  const VertexData& at(Vertex vertex) const { return vertices_[static_cast<std::size_t>(vertex)]; }

  bool keep_best_paths();
  Subset closure(Subset vertices);
  std::vector<Token> determinize(std::vector<std::uint32_t>& characters);
  Token token_for(const Arc& arc) const;

  std::function<void()> pulse_;
  std::size_t steps_ = 0;
  std::size_t max_steps_ = 20'000'000;
  std::vector<VertexData> vertices_{1};
  std::vector<std::string> words_;
  boost::unordered_flat_map<std::string, std::uint32_t> word_numbers_;
};

}  // namespace concord::detail
