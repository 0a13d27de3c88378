#include "explain/divisions.hpp"

#include <algorithm>

#include "forest/divisions.hpp"
#include "lexicon/text_divider.hpp"
#include "text/unicode.hpp"

namespace concord::detail {

// A stretch ends at a position that no token passes over.
void find_divisions(const ForestData& forest, Explanation& explanation) {
  constexpr std::size_t kMaxDivisions = 10;
  constexpr std::size_t kMaxWays = 6;
  std::vector<Token> tokens;
  for (const std::uint32_t token : tokens_read(forest)) tokens.push_back(forest.tokens[token]);
  for (std::size_t first = 0, next = 0; first < tokens.size(); first = next) {
    std::uint32_t end = tokens[first].end;
    Characters characters = tokens[first].characters;
    for (; next < tokens.size() && tokens[next].start < end; ++next) {
      end = std::max(end, tokens[next].end);
      characters.end = std::max(characters.end, tokens[next].characters.end);
    }
    if (next == first + 1) continue;
    if (explanation.divisions.size() == kMaxDivisions) {
      explanation.complete = false;
      return;
    }
    auto& [written, ways] = explanation.divisions.emplace_back();
    written = forest.text->slice(characters);
    explanation.complete &=
        for_each_path(tokens, tokens[first].start, end, [&, &ways = ways](const TokenPath& path) {
          if (ways.size() == kMaxWays) return false;
          ways.push_back(texts_along(tokens, path));
          return true;
        });
  }
}

void find_beginnings(Lexicon& lexicon, Explanation& explanation) {
  const TextDivider divider(lexicon);
  for (Explanation::UnknownWord& unknown : explanation.unknown_words) {
    const std::vector<Token> path = divider.beginning_of(unknown.word);
    if (path.empty()) continue;
    for (const Token& token : path) unknown.beginning.push_back(token.text);
    const std::u32string word = to_utf32(unknown.word);
    unknown.rest = to_utf8(word.substr(std::min(path.back().characters.end, word.size())));
  }
}

}  // namespace concord::detail
