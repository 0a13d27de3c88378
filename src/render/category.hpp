// What every format says of a node: its name and its chosen features.
#pragma once

#include <memory>
#include <string>

#include "concord/render.hpp"
#include "terms/store.hpp"

namespace concord::detail {

struct GrammarModel;

/// Cuts the categories of one tree down to the paths that the options choose. Names stay, and so do
/// tags: two places that had one value, and keep the same part of it, have the same id. Types stay
/// only at the ends of the paths, or where nothing else does.
class FeatureChoice {
 public:
  /// Throws Error if a path is unreasonably long.
  FeatureChoice(const Term& any_category, const RenderOptions& options);

  Term operator()(const Term& category);

  /// What is chosen of the category, in its own notation.
  std::string text(const Term& category);

  /// The same for a category that goes by a label or by its rule's name.
  std::string text(const Term& category, const std::string& name);

 private:
  using Paths = std::vector<std::span<const std::string>>;

  std::optional<TermId> cut(TermId term, const Paths& paths);
  std::optional<TermId> cut_structure(TermId structure, const Paths& paths);
  std::optional<TermId> cut_arguments(TermId term, const Paths& paths);

  std::vector<std::vector<std::string>> paths_;
  std::shared_ptr<TermStore> store_;  // Over the tree's. There is none if all is chosen.
};

/// Such as `np` or `VP/NP`. A structure without a name goes by its feature `cat`, if it has one.
std::string category_name(const Term& category);

/// Its label, or else the name of its rule, or else that of its category.
std::string phrase_name(const Tree& phrase);

/// Where the grammar has labels or names its rules, a tree shows no features unless some are
/// chosen.
RenderOptions brief_options(const GrammarModel& model, RenderOptions options);
RenderOptions brief_options(const Tree& tree, RenderOptions options);

}  // namespace concord::detail
