// From a dependency tree of morphemes to one of words. CoNLL-U has words: an affix is a part of
// one, and a clitic is one of its own within a multiword token.
#pragma once

#include <vector>

#include "forest/forest_data.hpp"
#include "treebank/spacing.hpp"

namespace concord::detail {

/// The tree has a line for each leaf of the parse from `first_leaf` on. A word gets the lemma, the
/// tag and the arc of its highest morpheme, and the features of them all. Returns the written
/// tokens.
std::vector<WrittenToken> join_morphemes(const TreeData& parse, std::size_t first_leaf,
                                         DependencyTree& tree);

}  // namespace concord::detail
