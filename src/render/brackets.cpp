// A tree on one line, in the brackets of the Penn Treebank.
#include <algorithm>
#include <optional>

#include "concord/render.hpp"
#include "render/category.hpp"

namespace concord {
namespace {

// A word is quoted if it could be taken for a part of the brackets.
std::string bracketed_word(const std::string& word) {
  const auto is_special = [](unsigned char c) { return c <= ' ' || c == '(' || c == ')'; };
  const bool is_plain = !word.empty() && word[0] != '"' && std::ranges::none_of(word, is_special);
  return is_plain ? word : to_json(word);
}

}  // namespace

std::string to_brackets(const Tree& tree, const RenderOptions& options) {
  std::string text;
  // Nothing on the stack stands for a closing bracket.
  for (std::vector<std::optional<Tree>> stack{tree}; !stack.empty();) {
    const std::optional<Tree> node = std::move(stack.back());
    stack.pop_back();
    if (node && !text.empty()) text += ' ';
    if (!node || node->is_word()) {
      text += node ? bracketed_word(node->word()) : ")";
      continue;
    }
    text += '(' + detail::category_text(node->category(), options);
    const std::vector<Tree> daughters = node->daughters();
    stack.emplace_back();
    stack.insert(stack.end(), daughters.rbegin(), daughters.rend());
  }
  if (options.probability) text += '\t' + detail::probability_text(tree);
  return text;
}

}  // namespace concord
