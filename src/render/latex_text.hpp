// Any text, made safe for LaTeX.
#pragma once

#include <set>
#include <string>
#include <string_view>

namespace concord::detail {

/// Serves one document, whose preamble depends on the characters that it has.
class LatexText {
 public:
  /// For text mode.
  std::string escaped(std::string_view text);

  /// The lines that choose fonts for all that has been escaped. They need the package `iftex`.
  std::string font_setup() const;

 private:
  std::string escaped(char32_t code);

  std::set<char32_t> rare_characters_;
};

}  // namespace concord::detail
