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

void refuse_signs(std::string_view letters) {
  const std::size_t at = letters.find_first_of("^$*[](){}|\\-_");
  if (at == std::string_view::npos) return;
  const char sign = letters[at];
  const bool is_of_position = std::string_view("^$*-_").find(sign) != std::string_view::npos;
  throw Error(Diagnostic{
      .message = fmt::format("{} is no letter, so this rule would never apply", sign),
      .suggestion = is_of_position
                        ? "write y > ies for an ending, and ^ki > vi for a beginning"
                        : "name a class with letters V aeiou, and use it in after or before"});
}

LetterPattern::LetterPattern(std::string_view pattern, const LetterClasses& classes, Side side)
    : side_(side),
      anchored_(side == Side::ending ? pattern.starts_with('^') : pattern.ends_with('$')) {
  std::string_view steps = pattern;
  if (anchored_) side == Side::ending ? steps.remove_prefix(1) : steps.remove_suffix(1);
  for (const char32_t code : to_utf32(steps)) {
    if (code == U'*' || code == U'+' || code == U'?') {
      if (steps_.empty()) throw Error(fmt::format("nothing stands before the mark in {}", pattern));
      steps_.back().optional = code != U'+';
      steps_.back().repeats = code != U'?';
    } else if (const auto named = classes.find(code); named != classes.end()) {
      steps_.push_back({named->second});
    } else if (is_upper(code)) {
      throw Error(fmt::format("no class of letters is called {}", to_utf8({&code, 1})));
    } else {
      refuse_signs(to_utf8({&code, 1}));
      steps_.push_back({{code}});
    }
  }
  if (steps_.size() > kMaxSteps) {
    throw Error(fmt::format("a pattern may have at most {} letters", kMaxSteps));
  }
  if (side == Side::ending) std::ranges::reverse(steps_);
}

bool LetterPattern::matches(std::string_view stem) const {
  if (steps_.empty() && !anchored_) return true;
  const auto bit = [](std::size_t step) { return std::uint64_t{1} << step; };
  for (std::uint64_t reached = bit(0); reached != 0;) {
    const std::string_view rest = side_ == Side::ending ? last_character(stem) : stem;
    const Character outer = rest.empty() ? Character{} : first_character(rest);
    std::uint64_t next = 0;
    for (std::size_t i = 0; i < steps_.size(); ++i) {
      if ((reached & bit(i)) == 0) continue;
      if (steps_[i].optional) reached |= bit(i + 1);
      if (steps_[i].letters.find(outer.code) == std::u32string::npos) continue;
      next |= bit(i + 1) | (steps_[i].repeats ? bit(i) : 0);
    }
    if ((reached & bit(steps_.size())) != 0 && (!anchored_ || stem.empty())) return true;
    if (stem.empty()) break;
    side_ == Side::ending ? stem.remove_suffix(rest.size()) : stem.remove_prefix(outer.size);
    reached = next;
  }
  return false;
}

}  // namespace concord::detail
