#include "text/respelling.hpp"

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "text/unicode.hpp"

namespace concord::detail {
namespace {

constexpr std::u32string_view kSingleQuotes = U"'‘’‚ʼ";
constexpr std::u32string_view kDoubleQuotes = U"“”„";

// Capitals that may also stand for these small letters: in German, in Armenian, and where a dot
// stays on the i, as in Lithuanian.
constexpr auto kSpecialCapitals =
    std::to_array<std::pair<std::u32string_view, std::u32string_view>>({{U"SS", U"ß"},
                                                                        {U"ԵՒ", U"և"},
                                                                        {U"ԵՎ", U"և"},
                                                                        {U"İ", U"i\u0307"},
                                                                        {U"Ì", U"i\u0307\u0300"},
                                                                        {U"Í", U"i\u0307\u0301"},
                                                                        {U"Ĩ", U"i\u0307\u0303"}});
constexpr std::size_t kMaxSpecialReadings = 16;

constexpr std::u32string_view kGreekVowels = U"ΑΕΗΙΟΥΩΪΫ";
constexpr std::u32string_view kStressedVowels = U"άέήίόύώΐΰ";

// It has a letter for each of the word's. `small_i` is what I stands for.
std::u32string small_letters(std::u32string_view word, char32_t small_i = U'i') {
  std::u32string small;
  for (std::size_t i = 0; i < word.size(); ++i) {
    const auto has_letter = [&](std::size_t at) {
      return at < word.size() && is_letter_or_digit(word[at]);
    };
    const bool is_final_sigma = word[i] == U'Σ' && i > 0 && has_letter(i - 1) && !has_letter(i + 1);
    small += is_final_sigma ? U'ς' : word[i] == U'I' ? small_i : lower_case(word[i]);
  }
  return small;
}

// In Turkish and its kin, I is the capital of the dotless ı. A grammar that takes the word with
// quite another letter there goes by its shape, which is no sign that it is of such a language.
std::optional<std::string> known_dotless(std::u32string_view word, const KnowsWord& knows) {
  if (word.find(U'I') == std::u32string_view::npos) return std::nullopt;
  std::string dotless = to_utf8(small_letters(word, U'ı'));
  if (!knows(dotless) || knows(to_utf8(small_letters(word, U'ɨ')))) return std::nullopt;
  return dotless;
}

// From the end, so that a change of length moves no letter that is still to come.
void add_special_readings(std::u32string_view word, std::vector<std::u32string>& readings) {
  for (std::size_t end = word.size(); end > 0 && readings.size() < kMaxSpecialReadings; --end) {
    for (const auto& [capitals, small] : kSpecialCapitals) {
      if (!word.substr(0, end).ends_with(capitals)) continue;
      for (std::u32string reading : std::vector(readings)) {
        readings.push_back(reading.replace(end - capitals.size(), capitals.size(), small));
      }
    }
  }
}

// Greek capitals leave out the stress mark, and then need a diaeresis on a vowel that follows it.
void add_stressed_readings(std::u32string_view word, std::vector<std::u32string>& readings) {
  for (std::size_t i = 0; i < word.size(); ++i) {
    const std::size_t vowel = kGreekVowels.find(word[i]);
    if (vowel == std::u32string_view::npos) continue;
    std::u32string& reading = readings.emplace_back(small_letters(word));
    reading[i] = kStressedVowels[vowel];
    if (word.substr(i + 1).starts_with(U'Ϊ')) reading[i + 1] = U'ι';
    if (word.substr(i + 1).starts_with(U'Ϋ')) reading[i + 1] = U'υ';
  }
}

std::string with_plain_quotes(std::string_view word) {
  std::u32string plain = to_utf32(word);
  for (char32_t& code : plain) {
    if (is_single_quote(code)) code = U'\'';
    if (kDoubleQuotes.find(code) != std::u32string::npos) code = U'"';
  }
  return to_utf8(plain);
}

}  // namespace

bool is_single_quote(char32_t code) { return kSingleQuotes.find(code) != std::u32string::npos; }

std::string word_in_lower_case(std::string_view word) {
  return to_utf8(small_letters(to_utf32(word)));
}

std::optional<std::string> known_lower_case(std::string_view word, const KnowsWord& knows) {
  const std::string letter_by_letter = lower_case(word);
  if (letter_by_letter == word) return std::nullopt;
  const std::u32string letters = to_utf32(word);
  if (std::optional<std::string> dotless = known_dotless(letters, knows)) return dotless;
  std::vector readings{small_letters(letters)};
  add_special_readings(letters, readings);
  add_stressed_readings(letters, readings);
  for (const std::u32string& reading : readings) {
    if (std::string text = to_utf8(reading); knows(text)) return text;
  }
  return knows(letter_by_letter) ? std::optional(letter_by_letter) : std::nullopt;
}

std::optional<std::string> known_spelling(std::string_view word, const KnowsWord& knows) {
  if (knows(word)) return std::string(word);
  const std::string plain = with_plain_quotes(word);
  if (plain != word && knows(plain)) return plain;
  std::optional<std::string> lower = known_lower_case(word, knows);
  if (!lower && plain != word) lower = known_lower_case(plain, knows);
  if (lower) return lower;
  std::u32string visible = to_utf32(word);
  const bool has_invisible = std::erase_if(visible, is_invisible) > 0;
  return has_invisible && !visible.empty() ? known_spelling(to_utf8(visible), knows) : std::nullopt;
}

}  // namespace concord::detail
