#include "text/spelling.hpp"

#include <algorithm>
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

}  // namespace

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
  constexpr std::size_t kLongestWord = 100;
  if (word.size() > kLongestWord) return {};
  const std::size_t tolerance = std::min<std::size_t>(word.size() / 3, 2);
  std::set<std::pair<std::size_t, std::string_view>> near;
  const std::uint32_t bits = letter_bits(word);
  constexpr int kMaxChangedLetters = 4;
  for (const std::string_view candidate : candidates) {
    const auto [shorter, longer] = std::minmax({word.size(), candidate.size()});
    if (candidate == word || longer - shorter > tolerance + 1) continue;
    if (std::popcount(bits ^ letter_bits(candidate)) > kMaxChangedLetters) continue;
    const std::size_t distance = edit_distance(word, candidate);
    if (distance <= tolerance) near.emplace(distance, candidate);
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
