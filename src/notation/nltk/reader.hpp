// Reads NLTK's `.cfg`, `.fcfg` and `.pcfg` files.
#pragma once

#include "grammar/model.hpp"

namespace concord::detail {

/// Adds the rules, and sets the start category if the file names one. Categories are feature
/// structures if the model says so, and otherwise atoms.
void read_nltk(const Source& source, GrammarModel& model, Faults& faults);

/// The text of a source as one category or value. Throws Fault.
TermId read_nltk_term(const Source& source, TermStore& store, bool has_features);

}  // namespace concord::detail
