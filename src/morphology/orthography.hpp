// How a grammar's words are written down, where that is not simply with a space between each two.
//
// A written word is a run of morphemes. Their bodies, with a `-` or `=` at each joint, are its
// lexical string, which the spelling rules turn into letters. Or it is what an analyser writes for
// some lemmas and tags. divider.hpp goes from the letters to the morphemes, and speller.hpp back.
//
// Once its grammar has loaded it never changes, and is safe to share between threads.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "morphology/morphemes.hpp"
#include "morphology/transducer.hpp"

namespace concord::detail {

struct Orthography {
  bool has_morphemes = false;
  bool is_unspaced = false;
  std::optional<Transducer> spelling;
  std::vector<Transducer> analysers;

  /// All that may be words of the grammar: those of its rules, and the atoms of its clauses.
  MorphemeIndex listed;
  /// Whether clauses may accept further words, which only asking them can tell.
  bool has_unlisted_words = false;
  /// The small letters of written words, for suggestions.
  std::u32string alphabet;

  /// The spelling rules, or ones that change nothing.
  const Transducer& rules() const { return spelling ? *spelling : unchanged(); }
  static const Transducer& unchanged();

  /// Whether all that an arc of the rules writes is the mark of a joint, which is then dropped. A
  /// hyphen within a morpheme stays.
  bool leaves_mark(const Transducer::Arc& arc, bool reads_joint) const;

  MorphemeForm form_of(std::string_view word) const {
    return has_morphemes ? MorphemeForm::of(word) : MorphemeForm{.body = word};
  }
  MorphemeIndex::Morpheme entry_for(std::string_view word) const;

  /// Whether it is a tag of some analyser.
  bool is_tag(std::string_view word) const;
  /// Whether it can never be a word by itself.
  bool is_bound(std::string_view word) const { return !form_of(word).is_free() || is_tag(word); }
};

}  // namespace concord::detail
