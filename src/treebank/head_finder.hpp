// From the marks in a tree to its words and the arcs between them.
//
// An empty phrase stands in for a word until the end. Then its filler takes its place, or else the
// best of its sisters if it is their head, and otherwise it is left out.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "forest/annotator.hpp"
#include "forest/forest_data.hpp"
#include "treebank/spacing.hpp"

namespace concord::detail {

/// Its terms are in the annotator's store.
struct HeadedWord {
  std::string form;
  std::string spelling;  // As the grammar knows it.
  TermId category = kAny;
  std::optional<std::size_t> head;
  TermId mark = kAny;
};

struct HeadedWords {
  std::vector<HeadedWord> words;
  std::vector<WrittenToken> tokens;
};

HeadedWords find_heads(const TreeData& tree, std::uint32_t top, Annotator& annotator);

}  // namespace concord::detail
