// A tree on one line, in the brackets of the Penn Treebank.
#include <algorithm>
#include <cmath>
#include <numbers>
#include <optional>

#include <fmt/core.h>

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

std::string bracketed_name(const Tree& phrase) {
  const std::string name = detail::phrase_name(phrase);
  return name == detail::category_name(phrase.category()) ? name : bracketed_word(name);
}

}  // namespace

std::string to_brackets(const Tree& tree, const RenderOptions& options) {
  detail::FeatureChoice choice(tree.category(), detail::brief_options(tree, options));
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
    text += '(' + choice.text(node->category(), bracketed_name(*node));
    const std::vector<Tree> daughters = node->daughters();
    stack.emplace_back();
    stack.insert(stack.end(), daughters.rbegin(), daughters.rend());
  }
  if (options.probability) text += '\t' + probability_text(tree.log_probability());
  return text;
}

std::string to_brackets(const Term& category, const RenderOptions& options) {
  if (category.notation() == Notation::tdl && !options.features && !category.name().empty())
    return category.name();
  return detail::FeatureChoice(category, options).text(category);
}

std::string probability_text(double log_probability) {
  constexpr double kWidestExponent = 300;
  const double power = log_probability / std::numbers::ln10;
  if (!std::isfinite(power) || std::abs(power) < kWidestExponent)
    return fmt::format("{:.6g}", std::exp(log_probability));
  const double exponent = std::floor(power + 1e-7);
  return fmt::format("{:.6g}e{:+.0f}", std::pow(10, power - exponent), exponent);
}

}  // namespace concord
