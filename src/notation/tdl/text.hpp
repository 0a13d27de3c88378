// What the files of a TDL grammar say, before any of it is unified.
#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "grammar/tdl_grammar.hpp"
#include "terms/type_builder.hpp"

namespace concord::detail {

/// Reads a file into the grammar's sources. Throws Error if it cannot.
using OpenSource = std::function<const Source&(const std::filesystem::path&)>;

struct TdlText {
  /// Lists are written with these names, since the grammar's own may not be known until the end.
  struct ListTypes {
    TermId list, cons, null, diff_list;
  };

  struct Change {
    bool is_prefix;
    std::string before;
    std::string after;
    Place place;
  };
  struct Instance {
    TermId name;
    Place place;
    std::string status;
    std::vector<Statement> description;
    std::vector<Change> changes;
  };

  ListTypes list_types;
  std::vector<TypeDefinition> types;
  std::vector<Instance> instances;
  std::map<std::u32string, std::u32string> letter_sets;  // By names such as !v and ?v.
};

}  // namespace concord::detail
