// A tree in the terminal, as linguists draw it: the top at the top, and the sentence on one line.
//
// Unless the caller chooses features, the shape of the tree matters more than they do. They are
// shown if every category is small and the tree still fits, and otherwise only names are.
#include "render/block.hpp"
#include "render/category.hpp"

namespace concord {
namespace detail {
namespace {

constexpr std::size_t kMaxFeatureLines = 5;
constexpr std::size_t kWidestFeatureLine = 40;

// Writes a category as lines such as `agr:num:sg` or `AGR.NUM=sg`. Unbound features are left out.
class PathLister {
 public:
  PathLister(Notation notation, const Pen& pen) : is_gulp_(notation == Notation::gulp), pen_(pen) {}

  Block lines(const OutlineNode& node) const {
    std::vector<std::string> texts;
    if (node.body) list(*node.body, "", texts);
    Block block;
    for (const std::string& text : texts) block.push_back(pen_(text, Ink::feature));
    return block;
  }

 private:
  void list(const Shape& shape, const std::string& path, std::vector<std::string>& texts) const {
    const auto with_value = [&](const std::string& value) {
      if (!is_gulp_ && (value == "+" || value == "-")) return value + path;
      return path.empty() ? value : path + (is_gulp_ ? ":" : "=") + value;
    };
    if (shape.form != Shape::Form::matrix) {
      if (shape.text != "_") texts.push_back(with_value(one_line(shape)));
      return;
    }
    // The name of a slash category is in the name of the node.
    if (!shape.text.empty() && path != "*slash*") texts.push_back(with_value(shape.text));
    if (!shape.type.empty()) texts.push_back(with_value(shape.type));
    for (const Shape& part : shape.parts)
      list(part, path.empty() ? part.feature : path + (is_gulp_ ? ":" : ".") + part.feature, texts);
  }

  std::string one_line(const Shape& shape) const {
    std::vector<std::string> texts;
    const bool is_matrix = shape.form == Shape::Form::matrix;
    if (is_matrix) list({.form = shape.form, .parts = shape.parts}, "", texts);
    if (!is_matrix) {
      for (const Shape& part : shape.parts) texts.push_back(one_line(part));
    }
    std::string line = shape.text + shape.type + (is_matrix ? "[" : "");
    for (std::size_t i = 0; i < texts.size(); ++i)
      line += (i == 0 ? "" : is_matrix ? " " : shape.separator) + texts[i];
    return line + (is_matrix ? "]" : shape.closer);
  }

  bool is_gulp_;
  Pen pen_;
};

class TopDownDrawer {
 public:
  TopDownDrawer(const Outline& outline, const std::vector<Block>& bodies, const Pen& pen)
      : outline_(outline), pen_(pen) {
    std::vector<std::size_t> widths;
    for (std::size_t i = 0; i < outline.size(); ++i) {
      Block& label = labels_.emplace_back(bodies[i]);
      const bool is_phrase = outline[i].role == OutlineNode::Role::phrase;
      label.insert(label.begin(), pen(outline[i].name, is_phrase ? Ink::name : Ink::word));
      widths.push_back(width_of(label));
    }
    columns_ = place_columns(outline, widths, 2);
  }

  std::size_t width() const { return columns_.width; }

  // Nodes are met from left to right, so each line only ever grows at its end.
  std::string draw() {
    std::vector<std::size_t> tops(outline_.size());
    for (std::size_t i = 1; i < outline_.size(); ++i)
      tops[i] = tops[outline_[i].mother] + labels_[outline_[i].mother].size() + 1;
    lines_.resize(std::ranges::max(tops) + 1);
    for (std::size_t i = 0; i < outline_.size(); ++i) {
      std::size_t y = tops[i];
      const bool is_leaf = outline_[i].daughters.empty();
      while (is_leaf && y + 1 < lines_.size()) centre(y++, i, pen_("│", Ink::line));
      for (const Run& line : labels_[i]) centre(y++, i, line);
      if (is_leaf) continue;
      lines_[y].pad_to(columns_.centres[outline_[i].daughters[0]]) += pen_(fork(i), Ink::line);
    }
    std::string text;
    for (const Run& line : lines_) text += line.text + '\n';
    return text;
  }

 private:
  void centre(std::size_t y, std::size_t node, const Run& run) {
    lines_[y].pad_to(columns_.centres[node] - (std::max<std::size_t>(run.width, 1) - 1) / 2) += run;
  }

  std::string fork(std::size_t node) const {
    const std::vector<std::size_t>& daughters = outline_[node].daughters;
    if (daughters.size() == 1) return "│";
    std::string text = "┌";
    auto next = daughters.begin() + 1;
    for (std::size_t x = columns_.centres[daughters[0]] + 1; x < columns_.centres[daughters.back()];
         ++x) {
      const bool goes_down = x == columns_.centres[*next];
      const bool goes_up = x == columns_.centres[node];
      text += goes_down ? (goes_up ? "┼" : "┬") : (goes_up ? "┴" : "─");
      if (goes_down) ++next;
    }
    return text + "┐";
  }

  const Outline& outline_;
  Pen pen_;
  std::vector<Block> labels_;
  Columns columns_;
  Block lines_;
};

std::string draw_tree(const Tree& tree, const RenderOptions& options) {
  const Pen pen(options.colour);
  const Outline outline = outline_of(tree, options, Sharing::repeated);
  const PathLister lister(tree.category().notation(), pen);
  std::vector<Block> bodies;
  for (const OutlineNode& node : outline) bodies.push_back(lister.lines(node));
  const bool is_crowded = std::ranges::any_of(bodies, [](const Block& body) {
    return body.size() > kMaxFeatureLines || width_of(body) > kWidestFeatureLine;
  });
  if (options.features || !is_crowded) {
    TopDownDrawer drawer(outline, bodies, pen);
    if (drawer.width() <= options.width) return drawer.draw();
  }
  if (!options.features) {
    bodies.assign(outline.size(), {});
    TopDownDrawer drawer(outline, bodies, pen);
    if (drawer.width() <= options.width) return drawer.draw();
  }
  return draw_indented(outline, bodies, options);
}

}  // namespace
}  // namespace detail

std::string to_drawing(const Tree& tree, const RenderOptions& options) {
  return detail::probability_line(tree, options) +
         detail::draw_tree(tree, detail::brief_options(tree, options));
}

}  // namespace concord
