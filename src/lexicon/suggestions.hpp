// What an unknown word may have been meant to be.
//
// The grammar's written words are compared with it one by one. WordNet's forms are too many for
// that, so there the word is changed by one edit in every way, and the results are looked up.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "lexicon/lexicon.hpp"

namespace concord::detail {

/// At most three words that the lexicon knows, the likeliest first.
std::vector<std::string> suggest_words(const GrammarModel& model, Lexicon& lexicon,
                                       std::string_view word);

}  // namespace concord::detail
