#include "morphology/letter_pattern.hpp"

#include <algorithm>
#include <cstdint>

#include <fmt/core.h>

#include "concord/error.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

// A bit stands for each step, and one more for the end of the pattern.
constexpr std::size_t kMaxSteps = 63;

}  // namespace

std::string_view last_character(std::string_view text) {
  std::size_t start = text.size();
  while (start > 0 && (static_cast<unsigned char>(text[--start]) & 0xC0U) == 0x80U) {
  }
  return text.substr(start);
}

LetterPattern::LetterPattern(std::string_view pattern, const LetterClasses& classes)
    : anchored_(pattern.starts_with('^')) {
  for (const char32_t code : to_utf32(pattern.substr(anchored_ ? 1 : 0))) {
    if (code == U'*' || code == U'+' || code == U'?') {
      if (steps_.empty()) throw Error(fmt::format("nothing stands before the mark in {}", pattern));
      steps_.back().optional = code != U'+';
      steps_.back().repeats = code != U'?';
    } else if (const auto named = classes.find(code); named != classes.end()) {
      steps_.push_back({named->second});
    } else if (is_upper(code)) {
      throw Error(fmt::format("no class of letters is called {}", to_utf8({&code, 1})));
    } else {
      steps_.push_back({{code}});
    }
  }
  if (steps_.size() > kMaxSteps) {
    throw Error(fmt::format("a pattern may have at most {} letters", kMaxSteps));
  }
  std::ranges::reverse(steps_);
}

bool LetterPattern::ends(std::string_view stem) const {
  const auto bit = [](std::size_t step) { return std::uint64_t{1} << step; };
  for (std::uint64_t reached = bit(0); reached != 0;) {
    const std::string_view last = last_character(stem);
    const char32_t code = last.empty() ? U'\0' : first_character(last).code;
    std::uint64_t next = 0;
    for (std::size_t i = 0; i < steps_.size(); ++i) {
      if ((reached & bit(i)) == 0) continue;
      if (steps_[i].optional) reached |= bit(i + 1);
      if (steps_[i].letters.find(code) == std::u32string::npos) continue;
      next |= bit(i + 1) | (steps_[i].repeats ? bit(i) : 0);
    }
    if ((reached & bit(steps_.size())) != 0 && (!anchored_ || stem.empty())) return true;
    if (stem.empty()) break;
    stem.remove_suffix(last.size());
    reached = next;
  }
  return false;
}

}  // namespace concord::detail
