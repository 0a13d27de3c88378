// A sentence and all its edits as one lattice, so that one parse tries them in every combination.
//
// An edit's cost is the weight of its first token. Since no arc may be empty, one that adds or
// drops words takes in a neighbour too.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "correct/word_reader.hpp"

namespace concord::detail {

class EditLattice {
 public:
  enum class Role : std::uint8_t { typed, first_new, later_new };

  /// What a token is a part of.
  struct Source {
    std::uint32_t word = 0;      // The typed word that it is, or that it stands at.
    const Edit* edit = nullptr;  // Of its arc.
    Role role = Role::typed;     // A neighbour that an edit takes in is typed too.
  };

  /// Whether the words as they were typed are a path too, or the edits must be made.
  enum class Choice : std::uint8_t { free, forced };

  /// Edits whose words the grammar lacks are left out. All must outlive the lattice.
  EditLattice(WordReader& reader, TypedWords words, std::span<const Edit* const> edits, Gain gain,
              Choice choice = Choice::free);

  /// Look-up gives a new word only the entries that its kind of edit allows.
  Sentence sentence(Lexicon& lexicon, Unifier& unifier) const;

  const Source& source(std::uint32_t token) const { return sources_[token]; }

  /// How many typed words lie wholly before a position.
  std::uint32_t words_before(std::uint32_t position) const { return words_before_[position]; }

 private:
  struct Step {
    std::vector<Token> tokens;
    Source source;
  };
  struct Arc {
    std::uint32_t from;
    std::uint32_t to;
    std::vector<Step> steps;
    double cost = 0;
  };

  static std::optional<Arc> arc_for(WordReader& reader, TypedWords words, const Edit& edit);
  void lay_out(std::vector<Arc> arcs, std::uint32_t length);

  std::vector<Token> tokens_;
  std::vector<Source> sources_;
  std::vector<std::uint32_t> words_before_;
};

}  // namespace concord::detail
