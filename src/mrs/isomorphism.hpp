// Compares meanings as graphs, by colour refinement with backtracking (McKay and Piperno 2014).
//
// Each relation and constraint is a fact: a text, and the variables that it holds of. A variable's
// colour sums up the facts around it, and that nearly always leaves it one possible partner.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "concord/mrs.hpp"

namespace concord::detail {

class MrsGraph {
 public:
  explicit MrsGraph(const Mrs& mrs);

  /// Isomorphic graphs have the same.
  std::uint64_t fingerprint() const { return fingerprint_; }

  /// Throws LimitError if both are so regular that the search does not end.
  bool is_isomorphic_to(const MrsGraph& other) const;

  /// Each fact as words that name no variable, such as `_dog_n`, `ARG0` and `NUM: sg`. In order.
  std::vector<std::vector<std::string>> outline() const;

 private:
  struct Fact {
    std::vector<std::string> words;
    std::vector<std::size_t> variables;

    friend auto operator<=>(const Fact&, const Fact&) = default;
  };
  using Colours = std::vector<std::uint64_t>;  // By variable.

  class Search;

  /// Until it tells no more variables apart. Returns the work that it took.
  std::size_t refine(Colours& colours) const;

  std::vector<Fact> facts_;            // In order.
  std::vector<std::uint64_t> hashes_;  // Of each fact's words.
  Colours colours_;
  std::uint64_t fingerprint_ = 0;
};

}  // namespace concord::detail
