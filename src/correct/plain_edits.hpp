// The edits that any grammar gets, and their wording.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "correct/edit.hpp"
#include "correct/word_families.hpp"

namespace concord::detail {

inline constexpr std::string_view kWrongForm = "form";
inline constexpr std::string_view kMisspelling = "spelling";
inline constexpr std::string_view kMissingWord = "missing_word";
inline constexpr std::string_view kExtraWord = "extra_word";
inline constexpr std::string_view kWrongWord = "wrong_word";
inline constexpr std::string_view kWrongOrder = "word_order";
inline constexpr std::string_view kMissingCapital = "capital";  // Only if a grammar lists it.

std::vector<MistakeKind> plain_kinds();

/// The words with spaces between them, within quotation marks.
std::string in_quotes(const std::vector<std::string>& words);

/// `rivals` are the words that could have been changed instead, so that they disagree with these.
std::string plain_message(const Edit& edit, TypedWords words,
                          std::span<const std::uint32_t> rivals);

/// The edits of one of the plain kinds, other than misspellings.
std::vector<Edit> plain_edits(const WordFamilies& families, Lexicon& lexicon, TypedWords words,
                              const MistakeKind& kind);

}  // namespace concord::detail
