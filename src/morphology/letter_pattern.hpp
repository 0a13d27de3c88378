// What one end of a stem must look like for a spelling rule to apply.
//
// A pattern is a row of letters and named classes of letters, each perhaps followed by `*`, `+` or
// `?`. It may reach to the other end of the stem, which is `^` or `$`. Matching runs inwards over
// sets of positions, so it costs the pattern's length times the stem's and never backtracks.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace concord::detail {

/// The letters that each class name, one character, stands for.
using LetterClasses = std::map<char32_t, std::u32string>;

class LetterPattern {
 public:
  enum class Side { beginning, ending };

  /// The pattern that every stem matches.
  LetterPattern() = default;

  /// Throws Error if the pattern is malformed or names a class that is not there.
  LetterPattern(std::string_view pattern, const LetterClasses& classes, Side side);

  bool matches(std::string_view stem) const;

 private:
  struct Step {
    std::u32string letters;
    bool optional = false;
    bool repeats = false;
  };

  std::vector<Step> steps_;  // The outermost letter first.
  Side side_ = Side::ending;
  bool anchored_ = false;
};

/// Throws Error if letters that a rule seeks hold a sign of regular expressions, or one that parts
/// words. No stem has these, so the rule would never apply.
void refuse_signs(std::string_view letters);

/// The bytes of the last character; empty if the text is.
std::string_view last_character(std::string_view text);

}  // namespace concord::detail
