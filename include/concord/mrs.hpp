// DELPH-IN's forms of a parse: its meaning in Minimal Recursion Semantics, and its derivation.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "concord/grammar.hpp"
#include "concord/tree.hpp"

namespace concord {

/// A meaning (Copestake, Flickinger, Pollard and Sag 2005). Variables have names such as `x3`.
struct Mrs {
  /// Roles with their variables, or properties with their values.
  using Pairs = std::vector<std::pair<std::string, std::string>>;

  struct Relation {
    std::string predicate;
    bool is_quoted = false;  ///< Whether the predicate is a string, and not a type.
    std::string label;
    Pairs arguments;
    std::optional<std::string> constant;  ///< CARG
    /// Those of the word or phrase that brought it in.
    std::optional<Characters> characters;
  };

  /// Such as `h0 qeq h1`.
  struct Constraint {
    std::string left;
    std::string relation;
    std::string right;
  };

  std::string top;    ///< Empty if there is none.
  std::string index;  ///< Likewise.
  std::vector<Relation> relations;
  std::vector<Constraint> handle_constraints;
  std::vector<Constraint> individual_constraints;
  std::map<std::string, Pairs> variables;  ///< Each with its properties.

  /// Throws Error if the text is not one SimpleMRS.
  static Mrs read(std::string_view text);
};

/// Whether the grammar is in TDL, and has the features that lead to a meaning.
bool has_mrs(const Grammar& grammar);

/// Throws Error, with advice, if it has not.
void require_mrs(const Grammar& grammar);

/// The meaning of a phrase, as its own rule and daughters made it. Throws Error if the grammar has
/// no meanings.
Mrs mrs_of(const Tree& tree);

/// Whether they are the same but for the names of variables and the order of their parts. As in
/// PyDelphin, these do not count: the top, the index, characters, the case and `_rel` of a
/// predicate, and the properties of a variable that is no relation's ARG0.
bool isomorphic(const Mrs& a, const Mrs& b);

/// SimpleMRS, on one line.
std::string to_string(const Mrs& mrs);

/// The names of a tree's rules and entries, in the form of [incr tsdb()], on one line. Throws Error
/// if the grammar is not in TDL.
std::string to_derivation(const Tree& tree);

}  // namespace concord
