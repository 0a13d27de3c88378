// Everything that the parses of a sentence bind in the category of one word.
//
// Trees would not do. There may be too many, and two rules that build one mother over the same
// daughters make one tree, though each may ask something else of the word. So what is known of each
// phrase above the word is handed down the packed forest, through every rule that fits, and a
// phrase is visited once for each distinct thing that is known of it.
#pragma once

#include <cstddef>
#include <vector>

#include "forest/forest_data.hpp"
#include "text/watch.hpp"

namespace concord::detail {

struct WordContexts {
  std::vector<TermId> categories;
  bool complete = true;  // False if the work was given up at its limit.
};

/// For the entries over one token. The forest has a parse, and the unifier's store is
/// one over the forest's.
WordContexts word_contexts(const ForestData& forest, std::uint32_t token, Unifier& unifier,
                           Watch& watch);

}  // namespace concord::detail
