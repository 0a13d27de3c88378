// Finds the sentences of running text, guided by the words that a grammar knows.
//
// No language's abbreviations are listed here. Words are looked up only beside a doubtful mark, and
// the time is linear in the length of the text.
#pragma once

#include <string_view>
#include <vector>

#include "text/tokenizer.hpp"

namespace concord::detail {

/// Parts of `text`, in order, with only white space between them.
std::vector<std::u32string_view> find_sentences(std::u32string_view text, const KnowsWord& knows);

}  // namespace concord::detail
