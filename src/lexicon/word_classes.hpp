// Classes that stand in for the words that a grammar lacks.
//
// A class is a terminal such as `<unknown lower -ing>`: a shape, and perhaps a suffix. Its space
// keeps it apart from every real word. A grammar takes part by having the widest class, kAnyWord.
// Saved grammars depend on these spellings and on which words have which shape.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "text/tokenizer.hpp"

namespace concord::detail {

inline constexpr std::string_view kAnyWord = "<unknown word>";
inline constexpr std::size_t kLongestClassSuffix = 3;

/// The word's classes by the length of their suffixes, from none upwards. All lie within kAnyWord.
std::vector<std::string> word_classes(std::string_view word, bool begins_sentence);

/// The one with the longest suffix among those that are known, or else kAnyWord.
std::string narrowest_class(std::string_view word, bool begins_sentence, const KnowsWord& knows);

/// If the grammar has classes, parts a known sign or clitic from a word that it lacks, as in "$37"
/// and "Quux's". The tokenizer cuts only where it knows both parts.
void split_unknown_words(std::vector<Token>& tokens, const KnowsWord& knows);

/// If the grammar has classes, gives each token that it lacks the narrowest of them that fits.
void assign_word_classes(std::span<Token> tokens, const KnowsWord& knows);

inline bool is_word_class(std::string_view word) { return word.starts_with("<unknown "); }

}  // namespace concord::detail
