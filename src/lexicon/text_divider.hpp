// Reads text for a grammar that has morphemes, a transducer or no spaces.
//
// The tokenizer splits it as it splits any text, taking a piece for known if that can be divided.
// Each piece then gives a lattice of morphemes, and those are laid end to end.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <boost/unordered/unordered_map.hpp>

#include "lexicon/sentence.hpp"
#include "morphology/divider.hpp"

namespace concord::detail {

/// Belongs to the lexicon's thread.
class TextDivider {
 public:
  explicit TextDivider(Lexicon& lexicon, UnknownStems stems = UnknownStems::refused);

  /// These take decoded text, and leave the wording's own `text` unset.
  Wording read(const std::string& text, SentenceEnds ends = {});
  Wording read_words(std::string_view text, std::span<const std::string> words);

  /// The morphemes that reach furthest into a word, in whichever letter case.
  std::vector<Token> beginning_of(const std::string& word) const;

  /// Words that can be divided, and that differ from this one in a few letters.
  std::vector<std::string> near_words(const std::string& word);

 private:
  const std::vector<Token>& lattice_of(std::string_view spelling);
  KnowsWord knower();
  std::string with_last_marks_apart(const std::string& text);
  Wording join(std::string_view text, std::span<const Token> pieces);
  std::size_t phrase_length(std::span<const Token> pieces) const;
  std::vector<Token> lattice_of(std::span<const Token> pieces);
  std::vector<Token> lattice_of_unknown(const std::string& piece);
  std::vector<Token> known_and_unknown_parts(const std::string& piece) const;

  const Orthography& orthography_;
  UnknownStems stems_;
  Divider divider_;
  boost::unordered_map<std::string, std::vector<Token>> lattices_;
};

}  // namespace concord::detail
