// Glossed words in aligned lines, for a terminal and for LaTeX.
#include <algorithm>
#include <cctype>

#include "concord/gloss.hpp"
#include "render/latex_text.hpp"
#include "text/unicode.hpp"

namespace concord {
namespace detail {
namespace {

using GlossTier = std::string GlossedWord::*;

// The written words have a line only if they differ from their morphemes.
std::vector<GlossTier> tiers_for(std::span<const GlossedWord> words) {
  const auto is_as_written = [](const GlossedWord& word) { return word.written == word.morphemes; };
  if (std::ranges::all_of(words, is_as_written))
    return {&GlossedWord::morphemes, &GlossedWord::gloss};
  return {&GlossedWord::written, &GlossedWord::morphemes, &GlossedWord::gloss};
}

// A label in capitals, such as PL or 1SG, is set in small capitals.
std::string latex_gloss(std::string_view gloss, LatexText& text) {
  std::string result;
  while (!gloss.empty()) {
    const std::size_t size = std::max<std::size_t>(gloss.find_first_of("-=.:[]()"), 1);
    const std::string_view label = gloss.substr(0, size);
    const auto is_capital = [](unsigned char byte) { return std::isupper(byte) != 0; };
    const auto is_small = [](unsigned char byte) {
      return std::islower(byte) != 0 || byte >= 0x80;
    };
    const bool is_grammatical = label != "I" && std::ranges::any_of(label, is_capital) &&
                                std::ranges::none_of(label, is_small);
    result +=
        is_grammatical ? "\\textsc{" + text.escaped(lower_case(label)) + '}' : text.escaped(label);
    gloss.remove_prefix(label.size());
  }
  return result;
}

}  // namespace
}  // namespace detail

std::string to_gloss(const Tree& tree, const RenderOptions& options) {
  constexpr std::size_t kGap = 2;
  const std::vector<GlossedWord> words = glossed_words(tree);
  const std::vector<detail::GlossTier> tiers = detail::tiers_for(words);
  std::string text;
  if (options.probability) text = "probability " + probability_text(tree.log_probability()) + '\n';
  std::vector<std::string> lines(tiers.size());
  std::size_t used = 0;
  const auto flush = [&] {
    for (std::string& line : lines) {
      text += line.erase(line.find_last_not_of(' ') + 1) + '\n';
      line.clear();
    }
    used = 0;
  };
  for (const GlossedWord& word : words) {
    std::vector<std::string> cells;
    std::size_t width = 0;
    for (const detail::GlossTier tier : tiers)
      width =
          std::max(width, detail::display_width(cells.emplace_back(detail::printable(word.*tier))));
    if (used > 0 && used + width > options.width) {
      flush();
      text += '\n';
    }
    for (std::size_t i = 0; i < tiers.size(); ++i)
      lines[i].append(cells[i]).append(width + kGap - detail::display_width(cells[i]), ' ');
    used += width + kGap;
  }
  flush();
  return text;
}

std::string to_gloss_latex(std::span<const Tree> trees) {
  detail::LatexText text;
  std::string body;
  for (const Tree& tree : trees) {
    const std::vector<GlossedWord> words = glossed_words(tree);
    const std::vector<detail::GlossTier> tiers = detail::tiers_for(words);
    body += tiers.size() == 2 ? "\\ex\n\\gll\n" : "\\ex\n\\glll\n";
    for (const detail::GlossTier tier : tiers) {
      for (const GlossedWord& word : words) {
        const bool is_gloss = tier == &GlossedWord::gloss;
        body += " {" +
                (is_gloss ? detail::latex_gloss(word.gloss, text) : text.escaped(word.*tier)) + '}';
      }
      body += " \\\\\n";
    }
  }
  return "\\documentclass{article}\n\\usepackage{amsmath, iftex}\n" + text.font_setup() +
         "\\usepackage{gb4e}\n\\noautomath\n\\begin{document}\n" +
         (body.empty() ? "No parse.\n" : "\\begin{exe}\n" + body + "\\end{exe}\n") +
         "\\end{document}\n";
}

}  // namespace concord
