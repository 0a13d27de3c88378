#include "treebank/labels.hpp"

namespace concord::detail {

bool is_tag(const TreebankTree& node) {
  return node.daughters.size() == 1 && node.daughters.front().is_word;
}

bool is_empty_element(const TreebankTree& node) { return !node.is_word && node.label == kEmptyTag; }

std::span<const TreebankTree> top_phrases(const TreebankTree& tree) {
  const bool is_wrapper = tree.label.empty() || tree.label == kTopLabel || tree.label == "ROOT";
  return is_wrapper ? std::span(tree.daughters) : std::span(&tree, 1);
}

std::string_view bare_label(std::string_view label) {
  return label.starts_with('-') ? label : label.substr(0, label.find_first_of("-=", 1));
}

std::string_view without_indices(std::string_view label) {
  while (true) {
    const std::size_t mark = label.find_last_not_of("0123456789");
    const bool has_index = mark != std::string_view::npos && mark > 0 && mark + 1 < label.size() &&
                           (label[mark] == '-' || label[mark] == '=');
    if (!has_index) return label;
    label = label.substr(0, mark);
  }
}

}  // namespace concord::detail
