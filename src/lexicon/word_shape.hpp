// What can be told of a word from its characters alone.
//
// None of the tests accepts punctuation at either end or a clitic, because the tokenizer leaves
// whole any piece that a grammar knows.
#pragma once

#include <string>
#include <string_view>

namespace concord::detail {

/// A capital and then letters, with hyphens inside, or an apostrophe as in O'Brien.
bool is_capitalised(std::string_view word);

/// Letters and digits, with at least one hyphen, and each hyphen between two of them.
bool is_hyphenated(std::string_view word);

/// Digits, with commas or a point between them.
bool is_numeral(std::string_view word);

/// The word with A for each run of capitals, a for each run of other letters, and 9 for each digit.
std::string shape_of(std::string_view word);

}  // namespace concord::detail
