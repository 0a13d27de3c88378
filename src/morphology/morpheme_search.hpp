// Finds the grammar's own morphemes in a text, through the spelling rules.
//
// The index of morphemes, the rules and the text are walked abreast, so only morphemes that could
// be spelled so are ever looked at, and the time is in proportion to what is found. Which morpheme
// may follow which is left to the grammar.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "morphology/orthography.hpp"
#include "morphology/word_search.hpp"
#include "text/tokenizer.hpp"

namespace concord::detail {

/// How many morphemes in a row may have no letters. Without a limit, a suffix that the rules can
/// delete would divide every word in endlessly many ways.
inline constexpr std::uint32_t kMaxSilentMorphemes = 4;

class MorphemeSearch {
 public:
  enum class Mode : std::uint8_t {
    spelled,
    guessing,   // Any letters may also be a stem that the grammar lacks.
    as_listed,  // The text has each morpheme as the grammar lists it, with its marks.
  };

  MorphemeSearch(const Orthography& orthography, const KnowsWord& knows, const SearchGround& ground,
                 Mode mode);

  void search_from(DivisionGraph::Vertex vertex, std::uint32_t offset);

 private:
  using Vertex = DivisionGraph::Vertex;
  using Morpheme = MorphemeIndex::Morpheme;

  struct Cursor {
    Transducer::Point point;
    std::uint32_t offset;

    friend auto operator<=>(const Cursor&, const Cursor&) = default;
  };
  using Cursors = std::vector<Cursor>;

  /// The place after a morpheme.
  struct Juncture {
    Cursor cursor;
    Joint right;           // What that morpheme asks for.
    std::uint32_t silent;  // How many morphemes before it have no letters.

    friend auto operator<=>(const Juncture&, const Juncture&) = default;
  };

  void continue_from(Vertex vertex, const Juncture& juncture);
  bool end_word(Vertex vertex, Cursors cursors, bool must_end_text);
  void find_morphemes(Vertex vertex, const Juncture& juncture, Joint left, Joint joint,
                      Cursors cursors);
  void walk(MorphemeIndex::Branch root, Cursors cursors,
            const std::function<void(const Morpheme&, const Cursor&)>& found);

  void read_letter(const Cursor& from, const MorphemeIndex::Branch& branch,
                   std::map<char32_t, Cursors>& by_code);
  std::optional<Cursor> after(const Cursor& from, const Transducer::Arc& arc,
                              bool is_joint = false) const;
  void add_insertions(Cursors& cursors, bool is_at_joint);
  Cursors cross_joint(const Cursor& from, Joint joint);
  bool has_mark_at(std::uint32_t offset) const;

  const MorphemeIndex& unlisted_from(std::uint32_t offset);
  void add_unlisted(const std::string& body, MorphemeIndex& index);

  const Orthography& orthography_;
  const Transducer& rules_;
  const KnowsWord& knows_;
  const SearchGround& ground_;
  Mode mode_;
  std::map<Juncture, Vertex> junctures_;
  std::vector<std::pair<Vertex, Juncture>> agenda_;
  std::map<std::uint32_t, MorphemeIndex> unlisted_;  // By offset.
};

}  // namespace concord::detail
