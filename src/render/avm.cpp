// Attribute-value matrices in the terminal.
#include <fmt/core.h>

#include "render/block.hpp"

namespace concord {
namespace detail {
namespace {

class MatrixDrawer {
 public:
  explicit MatrixDrawer(const RenderOptions& options)
      : pen_(options.colour), widest_row_(options.width / 2) {}

  Block draw(const Shape& shape) const {
    Block block(1);
    const bool is_reference = shape.form == Shape::Form::text && shape.text.empty();
    if (shape.tag != 0)
      block[0] = pen_(fmt::format("[{}]{}", shape.tag, is_reference ? "" : " "), Ink::tag);
    block[0] += pen_(shape.text, shape.form == Shape::Form::matrix ? Ink::name : Ink::plain);
    if (shape.form == Shape::Form::matrix) append_beside(block, matrix(shape));
    if (shape.form == Shape::Form::row) append_beside(block, row(shape));
    return block;
  }

 private:
  Block matrix(const Shape& shape) const {
    std::size_t column = 0;
    for (const Shape& part : shape.parts) column = std::max(column, pen_(part.feature).width + 1);
    Block rows;
    if (!shape.type.empty()) rows.push_back(pen_(shape.type, Ink::name));
    for (const Shape& part : shape.parts) {
      Block entry{pen_(part.feature, Ink::feature).pad_to(column)};
      append_beside(entry, draw(part));
      rows.insert(rows.end(), entry.begin(), entry.end());
    }
    if (rows.empty()) rows.emplace_back();
    Block block = bracket(rows.size(), "[", "⎡", "⎢", "⎣");
    append_beside(block, rows);
    append_beside(block, bracket(rows.size(), "]", "⎤", "⎥", "⎦"));
    return block;
  }

  Block bracket(std::size_t height, const char* whole, const char* top, const char* middle,
                const char* bottom) const {
    Block block(height, pen_(middle, Ink::line));
    block.back() = pen_(bottom, Ink::line);
    block.front() = pen_(height == 1 ? whole : top, Ink::line);
    return block;
  }

  // The members stand one above another if they would be too wide side by side.
  Block row(const Shape& shape) const {
    std::vector<Block> members;
    std::size_t width = 0;
    for (const Shape& part : shape.parts) {
      Block& member = members.emplace_back(draw(part));
      append_beside(member, {pen_(&part == &shape.parts.back() ? shape.closer : shape.separator)});
      width += width_of(member);
    }
    Block block;
    for (const Block& member : members) {
      if (width <= widest_row_) {
        append_beside(block, member);
      } else {
        block.insert(block.end(), member.begin(), member.end());
      }
    }
    return block;
  }

  Pen pen_;
  std::size_t widest_row_;
};

}  // namespace
}  // namespace detail

std::string to_avm(const Tree& tree, const RenderOptions& options) {
  const detail::Outline outline = detail::outline_of(tree, options, detail::Sharing::tagged);
  const detail::MatrixDrawer drawer(options);
  std::vector<detail::Block> bodies;
  for (const detail::OutlineNode& node : outline)
    bodies.push_back(node.body ? drawer.draw(*node.body) : detail::Block());
  return detail::probability_line(tree, options) + draw_indented(outline, bodies, options);
}

std::string to_avm(const Term& term, const RenderOptions& options) {
  std::string text;
  for (const detail::Run& line :
       detail::MatrixDrawer(options).draw(detail::shape_of(term, options)))
    text += line.text + '\n';
  return text;
}

}  // namespace concord
