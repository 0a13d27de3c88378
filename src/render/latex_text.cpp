#include "render/latex_text.hpp"

#include <cstdint>

#include <fmt/core.h>

#include "text/unicode.hpp"

namespace concord::detail {

std::string LatexText::escaped(std::string_view text) {
  std::string result;
  for (const char32_t code : to_utf32(text)) result += escaped(code);
  return result;
}

std::string LatexText::escaped(char32_t code) {
  constexpr std::pair<char32_t, const char*> kCommands[] = {
      {U'\\', "\\textbackslash{}"},
      {U'~', "\\textasciitilde{}"},
      {U'^', "\\textasciicircum{}"},
      {U'<', "\\textless{}"},
      {U'>', "\\textgreater{}"},
      {U'|', "\\textbar{}"},
      {U'"', "\\textquotedbl{}"},
      {U'\'', "\\textquotesingle{}"},
      {U'`', "\\textasciigrave{}"},
      {U'⟨', "$\\langle$"},
      {U'⟩', "$\\rangle$"},
      {U'→', "$\\rightarrow$"},
      {U'•', "$\\bullet$"},
      {U'…', "\\dots{}"},
      // These would join with a neighbour: -- is a dash.
      {U'-', "-{}"},
      {U',', ",{}"}};
  for (const auto& [special, command] : kCommands) {
    if (code == special) return command;
  }
  if (code < 0x20 || code == 0x7F) return fmt::format("(U+{:04X})", static_cast<unsigned>(code));
  if (code >= 0x80) rare_characters_.insert(code);
  const bool takes_backslash = std::u32string_view(U"#$%&_{}").find(code) != std::string::npos;
  return (takes_backslash ? "\\" : "") + to_utf8({&code, 1});
}

std::string LatexText::font_setup() const {
  std::string text =
      "\\ifPDFTeX\n"
      "  \\usepackage[T1]{fontenc}\n"
      "  \\IfFileExists{lmodern.sty}{\\usepackage{lmodern}}{}\n";
  if (!rare_characters_.empty())
    text += "  % pdfLaTeX shows a character that it lacks by its number.\n";
  for (const char32_t code : rare_characters_) {
    text += fmt::format(
        "  \\ifcsname u8:\\detokenize{{{0}}}\\endcsname\\else"
        "\\DeclareUnicodeCharacter{{{1:04X}}}{{(U+{1:04X})}}\\fi\n",
        to_utf8({&code, 1}), static_cast<std::uint32_t>(code));
  }
  return text + "\\fi\n";
}

}  // namespace concord::detail
