// A feature wherever it occurs in a category, and how two categories differ.
//
// A path has a step for each feature, and for each argument that is no feature structure. So
// `v(subj:agr:sg3)` has sg3 at `subj:agr`, and `n(sg)` has sg at `1`.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "grammar/model.hpp"
#include "terms/unifier.hpp"

namespace concord::detail {

using FeaturePath = std::vector<std::string>;

class Feature {
 public:
  /// Throws Error, with the grammar's features, if it has no such one.
  Feature(const GrammarModel& model, std::string_view text);

  /// The last feature on the path, or else its first argument.
  explicit Feature(const FeaturePath& path);

  const std::string& text() const { return text_; }

  /// Whether it is an argument's number, which means something else in each category.
  bool is_position() const;

  /// Whether the path leads to it or into it.
  bool covers(const FeaturePath& path) const;

  /// The category with any value in its place.
  TermId removed_from(TermStore& store, TermId category) const;

  /// The same, and also wherever another feature has this value, as one that it is passed to may.
  TermId removed_from(TermStore& store, TermId category, TermId value) const;

  /// Where it has a value.
  std::vector<FeaturePath> paths_in(TermStore& store, TermId category) const;
  /// The first value that it has, or kAny.
  TermId value_in(TermStore& store, TermId category) const;

 private:
  bool ends(const FeaturePath& path) const;

  std::string text_;
  FeaturePath steps_;
};

struct Differences {
  std::vector<FeaturePath> clashes;
  std::size_t others = 0;  // Values that unify, but are not the same.
};

Differences differences_between(Unifier& unifier, TermId a, TermId b);

}  // namespace concord::detail
