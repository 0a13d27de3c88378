// The types of a grammar, and the terms and labels that go with them. See docs/types.md.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "concord/grammar.hpp"

namespace concord {

struct TypeInfo {
  struct Feature {
    std::string name;
    std::string introduced_by;
    /// The most general value that it can have in this type.
    Term value;
  };
  struct Definition {
    Location location;
    std::string text;
  };

  std::string name;

  /// As they were declared. Where two types needed a greatest common subtype, one was added, with a
  /// name such as `glbtype3`. It is among nobody's parents or children.
  std::vector<std::string> parents;
  std::vector<std::string> children;

  /// The inherited ones first.
  std::vector<Feature> features;

  /// The most general value of the type, with all that it inherits.
  Term constraint;

  /// Each passage that declares it or adds to it. A built-in or an added type has none.
  std::vector<Definition> definitions;
};

/// Each comes after those above it. There are none if the grammar has no types.
std::vector<std::string> type_names(const Grammar& grammar);

/// In TDL, the name may be in any letter case.
std::optional<TypeInfo> find_type(const Grammar& grammar, std::string_view name);

/// The type of a structure, or of an atom that is a type. Otherwise empty.
std::string type_of(const Term& term);

/// Whether the grammar has types, and the term is one of its own or was made of such.
bool has_types_of(const Grammar& grammar, const Term& term);

/// A term in the grammar's notation, made well formed by its types. This reads back what
/// `to_string` gives for a term of the grammar. Throws Error if the text describes no such term.
Term read_term(const Grammar& grammar, std::string_view text);

/// The short label that the grammar gives to a category, such as "NP". Otherwise empty.
std::string label_of(const Grammar& grammar, const Term& category);

/// One line of JSON, with the types of the features in place of any values.
std::string to_json(const TypeInfo& type);

}  // namespace concord
