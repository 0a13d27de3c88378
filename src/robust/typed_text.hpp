// Text as people type it: without capitals or apostrophes, or with words cut as a corpus cuts them.
//
// No language's habits are listed here. Each change is tried, and kept if the grammar knows the
// word.
#pragma once

#include <span>
#include <vector>

#include "lexicon/lexicon.hpp"

namespace concord::detail {

/// A lattice of a chain's tokens and of the other ways to read them. Those have the text as it was
/// typed, and the lower a weight the less likely they are.
std::vector<Token> with_respellings(std::span<const Token> chain, Lexicon& lexicon);

}  // namespace concord::detail
