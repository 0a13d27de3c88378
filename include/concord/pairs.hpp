// Minimal pairs: a sentence that parses, and the same with one word changed so that a feature
// clashes and it does not.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "concord/parser.hpp"

namespace concord {

struct PairOptions {
  /// Both ends are included.
  struct Range {
    std::size_t min = 0;
    std::size_t max = SIZE_MAX;
  };

  /// A name such as `agr`, the end of a path such as `subj:agr`, or the number of an argument. If
  /// it is empty, any feature will do.
  std::string feature;

  /// The changed word must be one of these words, or have one of these categories or marks.
  std::vector<std::string> change;

  /// Each of these must occur: the name of a category, a category with features, or a mark.
  std::vector<std::string> constructions;
  /// The same, but between the changed word and its cue.
  std::vector<std::string> across;

  /// How many words lie between those two, how many of them are nouns, and how many of the nouns
  /// differ from the cue in the feature.
  Range distance;
  Range nouns;
  Range attractors;

  /// What counts as a noun, if the categories' names and tags do not show it.
  std::vector<std::string> noun_categories;

  /// A category that some of these words have takes only them and their forms.
  std::vector<std::string> words;

  std::uint64_t seed = 0;

  /// Of generated sentences. The greatest is by default 12, and more as the ranges need.
  std::size_t min_length = 1;
  std::optional<std::size_t> max_length;

  /// The timeout is for each parse.
  ParseOptions limits;
};

struct MinimalPair {
  /// The word that the wrong one disagrees with, and what lies between the two.
  struct Cue {
    std::string word;
    std::size_t position = 0;
    std::size_t distance = 0;
    std::size_t nouns = 0;
    std::size_t attractors = 0;
  };

  std::size_t number = 0;  ///< From 0, among those of its maker.
  std::string good;
  std::string bad;
  std::string feature;
  std::string category;  ///< The name of the changed word's.

  std::string good_word;
  std::string bad_word;
  std::size_t position = 0;  ///< Among the sentence's words and punctuation, from 0.
  Characters characters;     ///< Of the good word. The bad one begins at the same place.

  /// Nothing if a rule itself asks for the value, as for the case of a subject.
  std::optional<Cue> cue;
};

/// It gives no pair twice, and the same options and calls give the same pairs. It belongs to one
/// thread. Its methods throw LimitError as Parser does.
class PairMaker {
 public:
  /// Throws Error for a feature, a construction or a word that the grammar lacks.
  explicit PairMaker(Grammar grammar, PairOptions options = {});
  PairMaker(PairMaker&&) noexcept;
  PairMaker& operator=(PairMaker&&) noexcept;
  ~PairMaker();

  /// From a new random sentence. Nothing once thousands in a row have given no pair, which does not
  /// prove that there is none.
  std::optional<MinimalPair> next();

  /// At most so many, each with a different word changed. None if the sentence has no parse.
  std::vector<MinimalPair> pairs_of(std::string_view sentence, std::size_t most = 1);

 private:
  class State;
  std::unique_ptr<State> state_;
};

/// One object on one line, with BLiMP's fields and then Concord's own.
std::string to_json(const MinimalPair& pair);

/// These have no final newline. A cell that a spreadsheet would take for a formula gets a `'`.
std::string to_csv(const MinimalPair& pair);
std::string pair_csv_header();

}  // namespace concord
