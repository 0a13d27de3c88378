// Interlinear glosses, after the Leipzig glossing rules.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "concord/render.hpp"

namespace concord {

struct GlossedWord {
  std::string written;    ///< "evlerde"
  std::string morphemes;  ///< "ev-lAr-DA"
  std::string gloss;      ///< "house-PL-LOC"
};

/// Each morpheme has the `gloss` feature of its entry. Failing that, an affix has the name of its
/// category, and a stem or a tag stands for itself. The gloss of an empty phrase is added to the
/// word before it, as in "house[NOM]".
std::vector<GlossedWord> glossed_words(const Tree& tree);

/// The same as one, with spaces between its words.
GlossedWord gloss_of_whole(const Tree& tree);

/// Lines in which the words are aligned, broken to the width of the options.
std::string to_gloss(const Tree& tree, const RenderOptions& options = {});

/// A LaTeX document, with a numbered example of the package `gb4e` for each tree.
std::string to_gloss_latex(std::span<const Tree> trees);

}  // namespace concord
