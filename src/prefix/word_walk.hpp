// The written words that can come next in a prefix chart, put together from morphemes.
//
// A beginning is followed only while the chart expects its morphemes and the speller can write
// them. One that is no word yet is followed at once, and else the shorter come first, so that words
// turn up early however many stems there are. It belongs to the table's thread.
#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "morphology/speller.hpp"
#include "prefix/prefix_chart.hpp"
#include "prefix/vocabulary.hpp"

namespace concord::detail {

class WordWalk {
 public:
  using Morphemes = std::span<const Word* const>;

  struct Bounds {
    std::u32string letters;  // Small ones, that each word must begin with.
    std::size_t max_length;  // In morphemes.
    std::size_t max_steps;
    /// Whether a morpheme may follow some others. If it is not set, any may.
    std::function<bool(Morphemes, const std::string&)> admits;
  };

  /// It is called with the word's morphemes read into the chart, and returns whether to go on.
  using Visit = std::function<bool(Morphemes, const std::vector<std::string>& spellings)>;

  /// `listed` are the grammar's own morphemes. All that it is given must outlive it.
  WordWalk(const Orthography& orthography, PrefixChart& chart, Vocabulary& vocabulary,
           std::span<const Word> listed, Watch& watch);

  /// Returns whether it has visited every word. It leaves the chart as it was.
  bool run(const Bounds& bounds, const Visit& visit);

 private:
  struct Beginning {
    std::vector<const Word*> morphemes;
    Speller::Draft draft;
  };

  void move_chart_to(Morphemes morphemes);
  std::vector<const Word*> candidates_after(const Beginning& beginning, const Bounds& bounds);
  std::vector<Beginning> extensions_of(const Beginning& beginning, const Bounds& bounds);

  const Orthography& orthography_;
  Speller speller_;
  PrefixChart& chart_;
  Vocabulary& vocabulary_;
  Watch& watch_;
  std::vector<const Word*> tied_;    // The listed morphemes that are tied to the one before.
  std::vector<const Word*> untied_;  // The others.
  std::map<std::string, Word> from_analysers_;
  std::vector<const Word*> in_chart_;
};

}  // namespace concord::detail
