// Rectangles of terminal text, measured in columns, from which drawings are put together.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "render/outline.hpp"

namespace concord::detail {

/// Text that may have colours in it, and the columns that it takes.
struct Run {
  std::string text;
  std::size_t width = 0;

  Run& operator+=(const Run& other);
  /// Adds spaces up to a width.
  Run& pad_to(std::size_t columns);
};

using Block = std::vector<Run>;

std::size_t width_of(const Block& block);

/// Puts `right` beside `left`, with their first lines level.
void append_beside(Block& left, const Block& right);

enum class Ink { plain, name, word, feature, tag, line };

class Pen {
 public:
  explicit Pen(bool colour) : colour_(colour) {}

  Run operator()(std::string_view text, Ink ink = Ink::plain) const;

 private:
  bool colour_;
};

/// The tree with a node a line, each followed by its body. Indentation stops growing when it would
/// take half the width, and from there on depth is given as a number.
std::string draw_indented(const Outline& outline, const std::vector<Block>& bodies,
                          const RenderOptions& options);

/// A line with the tree's probability, if the options ask for it.
std::string probability_line(const Tree& tree, const RenderOptions& options);

}  // namespace concord::detail
