// The best reading of a lattice of edits, as one tree or as pieces.
//
// Its score is that of its trees under the trained weights, if there are any, less the costs of its
// edits, of its pieces and of the words that are in none.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "correct/edit_lattice.hpp"
#include "forest/forest_data.hpp"

namespace concord::detail {

struct PieceCosts {
  std::vector<TermId> categories;  // In the grammar's store.
  std::vector<double> of_category;
  double of_word = 0.5;
};

struct Analysis {
  struct Leaf {
    std::uint32_t word;
    std::string spelling;
    const Edit* edit;  // If this is the first of its new words.
  };
  struct Arc {
    Leaf dependent;
    std::string relation;
    Leaf head;
  };
  /// Its bounds count typed words.
  struct Phrase {
    RuleId rule;
    std::uint32_t start;
    std::uint32_t end;

    friend auto operator<=>(const Phrase&, const Phrase&) = default;
  };

  double score = 0;
  bool is_whole = false;
  bool opens_with_sentence = is_whole;  // Its first piece is of the start category.
  std::vector<const Edit*> edits;
  std::vector<Arc> arcs;
  std::vector<Phrase> phrases;
};

/// These give nothing if the forest is too large to rank. The first does if it is empty too.
std::optional<Analysis> best_whole(const ForestData& forest, const EditLattice& lattice);
std::optional<Analysis> best_pieces(const ForestData& forest, const EditLattice& lattice,
                                    TypedWords words, const PieceCosts& costs);

}  // namespace concord::detail
