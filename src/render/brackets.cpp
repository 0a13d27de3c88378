#include <optional>

#include "concord/render.hpp"

namespace concord {

std::string to_brackets(const Tree& tree) {
  std::string text;
  // Nothing on the stack stands for a closing bracket.
  for (std::vector<std::optional<Tree>> stack{tree}; !stack.empty();) {
    const std::optional<Tree> node = std::move(stack.back());
    stack.pop_back();
    if (node && !text.empty()) text += ' ';
    if (!node || node->is_word()) {
      text += node ? node->word() : ")";
      continue;
    }
    text += '(' + to_string(node->category());
    const std::vector<Tree> daughters = node->daughters();
    stack.emplace_back();
    stack.insert(stack.end(), daughters.rbegin(), daughters.rend());
  }
  return text;
}

}  // namespace concord
