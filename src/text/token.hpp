// A word or a morpheme of a sentence, between two of its positions.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "concord/tree.hpp"

namespace concord::detail {

/// What ties a morpheme to the one before it in a word, as a gloss would write it.
enum class Joint : char { none = 0, affix = '-', clitic = '=', tag = '.' };

struct Token {
  std::string text;                    // As it was written, or of a morpheme as it is listed.
  std::vector<std::string> spellings;  // What to look up: the known ones, or else just `text`.
  bool known = false;
  std::uint32_t start = 0;
  std::uint32_t end = 0;

  // These are set only where text is divided, or a lattice is given.
  Joint joint = Joint::none;
  Characters characters;
  double weight = 1;
};

}  // namespace concord::detail
