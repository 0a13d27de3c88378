// A tree as the counts see it: each phrase is a category and a head word.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "concord/tree.hpp"

namespace concord::detail {

/// The name of a word that a rule has among other daughters.
inline constexpr std::string_view kBareWord = "-";

struct HeadedPhrase {
  std::string name;  // Of its category, with no spaces and no #.
  std::string head;  // An entry of several tokens has spaces.
  std::vector<HeadedPhrase>
      daughters;  // An entry has none. Nor has an empty phrase, which has no head.
  std::size_t head_daughter = 0;
  Term category;  // As its own rule made it, if it was parsed.

  /// Calls `visit(phrase)` for this one and all below it, from left to right.
  template <typename Visit>
  void for_each(const Visit& visit) const {
    visit(*this);
    for (const HeadedPhrase& daughter : daughters) daughter.for_each(visit);
  }

  std::vector<std::string> tokens() const;
};

/// `tokens` stand in the place of the tree's own. Without marks, the first daughter is the head.
HeadedPhrase headed_phrase(const Tree& tree, const std::vector<std::string>& tokens);

}  // namespace concord::detail
