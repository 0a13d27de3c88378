#include "text/spelling.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>
#include <set>
#include <utility>

#include <boost/container/small_vector.hpp>

#include "concord/text.hpp"
#include "text/unicode.hpp"

namespace concord {
namespace detail {

namespace {

// Suggestions compare a word with every name of a grammar, so nothing here may allocate.
template <typename T>
using WordSized = boost::container::small_vector<T, 96>;

WordSized<char32_t> folded(std::string_view text) {
  WordSized<char32_t> codes;
  while (!text.empty()) {
    const Character character = first_character(text);
    codes.push_back(lower_case(character.code));
    text.remove_prefix(character.size);
  }
  return codes;
}

bool begins_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U; }

std::string without_marks(std::string_view name) {
  constexpr std::string_view kSigns = "+-";
  name.remove_prefix(std::min(name.find_first_not_of(kSigns), name.size()));
  std::string letters(name.substr(0, name.find_last_not_of(kSigns) + 1));
  std::erase_if(letters, [](char byte) { return byte >= '0' && byte <= '9'; });
  return letters;
}

bool are_neighbouring_keys(char32_t a, char32_t b) {
  // Each row of the keyboard lies half a key to the right of the one above.
  constexpr std::u32string_view kKeys = U"qwertyuiop asdfghjkl  zxcvbnm";
  constexpr std::size_t kRow = 11;
  const auto [first, second] = std::minmax({kKeys.find(a), kKeys.find(b)});
  const std::size_t gap = second - first;
  return second != std::u32string_view::npos && (gap == 1 || gap == kRow - 1 || gap == kRow);
}

// Nothing is known here of letters beyond ASCII, so any of them may be confused with another.
bool sound_alike(char32_t a, char32_t b) {
  constexpr std::array<std::u32string_view, 4> kAlike{U"aeiouy", U"ckq", U"csz", U"-_ "};
  constexpr char32_t kLastAscii = 0x7F;
  return std::max(a, b) > kLastAscii ||
         std::ranges::any_of(kAlike, [&](std::u32string_view letters) {
           return letters.find(a) != letters.npos && letters.find(b) != letters.npos;
         });
}

}  // namespace

bool differ_only_in_marks(std::string_view a, std::string_view b) {
  return a != b && without_marks(a) == without_marks(b);
}

bool is_likely_slip(std::string_view a, std::string_view b) {
  constexpr std::size_t kMinForWrongKey = 4;
  constexpr std::size_t kMinForWrongSound = 5;
  if (differ_only_in_marks(a, b) || edit_distance(a, b) != 1) return false;
  WordSized<char32_t> shorter = folded(a);
  WordSized<char32_t> longer = folded(b);
  if (shorter.size() > longer.size()) shorter.swap(longer);
  if (std::ranges::is_permutation(shorter, longer)) return true;
  const auto [in_shorter, in_longer] = std::ranges::mismatch(shorter, longer);
  // A first letter is seldom mistyped, and often tells two names apart, as in obj and iobj.
  if (in_shorter == shorter.begin()) return false;
  if (shorter.size() < longer.size()) return shorter.size() > 1;
  return (shorter.size() >= kMinForWrongKey && are_neighbouring_keys(*in_shorter, *in_longer)) ||
         (shorter.size() >= kMinForWrongSound && sound_alike(*in_shorter, *in_longer));
}

std::uint32_t letter_bits(std::string_view word) {
  std::uint32_t bits = 0;
  for (const char byte : word) bits |= 1U << (static_cast<unsigned char>(byte) % 32U);
  return bits;
}

std::size_t edit_distance(std::string_view a, std::string_view b) {
  const WordSized<char32_t> from = folded(a);
  const WordSized<char32_t> to = folded(b);
  WordSized<std::size_t> cells(3 * (to.size() + 1));
  std::span row(cells.data(), to.size() + 1);
  std::span above(row.data() + row.size(), row.size());
  std::span two_above(above.data() + row.size(), row.size());
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 1; i <= from.size(); ++i) {
    std::swap(two_above, above);
    std::swap(above, row);
    row[0] = i;
    for (std::size_t j = 1; j <= to.size(); ++j) {
      const std::size_t substitution = above[j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1);
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, substitution});
      if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1]) {
        row[j] = std::min(row[j], two_above[j - 2] + 1);
      }
    }
  }
  return row.back();
}

std::vector<std::string> near_spellings(std::string_view word,
                                        std::span<const std::string_view> candidates,
                                        std::size_t count) {
  constexpr std::size_t kMaxWordBytes = 100;
  constexpr std::size_t kLettersPerEdit = 3;
  constexpr std::size_t kMaxEdits = 2;
  if (word.size() > kMaxWordBytes) return {};
  const auto letters = static_cast<std::size_t>(std::ranges::count_if(word, begins_character));
  const std::size_t tolerance = std::min(letters / kLettersPerEdit, kMaxEdits);
  const std::size_t max_extra_bytes = std::min(word.size() / kLettersPerEdit, kMaxEdits) + 1;
  std::set<std::pair<std::size_t, std::string_view>> near;
  const std::uint32_t bits = letter_bits(word);
  constexpr int kMaxChangedLetters = 4;
  for (const std::string_view candidate : candidates) {
    const auto [shorter, longer] = std::minmax({word.size(), candidate.size()});
    if (candidate == word || longer - shorter > max_extra_bytes) continue;
    if (std::popcount(bits ^ letter_bits(candidate)) > kMaxChangedLetters) continue;
    const std::size_t distance = edit_distance(word, candidate);
    if (distance > tolerance) continue;
    // One of a series, such as x18, is no guide to what another, such as x28, should have been.
    if (word.size() == candidate.size() && differ_only_in_marks(word, candidate)) continue;
    near.emplace(distance, candidate);
  }
  std::vector<std::string> result;
  for (const auto& [distance, candidate] : near) {
    if (result.size() < count) result.emplace_back(candidate);
  }
  return result;
}

std::string did_you_mean(std::string_view word, std::span<const std::string_view> candidates) {
  const std::vector<std::string> near = near_spellings(word, candidates, 1);
  return near.empty() ? "" : "did you mean " + near.front() + "?";
}

}  // namespace detail

std::string did_you_mean(std::string_view word, const std::vector<std::string>& candidates) {
  return detail::did_you_mean(word,
                              std::vector<std::string_view>(candidates.begin(), candidates.end()));
}

}  // namespace concord
