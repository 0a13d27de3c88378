// The words of a pattern, and those that may fill its blanks.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "grammar/model.hpp"
#include "text/token.hpp"

namespace concord::detail {

/// Whether a written word may be several morphemes, or a lemma and tags.
bool has_bound_forms(const GrammarModel& model);

/// Words that the grammar cannot tell apart, so that one of them can be parsed for all.
struct Filler {
  std::vector<std::string> words;
  std::vector<std::vector<Token>> readings;  // Several, or long ones, only if words are divided.
};

/// Nothing stands for a blank.
using Pattern = std::vector<std::optional<Filler>>;

/// Throws Error for a word that the grammar lacks.
Pattern read_pattern(const Grammar& grammar, std::string_view text);

struct Fillers {
  std::vector<Filler> all;
  bool lack_words = false;
};

/// Of the tokens that can be listed, which are morphemes if the grammar has them.
Fillers token_fillers(const Grammar& grammar, std::size_t vocabulary);

/// The same of written words.
Fillers word_fillers(const Grammar& grammar, std::size_t vocabulary);

}  // namespace concord::detail
