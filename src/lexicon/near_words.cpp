// Suggestions for a word that cannot be divided. A slip lies near the place where division stops,
// so a letter is changed there, and the words that then get further are changed again.
#include <algorithm>
#include <map>

#include "lexicon/text_divider.hpp"
#include "text/respelling.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

constexpr std::size_t kMaxSlips = 3;
constexpr std::size_t kMaxNearWords = 3;
constexpr std::size_t kShortestNearWord = 3;
constexpr std::size_t kLongestNearWord = 60;
constexpr std::size_t kLettersBeforeStop = 2;
constexpr std::size_t kLettersAfterStop = 8;

enum class Slip : std::uint8_t { wrong_letter, missing_letter, extra_letter };

std::vector<std::u32string> mendings(const std::u32string& word, std::size_t stop, Slip slip,
                                     std::u32string_view alphabet) {
  std::vector<std::u32string> words;
  const std::size_t end = std::min(stop + kLettersAfterStop, word.size());
  for (std::size_t at = stop - std::min(stop, kLettersBeforeStop); at < end; ++at) {
    if (slip == Slip::extra_letter) {
      words.push_back(std::u32string(word).erase(at, 1));
      continue;
    }
    for (const char32_t letter : alphabet)
      words.push_back(
          std::u32string(word).replace(at, slip == Slip::wrong_letter ? 1 : 0, 1, letter));
  }
  return words;
}

}  // namespace

std::vector<std::string> TextDivider::near_words(const std::string& word) {
  const auto letters_left = [&](const std::u32string& letters) {
    const std::vector<Token> path = divider_.beginning_of(to_utf8(letters));
    return letters.size() - (path.empty() ? 0 : path.back().characters.end);
  };
  std::u32string letters = to_utf32(word_in_lower_case(word));
  std::vector<std::string> found;
  if (letters.size() < kShortestNearWord) return found;
  for (std::size_t slips = 0; slips < kMaxSlips && letters.size() <= kLongestNearWord; ++slips) {
    const std::size_t left = letters_left(letters);
    std::pair<std::size_t, std::u32string> best{left, {}};
    for (const Slip slip : {Slip::wrong_letter, Slip::missing_letter, Slip::extra_letter}) {
      for (const std::u32string& each :
           mendings(letters, letters.size() - left, slip, orthography_.alphabet)) {
        const std::size_t now_left = letters_left(each);
        if (slip == Slip::wrong_letter && now_left < best.first) best = {now_left, each};
        const std::string text = to_utf8(each);
        const bool is_new = text != word && std::ranges::find(found, text) == found.end();
        if (now_left == 0 && is_new && !lattice_of(text).empty()) found.push_back(text);
        if (found.size() == kMaxNearWords) return found;
      }
      if (!found.empty()) return found;
    }
    // Without a stem to go by, a few changes would make any word into another.
    if (best.second.empty() || left == letters.size()) break;
    letters = std::move(best.second);
  }
  return found;
}

}  // namespace concord::detail
