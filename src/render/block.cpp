#include "render/block.hpp"

#include <array>

#include <fmt/core.h>

#include "text/unicode.hpp"

namespace concord::detail {

Run& Run::operator+=(const Run& other) {
  text += other.text;
  width += other.width;
  return *this;
}

Run& Run::pad_to(std::size_t columns) {
  return columns > width ? *this += {std::string(columns - width, ' '), columns - width} : *this;
}

std::size_t width_of(const Block& block) {
  return block.empty() ? 0 : std::ranges::max_element(block, {}, &Run::width)->width;
}

void append_beside(Block& left, const Block& right) {
  const std::size_t width = width_of(left);
  left.resize(std::max(left.size(), right.size()));
  for (std::size_t i = 0; i < right.size(); ++i) left[i].pad_to(width) += right[i];
}

Run Pen::operator()(std::string_view text, Ink ink) const {
  constexpr std::array kCodes{"", "1", "32", "36", "35", "2"};
  if (!colour_ || ink == Ink::plain || text.empty())
    return {std::string(text), display_width(text)};
  return {fmt::format("\033[{}m{}\033[0m", kCodes.at(static_cast<std::size_t>(ink)), text),
          display_width(text)};
}

std::string draw_indented(const Outline& outline, const std::vector<Block>& bodies,
                          const RenderOptions& options) {
  using Role = OutlineNode::Role;
  const std::size_t deepest = std::clamp<std::size_t>(options.width / 6, 1, 40);
  const Pen pen(options.colour);
  const auto leaf = [&](const OutlineNode& node) {
    return pen(node.role == Role::word ? '"' + node.name + '"' : node.name, Ink::word);
  };
  const auto has_lone_leaf = [&](const OutlineNode& node) {
    return node.daughters.size() == 1 && outline[node.daughters[0]].role != Role::phrase;
  };
  std::string text;
  std::vector<std::string> margins(deepest + 1);  // What is to the left of a node, by its depth.
  for (std::size_t i = 0; i < outline.size(); ++i) {
    const OutlineNode& node = outline[i];
    if (i > 0 && has_lone_leaf(outline[node.mother])) continue;
    std::string branch;
    if (node.depth > deepest) {
      branch = margins[deepest] + fmt::format("({}) ", node.depth);
    } else if (i > 0) {
      const bool is_last = outline[node.mother].daughters.back() == i;
      branch = margins[node.depth - 1] + (is_last ? "└─ " : "├─ ");
      margins[node.depth] = margins[node.depth - 1] + (is_last ? "   " : "│  ");
    }
    Block block{pen(branch, Ink::line)};
    block[0] += node.role == Role::phrase ? pen(node.name, Ink::name) : leaf(node);
    if (has_lone_leaf(node)) (block[0] += pen(" ")) += leaf(outline[node.daughters[0]]);
    if (!bodies[i].empty()) {
      const bool has_stem = !has_lone_leaf(node) && node.depth < deepest;
      const std::string margin = margins[std::min(node.depth, deepest)] + (has_stem ? "│" : "");
      block[0] += pen(" ");
      block.resize(bodies[i].size(), pen(margin, Ink::line));
      append_beside(block, bodies[i]);
    }
    for (const Run& line : block) text += line.text + '\n';
  }
  return text;
}

std::string probability_line(const Tree& tree, const RenderOptions& options) {
  return options.probability ? "probability " + probability_text(tree.log_probability()) + '\n'
                             : "";
}

}  // namespace concord::detail
