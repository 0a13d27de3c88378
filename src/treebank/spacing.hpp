// How the words of a dependency tree lie in its text.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "concord/dependencies.hpp"

namespace concord::detail {

/// A token of a parse, which stands for so many words.
struct WrittenToken {
  std::string text;
  std::size_t words = 1;
  bool may_join = true;  // The one before it, in a multiword token.
};

/// Sets the text, the spaces and the multiword tokens of a tree that has its words. What is left of
/// the sentence after the last token, such as a full stop that the grammar lacks, is added to the
/// root.
void set_spacing(DependencyTree& tree, std::span<const WrittenToken> tokens,
                 std::string_view sentence);

/// The text that its tokens and their spaces make.
std::string text_of_tokens(const DependencyTree& tree);

/// Without spaces, and whatever else cannot be seen.
std::string visible_characters(std::string_view text);

/// Some bytes of the visible characters of a text.
struct Extent {
  std::size_t begin = 0;
  std::size_t end = 0;

  bool overlaps(Extent other) const { return begin < other.end && other.begin < end; }
  friend auto operator<=>(Extent, Extent) = default;
};

/// Appends the tree's visible characters, and returns where among them each word is. The words of a
/// multiword token that they do not spell out all have the whole of it.
std::vector<Extent> lay_out_words(const DependencyTree& tree, std::string& characters);

}  // namespace concord::detail
