// Dependency trees as SVG: the words in a row, with an arrow from each head to its dependents.
#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "concord/dependencies.hpp"
#include "render/script.hpp"
#include "render/svg_panel.hpp"
#include "text/unicode.hpp"

namespace concord {
namespace detail {
namespace {

constexpr Typeface kRelationFace{12, R"( fill="#1f3a5f")"};

constexpr double kArcLevelHeight = 26;
constexpr double kGapBetweenWords = 18;
constexpr double kArcFootOffset = 6;  // Arrows leave a word beside the one that comes to it.

struct DrawnArc {
  std::size_t dependent;
  std::size_t left;
  std::size_t right;
  Panel label;
  std::size_t level = 0;
};

class ArcDiagram {
 public:
  explicit ArcDiagram(const DependencyTree& tree) : words_(tree.words) {
    std::vector<std::string> forms;
    for (const DependencyWord& word : words_) forms.push_back(word.form);
    is_mirrored_ = runs_right_to_left(forms);
    for (std::size_t i = 0; i < words_.size(); ++i) {
      columns_.push_back(word_panel(words_[i]));
      // The root's arrow comes from above.
      const std::size_t head = words_[i].head - 1 < words_.size() ? words_[i].head - 1 : i;
      if (tree.is_parsed) {
        arcs_.push_back({i, std::min(i, head), std::max(i, head),
                         text_panel(printable(words_[i].relation), kRelationFace, true)});
      }
    }
    stack_arcs();
    space_words();
  }

  Panel panel() const {
    const double floor = kRowHeight / 2 + kArcLevelHeight * static_cast<double>(levels_);
    Panel panel;
    std::string lines;
    std::string tips;
    for (const DrawnArc& arc : arcs_) {
      const double top = floor - kArcLevelHeight * static_cast<double>(arc.level);
      const double to = x_of(arc.dependent);
      const double from = x_of(arc.left + arc.right - arc.dependent);
      const double turn = std::copysign(kArcFootOffset, to - from);
      lines += arc.left == arc.right
                   ? fmt::format("M{:.1f} {:.1f}", to, top)
                   : fmt::format("M{0:.1f} {1:.1f}V{2:.1f}q0 -6 {3} -6H{4:.1f}q{3} 0 {3} 6",
                                 from + turn, floor, top + kArcFootOffset, turn, to - turn);
      lines += fmt::format("V{:.1f}\n", floor - 2);
      tips += fmt::format("M{:.1f} {:.1f}l-3.5 -7h7z\n", to, floor);
      const double middle = arc.left == arc.right ? to : (from + turn + to) / 2;
      panel.put(on_white(arc.label), middle - arc.label.width / 2, top - kRowHeight / 2);
      panel.markup += '\n';
    }
    panel.markup.insert(
        0, fmt::format(R"(<path d="{}" fill="none" stroke="#7b8694" stroke-width="1.2"/>)"
                       R"(<path d="{}" fill="#7b8694"/>)",
                       lines, tips));
    for (std::size_t i = 0; i < words_.size(); ++i) {
      panel.put(columns_[i], x_of(i) - columns_[i].width / 2, floor + 2);
      panel.markup += '\n';
    }
    return panel;
  }

 private:
  Panel word_panel(const DependencyWord& word) const {
    const Panel form =
        text_panel(printable(word.form), face_of_word(word.form, is_mirrored_), true);
    const Panel tag = text_panel(printable(word.tag), kFeatureFace, true);
    Panel panel{std::max(
        {form.width, tag.width, word.head == 0 ? text_width(word.relation, kRelationFace) : 0})};
    panel.put(form, (panel.width - form.width) / 2, 0);
    panel.put(tag, (panel.width - tag.width) / 2, form.height);
    return panel;
  }

  static Panel on_white(Panel label) {
    label.markup.insert(
        0, fmt::format(R"(<rect x="-1" y="1" width="{:.1f}" height="{}" fill="#fff"/>)",
                       label.width + 2, kRowHeight - 2));
    return label;
  }

  // Each lies above all the shorter ones that it spans.
  void stack_arcs() {
    std::ranges::stable_sort(arcs_, {},
                             [](const DrawnArc& arc) { return arc.right - arc.left - 1; });
    std::vector<std::size_t> heights(words_.size());  // Over the gap after each word.
    for (DrawnArc& arc : arcs_) {
      const std::span gaps = std::span(heights).subspan(arc.left, arc.right - arc.left);
      arc.level = 1 + std::ranges::max(gaps.empty() ? std::span(heights) : gaps);
      std::ranges::fill(gaps, arc.level);
      levels_ = std::max(levels_, arc.level);
    }
  }

  void space_words() {
    std::vector<std::vector<const DrawnArc*>> ending(words_.size());
    for (const DrawnArc& arc : arcs_) {
      if (arc.left < arc.right) ending[arc.right].push_back(&arc);
    }
    for (std::size_t i = 0; i < words_.size(); ++i) {
      double centre = (i > 0 ? width_ + kGapBetweenWords : 0) + columns_[i].width / 2;
      for (const DrawnArc* arc : ending[i])
        centre = std::max(centre, centres_[arc->left] + arc->label.width + 4 * kArcFootOffset);
      centres_.push_back(centre);
      width_ = centre + columns_[i].width / 2;
    }
  }

  double x_of(std::size_t word) const {
    return is_mirrored_ ? width_ - centres_[word] : centres_[word];
  }

  const std::vector<DependencyWord>& words_;
  bool is_mirrored_ = false;
  std::vector<Panel> columns_;
  std::vector<DrawnArc> arcs_;
  std::size_t levels_ = 0;
  std::vector<double> centres_;
  double width_ = 0;
};

}  // namespace
}  // namespace detail

std::string to_svg(std::span<const DependencyTree> trees) {
  detail::Panel page;
  for (const DependencyTree& tree : trees) page.put_below(detail::ArcDiagram(tree).panel());
  return detail::svg_document(page);
}

}  // namespace concord
