// How a TDL grammar splits a sentence: with its REPP tokenizer, or else at spaces.
#pragma once

#include <string_view>
#include <vector>

#include "lexicon/lexicon.hpp"

namespace concord::detail {

/// A tokenizer may change the text, so the tokens that it gives have their characters.
std::vector<Token> split_tdl_sentence(std::string_view text, Lexicon& lexicon);

}  // namespace concord::detail
