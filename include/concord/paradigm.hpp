// The words that a stem can be made into.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "concord/parser.hpp"

namespace concord {

struct ParadigmOptions {
  /// The name of the forms' category. By default it is the one that has the most.
  std::string category;

  /// In morphemes.
  std::size_t max_length = 10;

  ParseOptions limits;
};

struct Paradigm {
  struct Form {
    std::string word;
    Tree tree;
  };

  std::string category;

  /// Those of fewer morphemes first, and then in the order of the grammar. A word comes once for
  /// each of its trees.
  std::vector<Form> forms;

  /// The names of the categories that have words of this stem which `forms` lacks.
  std::vector<std::string> other_categories;

  /// False if there may be more forms: longer ones, or too many to list.
  bool complete = true;
};

/// Every written word that is one phrase of the stem and some affixes or tags. Throws Error unless
/// the grammar has morphemes or a transducer, and LimitError as Parser does.
Paradigm paradigm(const Grammar& grammar, std::string_view stem,
                  const ParadigmOptions& options = {});

}  // namespace concord
