// Printing terms in either notation, so that its reader gives the same term back.
//
// Variables are named, and features and sets ordered, by what is printed and not by ids, so equal
// terms print alike whichever store they are in. Terms of any depth print without recursion.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "concord/term.hpp"
#include "terms/store.hpp"

namespace concord::detail {

std::string print(const TermStore& store, TermId term, Notation notation);

/// Terms that share tags, such as the parts of a rule, with one naming of variables between them.
std::vector<std::string> print(const TermStore& store, std::span<const TermId> terms,
                               Notation notation);

/// The features and values of a structure in alphabetical order, without an NLTK name or an absent
/// slash.
std::vector<std::pair<TermId, TermId>> shown_features(const TermStore& store, TermId structure);

/// The atom as Prolog reads it: in quotes, if it needs them.
std::string gulp_atom(std::string_view text);

}  // namespace concord::detail
