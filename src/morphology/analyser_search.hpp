// Runs an analyser over a text, and cuts what it writes into morphemes.
//
// Each tag is a morpheme, and so is each run of letters between tags or spaces. A `+` or `#`
// straight after a tag only parts two lemmas, as in Apertium's `de<pr>+el<det>`. Any other `+`
// begins a morpheme, which serves an analyser that spells `+Pl` letter by letter.
#pragma once

#include <map>
#include <string>
#include <tuple>
#include <vector>

#include "morphology/transducer.hpp"
#include "morphology/word_search.hpp"

namespace concord::detail {

/// Whether a symbol of an analysis parts two morphemes, and belongs to neither.
inline bool is_separator(std::string_view symbol, bool follows_tag) {
  return symbol == " " || (follows_tag && (symbol == "+" || symbol == "#"));
}

class AnalyserSearch {
 public:
  AnalyserSearch(const Transducer& analyser, const SearchGround& ground)
      : analyser_(analyser), ground_(ground) {}

  void search_from(DivisionGraph::Vertex vertex, std::uint32_t offset);

  /// Whether some word of the analyser begins with all the rest of the text.
  bool has_reached_end() const { return has_reached_end_; }

 private:
  using Vertex = DivisionGraph::Vertex;

  /// What comes before a morpheme in its word.
  enum class Before : std::uint8_t { nothing, tag, lemma };

  struct Cursor {
    Transducer::Point point;
    std::uint32_t offset;
    Before before;
    std::u32string lemma;  // So far.

    friend auto operator<=>(const Cursor&, const Cursor&) = default;
  };

  void find_morphemes(Vertex vertex, const Cursor& start);
  std::optional<Cursor> read(Vertex vertex, const Cursor& from, const Transducer::Arc& arc);
  Vertex end_lemma(Vertex vertex, const Cursor& cursor);
  Vertex vertex_for(const Cursor& cursor);

  const Transducer& analyser_;
  const SearchGround& ground_;
  std::map<Cursor, Vertex> vertices_;
  std::vector<std::pair<Vertex, Cursor>> agenda_;
  bool has_reached_end_ = false;
};

}  // namespace concord::detail
