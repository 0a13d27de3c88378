#include "render/category.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include <fmt/core.h>

namespace concord::detail {
namespace {

std::string name_without_slash(const Term& category) {
  std::string name = category.name();
  if (!name.empty()) return name;
  if (category.kind() != Term::Kind::structure) return to_string(category);
  for (const auto& [feature, value] : category.features()) {
    if ((feature == "cat" || feature == "CAT") && !value.name().empty()) return value.name();
  }
  return "_";
}

}  // namespace

bool shows_everything(const RenderOptions& options) {
  return !options.features || std::ranges::any_of(*options.features, &std::string::empty);
}

std::string category_name(const Term& category) {
  if (category.kind() == Term::Kind::compound) {
    // Categorial grammars have categories such as s/np, whose functor alone says nothing.
    const std::vector<Term> sides = category.arguments();
    if (sides.size() == 2 && category.name() == "/")
      return name_without_slash(sides[0]) + "/" + name_without_slash(sides[1]);
  }
  const std::optional<Term> slash =
      category.notation() == Notation::nltk ? category.at("*slash*") : std::nullopt;
  const bool has_slash = slash && slash->kind() == Term::Kind::structure;
  return name_without_slash(category) + (has_slash ? "/" + name_without_slash(*slash) : "");
}

std::string category_text(const Term& category, const RenderOptions& options) {
  if (shows_everything(options)) return to_string(category);
  if (options.features->empty()) return category_name(category);
  return to_string(restrict(category, *options.features));
}

std::string probability_text(const Tree& tree) {
  constexpr double kWidestExponent = 300;
  const double power = tree.log_probability() / std::numbers::ln10;
  if (!std::isfinite(power) || std::abs(power) < kWidestExponent)
    return fmt::format("{:.6g}", std::exp(tree.log_probability()));
  const double exponent = std::floor(power + 1e-7);
  return fmt::format("{:.6g}e{:+.0f}", std::pow(10, power - exponent), exponent);
}

}  // namespace concord::detail
