// The packed forest for Graphviz.
//
// The forest keeps a rule's daughters as a chain of items. An item with one history is not drawn,
// so an unambiguous phrase points straight at its daughters. Where there is a choice, each
// alternative is a small dot. The graph is thus no larger than the forest times its longest rule.
#include <algorithm>

#include <fmt/core.h>

#include "concord/render.hpp"
#include "forest/forest_data.hpp"
#include "grammar/labels.hpp"
#include "render/category.hpp"
#include "render/script.hpp"
#include "terms/access.hpp"
#include "text/unicode.hpp"

namespace concord {
namespace detail {
namespace {

// Graphviz reads entities in a label, and backslashes.
std::string dot_text(std::string_view text) {
  std::string escaped;
  for (const char c : printable(text)) {
    if (c == '"' || c == '\\') escaped += '\\';
    escaped += c == '&' ? "&amp;" : std::string(1, c);
  }
  return escaped;
}

class DotWriter {
 public:
  DotWriter(const ForestData& forest, const RenderOptions& options)
      : forest_(forest), packed_(forest.packed), options_(options) {
    for (const auto& token : forest.tokens) words_.push_back(token.text);
    is_mirrored_ = runs_right_to_left(words_);
  }

  std::string write() {
    text_ =
        "digraph forest {\n"
        "  graph [ordering=out, nodesep=0.3, ranksep=0.35];\n"
        "  node [shape=box, style=\"rounded,filled\", fillcolor=\"#eef3fa\", color=\"#9db0c9\",\n"
        "        fontname=Helvetica, fontsize=12, fontcolor=\"#1f3a5f\", width=0.3, height=0.3];\n"
        "  edge [arrowsize=0.5, color=\"#7b8694\", fontname=Helvetica, fontsize=10];\n";
    write_words();
    if (!packed_.empty()) {
      const std::vector<std::string> labels = phrase_labels();
      for (auto i = static_cast<std::uint32_t>(packed_.size() - 1); i > 0; --i)
        write_node(NodeId{i}, labels[i]);
    }
    return std::move(text_) + "}\n";
  }

 private:
  static constexpr std::size_t kLongestLabel = 40;
  static constexpr const char* kChoiceStyle = R"(color="#c2571f", style=dashed)";

  // A line of its own keeps the words level and in order.
  void write_words() {
    text_ += "  {\n    rank=sink;\n    node [shape=plaintext, style=\"\", fontcolor=\"#17663a\",";
    text_ += " fontname=\"Helvetica-Oblique\", fontsize=14];\n";
    for (std::size_t i = 0; i < words_.size(); ++i) {
      const bool is_upright = is_mirrored_ || !has_italics(words_[i]);
      text_ += fmt::format("    w{} [label=\"{}\"{}];\n", i, dot_text(words_[i]),
                           is_upright ? ", fontname=Helvetica" : "");
      if (i == 0) continue;
      text_ += fmt::format("    w{} -> w{} [style=invis];\n", is_mirrored_ ? i : i - 1,
                           is_mirrored_ ? i - 1 : i);
    }
    text_ += "  }\n";
  }

  std::vector<std::string> phrase_labels() const {
    const std::scoped_lock lock(forest_.workspace->mutex);
    Exporter exporter(forest_.workspace->store, forest_.workspace->model->notation);
    std::vector<Term> categories;
    categories.reserve(packed_.size());
    for (std::uint32_t i = 0; i < packed_.size(); ++i)
      categories.push_back(exporter(packed_[NodeId{i}].category));
    const GrammarModel& model = *forest_.workspace->model;
    const RenderOptions options = brief_options(model, options_);
    FeatureChoice choice(categories[0], options);
    std::vector<std::string> labels;
    labels.reserve(categories.size());
    for (const Term& category : categories) {
      const std::string label = label_for(model, category);
      labels.push_back(choice.text(category, label.empty() ? category_name(category) : label));
    }
    const auto is_long = [](const std::string& label) { return label.size() > kLongestLabel; };
    if (!options.features && std::ranges::any_of(labels, is_long))
      std::ranges::transform(categories, labels.begin(), category_name);
    return labels;
  }

  bool is_choice(NodeId id) const { return packed_.edges(id).size() > 1; }

  std::string name_of(NodeId id) const {
    return packed_[id].role == NodeRole::word ? fmt::format("w{}", std::uint32_t{packed_[id].token})
                                              : fmt::format("n{}", static_cast<std::uint32_t>(id));
  }

  void write_node(NodeId id, const std::string& label) {
    const ForestNode& node = packed_[id];
    if (node.role == NodeRole::word || (node.role == NodeRole::item && !is_choice(id))) return;
    const std::string name = name_of(id);
    if (node.role == NodeRole::item) {
      text_ += fmt::format(
          "  {} [label=\"or\", shape=diamond, style=filled, margin=0, fontsize=10,"
          " fillcolor=\"#fdf3ec\", color=\"#c2571f\"];\n",
          name);
    } else {
      text_ +=
          fmt::format("  {} [label=\"{}\\n{}–{}\"{}];\n", name, dot_text(label), node.start,
                      node.end, is_choice(id) ? R"(, fillcolor="#fdf3ec", color="#c2571f")" : "");
    }
    std::size_t number = 0;
    for (const ForestEdge edge : packed_.edges(id)) {
      const bool has_weight =
          options_.probability && node.role == NodeRole::phrase && packed_.reason(edge).weight != 1;
      const std::string weight =
          has_weight ? fmt::format(" [label=\" {:g}\"]", packed_.reason(edge).weight) : "";
      if (!is_choice(id)) {
        write_daughters(name, id, edge, weight);
        continue;
      }
      const std::string dot = fmt::format("{}_{}", name, ++number);
      text_ += fmt::format(
          "  {} [shape=point, width=0.09, fillcolor=\"#c2571f\", color=\"#c2571f\"];\n", dot);
      text_ += fmt::format("  {} -> {} [arrowhead=none, {}]{};\n", name, dot, kChoiceStyle, weight);
      write_daughters(dot, id, edge, "");
    }
  }

  // The attributes go on the first arrow.
  void write_daughters(const std::string& from, NodeId id, ForestEdge edge,
                       std::string attributes) {
    std::vector<NodeId> daughters;
    while (true) {
      if (packed_.daughter(id, edge) != NodeId::none) daughters.push_back(edge.daughter());
      id = edge.item();
      if (id == NodeId::none || is_choice(id)) break;
      edge = packed_.edges(id).front();
    }
    if (id != NodeId::none) daughters.push_back(id);
    if (daughters.empty()) {
      text_ +=
          fmt::format("  {0}_e [label=\"ε\", shape=plaintext, style=\"\"];\n  {0} -> {0}_e{1};\n",
                      from, attributes);
    }
    if (!is_mirrored_) std::ranges::reverse(daughters);
    for (const NodeId each : daughters)
      text_ += fmt::format("  {} -> {}{};\n", from, name_of(each), std::exchange(attributes, ""));
  }

  const ForestData& forest_;
  const PackedForest& packed_;
  const RenderOptions& options_;
  std::vector<std::string> words_;
  bool is_mirrored_ = false;
  std::string text_;
};

}  // namespace
}  // namespace detail

std::string to_dot(const Forest& forest, const RenderOptions& options) {
  return detail::DotWriter(detail::ForestAccess::data(forest), options).write();
}

}  // namespace concord
