// The phrases that the report of an explanation is made of.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "concord/explain.hpp"

namespace concord::detail::wording {

using TokenSpan = Explanation::Span;

/// "a", "a and b", "a, b and c"
std::string in_series(const std::vector<std::string>& items, std::string_view conjunction);

/// `most` is in characters.
std::string shortened(std::string_view text, std::size_t most);

std::string words_in(TokenSpan span, const std::vector<std::string>& tokens);
std::string joined(const std::vector<std::string>& tokens);
std::string quoted_words(TokenSpan span, const std::vector<std::string>& tokens);

std::string file_and_line(Location location);

bool is_of_signs(const Explanation::Clash& clash);

/// Such as `nom from "she"`.
std::string value_and_origin(const Explanation::Side& side, const Explanation::Clash& clash,
                             const std::vector<std::string>& tokens);

/// Such as `dog_n, lexicon.tdl:3, by the type noun-lex, types.tdl:80`.
std::string definitions_of(const Explanation::Origin& origin);

}  // namespace concord::detail::wording
