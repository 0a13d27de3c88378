// The words from which an approximation is made, with their categories.
#pragma once

#include <string>
#include <vector>

#include "lexicon/lexicon.hpp"
#include "prefix/approximation.hpp"
#include "terms/types.hpp"

namespace concord::detail {

struct ListedSign {
  std::string form;
  TermId category;
  Type type;  // Of its entry.
};

struct SignList {
  std::vector<ListedSign> signs;
  bool is_complete = true;
};

/// The unifier must be the lexicon's.
SignList list_signs(Lexicon& lexicon, Unifier& unifier, const ApproximationOptions& options);

}  // namespace concord::detail
