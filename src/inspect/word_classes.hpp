// The categories that an unknown word may have.
#pragma once

#include <vector>

#include "lexicon/lexicon.hpp"

namespace concord::detail {

/// An entry with no features for each name that words have in the grammar, and for each daughter
/// that nothing defines, the largest class first. Its weight is its size beside that of the
/// largest.
std::vector<Entry> word_classes(const GrammarModel& model, Lexicon& lexicon, TermStore& store);

}  // namespace concord::detail
