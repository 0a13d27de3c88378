// Trees and matrices as SVG.
#include <cmath>

#include <fmt/core.h>

#include "render/category.hpp"
#include "render/outline.hpp"
#include "render/script.hpp"
#include "render/svg_panel.hpp"
#include "text/unicode.hpp"

namespace concord {
namespace detail {
namespace {

constexpr Typeface kNameFace{16, R"( font-weight="bold" fill="#1f3a5f")", 1.08};
constexpr Typeface kValueFace{12, ""};
constexpr Typeface kTypeFace{12, R"( font-style="italic")"};
constexpr Typeface kTagFace{10, R"( fill="#a8431d")"};

constexpr double kBranchHeight = 26;

Panel tag_panel(std::size_t tag) {
  const Panel number = text_panel(std::to_string(tag), kTagFace, true);
  const double width = std::round(number.width + 6);
  Panel panel{width + 1, kRowHeight,
              fmt::format(R"(<rect x="0.5" y="2" width="{}" height="12" fill="#fdf3ec" )"
                          R"(stroke="#a8431d" stroke-width="0.8"/>)",
                          width)};
  panel.put(number, (panel.width - number.width) / 2, 0);
  return panel;
}

// Side by side, each centred on the tallest.
Panel abreast(const std::vector<Panel>& parts) {
  if (parts.size() == 1) return parts[0];
  Panel panel;
  for (const Panel& part : parts) panel.height = std::max(panel.height, part.height);
  for (const Panel& part : parts)
    panel.put(part, panel.width > 0 ? panel.width + 3 : 0, (panel.height - part.height) / 2);
  return panel;
}

Panel shape_panel(const Shape& shape);

Panel matrix_panel(const Shape& matrix) {
  constexpr double kInset = 6;
  double column = 0;
  for (const Shape& part : matrix.parts)
    column = std::max(column, text_width(part.feature, kFeatureFace));
  Panel panel{kInset, 3};
  if (!matrix.type.empty()) panel.put(text_panel(matrix.type, kTypeFace), kInset, panel.height);
  for (const Shape& part : matrix.parts) {
    const Panel value = shape_panel(part);
    const double y = panel.height;
    panel.put(text_panel(part.feature, kFeatureFace), kInset, y + (value.height - kRowHeight) / 2);
    panel.put(value, kInset + column + 7, y);
  }
  panel.width += kInset;
  panel.height = std::max(panel.height + 3, kRowHeight);
  panel.markup += fmt::format(
      R"(<path d="M4.5 1.5h-4v{0:.1f}h4M{1:.1f} 1.5h4v{0:.1f}h-4" fill="none" stroke="#39424e"/>)",
      panel.height - 3, panel.width - 4.5);
  return panel;
}

Panel shape_panel(const Shape& shape) {
  std::vector<Panel> parts;
  const auto add_text = [&](const std::string& text) {
    if (!text.empty()) parts.push_back(text_panel(trim(text), kValueFace));
  };
  if (shape.tag != 0) parts.push_back(tag_panel(shape.tag));
  add_text(shape.text == "-" ? "−" : shape.text);
  if (shape.form == Shape::Form::matrix) {
    parts.push_back(matrix_panel(shape));
  } else {
    for (const Shape& part : shape.parts) {
      parts.push_back(shape_panel(part));
      add_text(&part == &shape.parts.back() ? shape.closer : shape.separator);
    }
  }
  return abreast(parts);
}

Panel node_panel(const OutlineNode& node, bool is_mirrored) {
  Panel name = text_panel(
      node.name, node.daughters.empty() ? face_of_word(node.name, is_mirrored) : kNameFace, true);
  if (!node.body) return name;
  const Panel body = shape_panel(*node.body);
  Panel panel{std::max(name.width, body.width)};
  panel.put(name, (panel.width - name.width) / 2, 0);
  panel.put(body, (panel.width - body.width) / 2, name.height);
  return panel;
}

Panel tree_panel(const Tree& tree, const RenderOptions& options) {
  const Outline outline = outline_of(tree, brief_options(tree, options), Sharing::tagged);
  const bool is_mirrored = runs_right_to_left(outline);
  std::vector<Panel> labels;
  std::vector<std::size_t> widths;
  for (const OutlineNode& node : outline) {
    labels.push_back(node_panel(node, is_mirrored));
    widths.push_back(static_cast<std::size_t>(std::ceil(labels.back().width)) + 1);
  }
  const Columns columns = place_columns(outline, widths, 18);
  const auto x_of = [&](std::size_t node) {
    const std::size_t centre = columns.centres[node];
    return static_cast<double>(is_mirrored ? columns.width - centre : centre);
  };

  Panel panel;
  if (options.probability)
    panel.put(text_panel("probability " + probability_text(tree.log_probability()), kFeatureFace),
              0, 0);
  std::vector<double> tops{panel.height};
  for (std::size_t i = 1; i < outline.size(); ++i) {
    const std::size_t mother = outline[i].mother;
    // Branches that spread widely also drop further, so that they do not lie flat.
    const double spread = std::abs(x_of(mother) - x_of(outline[mother].daughters[0]));
    tops.push_back(tops[mother] + labels[mother].height + kBranchHeight +
                   std::min(spread / 8, 50.0));
  }
  const double word_line = std::ranges::max(tops);
  std::string branches;
  std::string leaders;
  for (std::size_t i = 0; i < outline.size(); ++i) {
    const std::size_t mother = outline[i].mother;
    const bool is_leaf = outline[i].daughters.empty();
    panel.put(labels[i], x_of(i) - labels[i].width / 2, is_leaf ? word_line : tops[i]);
    panel.markup += '\n';
    if (i == 0) continue;
    const double start = tops[mother] + labels[mother].height + 3;
    const bool is_lone_leaf = is_leaf && outline[mother].daughters.size() == 1;
    if (!is_lone_leaf)
      branches += fmt::format("M{} {:.1f}L{} {:.1f}\n", x_of(mother), start, x_of(i), tops[i]);
    if (is_leaf)
      leaders +=
          fmt::format("M{} {:.1f}V{:.1f}\n", x_of(i), is_lone_leaf ? start : tops[i], word_line);
  }
  panel.markup +=
      fmt::format(R"(<g fill="none" stroke="#7b8694" stroke-width="1.2" stroke-linecap="round">)"
                  R"(<path d="{}"/><path d="{}" stroke-dasharray="1 4"/></g>)",
                  branches, leaders);
  return panel;
}

}  // namespace
}  // namespace detail

std::string to_svg(std::span<const Tree> trees, const RenderOptions& options) {
  detail::Panel page;
  for (const Tree& tree : trees) page.put_below(detail::tree_panel(tree, options));
  return detail::svg_document(page);
}

std::string to_svg(const Tree& tree, const RenderOptions& options) {
  return to_svg(std::span(&tree, 1), options);
}

std::string to_svg(const Term& term, const RenderOptions& options) {
  return detail::svg_document(detail::shape_panel(detail::shape_of(term, options)));
}

}  // namespace concord
