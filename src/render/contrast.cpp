#include "render/contrast.hpp"

#include <algorithm>
#include <deque>
#include <map>

#include "render/category.hpp"

namespace concord::detail {
namespace {

using ValuesByPath = std::map<std::string, std::string>;

// The bound values nearest to the top. An only argument adds no step to a path.
ValuesByPath values_by_path(const Term& category) {
  constexpr std::size_t kMaxParts = 500;
  const char separator = category.notation() == Notation::gulp ? ':' : '.';
  ValuesByPath values;
  std::deque<std::pair<std::string, Term>> parts{{"", category}};
  for (std::size_t i = 0; i < std::min(parts.size(), kMaxParts); ++i) {
    const auto& [path, part] = parts[i];
    const std::string prefix = path.empty() ? path : path + separator;
    if (part.kind() == Term::Kind::structure) {
      for (const auto& [feature, value] : part.features())
        parts.emplace_back(prefix + feature, value);
    } else if (i == 0 && part.kind() == Term::Kind::compound) {
      const std::vector<Term> arguments = part.arguments();
      for (std::size_t k = 0; k < arguments.size(); ++k) {
        parts.emplace_back(arguments.size() == 1 ? "" : std::to_string(k + 1), arguments[k]);
      }
    } else if (part.kind() != Term::Kind::variable) {
      values.emplace(path, to_string(part));
    }
  }
  return values;
}

}  // namespace

std::string contrasted(const Term& category, std::span<const Term> rivals) {
  constexpr std::size_t kShort = 50;
  std::string whole = to_string(category);
  if (whole.size() <= kShort) return whole;
  std::vector<ValuesByPath> others;
  std::ranges::transform(rivals, std::back_inserter(others), values_by_path);
  const char* sign = category.notation() == Notation::gulp ? ":" : "=";
  // Values that a rival contradicts say more than those that it only leaves open.
  for (const bool only_contradicted : {true, false}) {
    std::string text;
    for (const auto& entry : values_by_path(category)) {
      const auto differs = [&](const ValuesByPath& other) {
        const auto found = other.find(entry.first);
        return found == other.end() ? !only_contradicted : found->second != entry.second;
      };
      if (std::ranges::none_of(others, differs)) continue;
      text += (text.empty() ? "" : ", ") + entry.first + (entry.first.empty() ? "" : sign) +
              entry.second;
    }
    if (!text.empty()) return category_name(category) + " with " + text;
  }
  return whole;
}

}  // namespace concord::detail
