// What every format says of a node: its name and its chosen features.
#pragma once

#include <memory>
#include <string>

#include "concord/render.hpp"
#include "terms/store.hpp"

namespace concord::detail {

/// Cuts the categories of one tree down to the paths that the options choose. Names stay, and so do
/// tags: two places that had one value, and keep the same part of it, have the same id.
class FeatureChoice {
 public:
  /// Throws Error if a path is unreasonably long.
  FeatureChoice(const Term& any_category, const RenderOptions& options);

  Term operator()(const Term& category);

  /// What is chosen of the category, in its own notation.
  std::string text(const Term& category);

 private:
  using Paths = std::vector<std::span<const std::string_view>>;

  std::optional<TermId> cut(TermId term, const Paths& paths);
  std::optional<TermId> cut_structure(TermId structure, const Paths& paths);
  std::optional<TermId> cut_arguments(TermId term, const Paths& paths);

  std::vector<std::vector<std::string_view>> paths_;
  std::shared_ptr<TermStore> store_;  // Over the tree's. There is none if all is chosen.
};

/// Such as `np` or `VP/NP`. A structure without a name goes by its feature `cat`, if it has one.
std::string category_name(const Term& category);

}  // namespace concord::detail
