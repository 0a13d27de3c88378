// Trees for LaTeX's forest package. An environment uses no macro of ours, so it can be pasted into
// a paper that loads forest and amsmath.
#include <fmt/core.h>

#include "render/category.hpp"
#include "render/latex_text.hpp"
#include "render/outline.hpp"
#include "render/script.hpp"

namespace concord {
namespace detail {
namespace {

class LatexWriter {
 public:
  void add(const Tree& tree, const RenderOptions& options) {
    constexpr std::size_t kDeepestIndent = 20;
    const Outline outline = outline_of(tree, brief_options(tree, options), Sharing::tagged);
    body_ +=
        "\\begin{forest}\n"
        "for tree={align=center, parent anchor=south, child anchor=north, fit=band";
    body_ += runs_right_to_left(outline) ? ", reversed}" : "}";
    for (std::size_t i = 0; i < outline.size(); ++i) {
      const OutlineNode& node = outline[i];
      body_ += '\n' + std::string(2 * std::min(node.depth, kDeepestIndent), ' ');
      // A word with sisters branches off level with them and then drops, so as not to cross them.
      const bool has_elbow = node.daughters.empty() && outline[node.mother].daughters.size() > 1;
      body_ += has_elbow ? "[, coordinate [{" : "[{";
      if (i == 0 && options.probability)
        body_ +=
            "{\\footnotesize probability " + probability_text(tree.log_probability()) + "}\\\\";
      write_label(node);
      body_ += node.daughters.empty() ? "}, tier=word" : "}";
      const std::size_t next_depth = i + 1 < outline.size() ? outline[i + 1].depth : 0;
      body_.append(node.depth + (has_elbow ? 2 : 1) - next_depth, ']');
    }
    body_ += "\n\\end{forest}\n";
  }

  std::string document() const {
    return "\\documentclass[border=8pt, multi=forest]{standalone}\n"
           "\\usepackage{amsmath, forest, iftex}\n" +
           text_.font_setup() + "\\begin{document}\n" + (body_.empty() ? "No parse.\n" : body_) +
           "\\end{document}\n";
  }

 private:
  void write_label(const OutlineNode& node) {
    if (node.role == OutlineNode::Role::gap) {
      body_ += "$\\varepsilon$";
      return;
    }
    const char* const word_style = has_italics(node.name) ? "textit" : "textup";
    write_text(node.role == OutlineNode::Role::word ? word_style : "textbf", node.name);
    if (!node.body) return;
    body_ += "\\\\{\\footnotesize\\def\\arraystretch{1.15}$";
    write_shape(*node.body);
    body_ += "$}";
  }

  void write_shape(const Shape& shape) {
    if (shape.tag != 0)
      body_ += fmt::format("{{\\fboxsep=1.5pt\\fbox{{\\scriptsize {}}}}}\\,", shape.tag);
    write_text("text", shape.text == "-" ? "–" : shape.text);
    if (shape.form != Shape::Form::matrix) {
      for (const Shape& part : shape.parts) {
        write_shape(part);
        write_text("text", &part == &shape.parts.back() ? shape.closer : shape.separator);
      }
      return;
    }
    body_ += R"(\left[\begin{array}{@{}l@{\enspace}l@{}})";
    if (!shape.type.empty())
      body_ += fmt::format(R"(\multicolumn{{2}}{{@{{}}l@{{}}}}{{\textit{{{}}}}}\\)",
                           text_.escaped(shape.type));
    for (const Shape& part : shape.parts) {
      if (&part != shape.parts.data()) body_ += "\\\\";
      write_text("textsc", part.feature);
      body_ += " & ";
      write_shape(part);
    }
    body_ += "\\end{array}\\right]";
  }

  void write_text(std::string_view command, std::string_view text) {
    if (!text.empty()) body_ += fmt::format("\\{}{{{}}}", command, text_.escaped(text));
  }

  std::string body_;
  LatexText text_;
};

}  // namespace
}  // namespace detail

std::string to_latex(std::span<const Tree> trees, const RenderOptions& options) {
  detail::LatexWriter writer;
  for (const Tree& tree : trees) writer.add(tree, options);
  return writer.document();
}

std::string to_latex(const Tree& tree, const RenderOptions& options) {
  return to_latex(std::span(&tree, 1), options);
}

}  // namespace concord
