// What the end of a stem must look like for a spelling rule to apply.
//
// A pattern is a row of letters and named classes of letters, each perhaps followed by `*`, `+` or
// `?`. It may open with `^`, the start of the stem. Matching runs backwards over sets of positions,
// so it costs the pattern's length times the stem's and never backtracks.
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
  /// The pattern that every stem ends in.
  LetterPattern() = default;

  /// Throws Error if the pattern is malformed or names a class that is not there.
  LetterPattern(std::string_view pattern, const LetterClasses& classes);

  bool ends(std::string_view stem) const;

 private:
  struct Step {
    std::u32string letters;
    bool optional = false;
    bool repeats = false;
  };

  std::vector<Step> steps_;  // The last letter first.
  bool anchored_ = false;
};

/// The bytes of the last character; empty if the text is.
std::string_view last_character(std::string_view text);

}  // namespace concord::detail
