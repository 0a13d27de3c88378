// What a user asks a tree to have: a category by its name or with features, or a mark.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "concord/tree.hpp"
#include "grammar/model.hpp"

namespace concord::detail {

class Construction {
 public:
  /// Throws Error if the grammar has no such category or mark.
  Construction(const GrammarModel& model, std::string text);

  /// Whether the text could be meant as one, and not as a word.
  static bool is_named(const GrammarModel& model, const std::string& text);

  bool matches(const Tree& node) const;

  /// Whether the tree has a node that matches, and covers only tokens from `start` up to `end`.
  bool occurs_in(const Tree& tree, std::size_t start, std::size_t end) const;

 private:
  std::string text_;
  std::optional<Term> category_;  // If it has features.
};

std::vector<Construction> read_constructions(const GrammarModel& model,
                                             std::span<const std::string> texts);

}  // namespace concord::detail
