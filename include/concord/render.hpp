// Trees and terms as text, JSON and pictures. docs/formats.md describes each format.
//
// Nothing here recurses on a tree, and the output is linear in its size. A value too large to write
// out throws LimitError.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "concord/forest.hpp"

namespace concord {

struct Constituent;
struct Guess;

struct RenderOptions {
  /// The paths of each category to show, such as `agr:num`. The empty path is the whole category,
  /// and with no paths only names are shown. If this is not set, all is shown, except that
  /// `to_drawing` and `to_dot` leave out features that would crowd them.
  std::optional<std::vector<std::string>> features;

  /// Whether to give the probability of a tree.
  bool probability = false;

  /// For text that goes to a terminal: the columns that it has, and whether to use ANSI colours.
  std::size_t width = 100;
  bool colour = false;
};

/// One line, such as `(s (np kim) (vp sleeps))`, without a newline.
std::string to_brackets(const Tree& tree, const RenderOptions& options = {});

/// A category as it stands in those brackets.
std::string to_brackets(const Term& category, const RenderOptions& options = {});

/// Six digits of a probability, such as `0.0125`, even if it is too small for a double.
std::string probability_text(double log_probability);

/// Lines that draw the tree from the top down, or indented if it is too wide for that.
std::string to_drawing(const Tree& tree, const RenderOptions& options = {});

/// Lines that draw attribute-value matrices. A shared value is written where it is first met, and
/// has the same tag, such as `[1]`, in every place.
std::string to_avm(const Tree& tree, const RenderOptions& options = {});
std::string to_avm(const Term& term, const RenderOptions& options = {});

/// An SVG document, with matrices and boxed tags. Several trees stand one above another. Here,
/// in LaTeX and in dot, a tree runs from right to left if most of its words do.
std::string to_svg(const Tree& tree, const RenderOptions& options = {});
std::string to_svg(std::span<const Tree> trees, const RenderOptions& options = {});
std::string to_svg(const Term& term, const RenderOptions& options = {});

/// A LaTeX document, with a page and a `forest` environment for each tree.
std::string to_latex(const Tree& tree, const RenderOptions& options = {});
std::string to_latex(std::span<const Tree> trees, const RenderOptions& options = {});

/// The packed forest, for Graphviz. With `probability` it gives the weights of the rules.
std::string to_dot(const Forest& forest, const RenderOptions& options = {});

/// Rows of cells as lines: in aligned columns, or parted by tabs as a spreadsheet reads them.
std::string to_aligned_text(const std::vector<std::vector<std::string>>& rows);
std::string to_tsv(const std::vector<std::vector<std::string>>& rows);

/// One line of JSON, without a newline.
std::string to_json(const Tree& tree, const RenderOptions& options = {});
std::string to_json(const Term& term, const RenderOptions& options = {});
std::string to_json(const Diagnostic& diagnostic);
std::string to_json(const Guess& guess);
std::string to_json(std::string_view text);

/// What to give of a forest's parses.
struct ParseChoice {
  std::size_t max_trees = 10;

  /// If it is not empty, each parse gives the value at this path of its top category, in place of
  /// its tree.
  std::string path;
};

/// The object that `concord parse --format json` prints, but for its `sentence`: the status, the
/// count, the tokens and the first trees.
std::string to_json(const Forest& forest, const RenderOptions& options = {},
                    const ParseChoice& choice = {});

/// The same with the constituents of the forest's sentence in place of its trees.
std::string to_json(const std::vector<Constituent>& constituents, const Forest& forest,
                    const RenderOptions& options = {});

/// A number up to 2^53, which every reader of JSON keeps exact. Beyond that a string, of digits or
/// `inf`.
std::string to_json(const Count& count);

}  // namespace concord
