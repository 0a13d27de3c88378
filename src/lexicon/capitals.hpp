// Capitals that only begin a sentence within the sentence, as in: He said, "Buy it."
#pragma once

#include <span>

#include "lexicon/lexicon.hpp"

namespace concord::detail {

/// Tries in lower case too each word that follows a mark for which the grammar has a fact
/// `opens_sentence(Mark)`, perhaps with other punctuation between them.
void try_lower_case_after_marks(std::span<Token> tokens, Lexicon& lexicon);

}  // namespace concord::detail
