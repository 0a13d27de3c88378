// Gives the syntax of one GULP clause its meaning as values: paths, sets, lists and variables. In
// plain Prolog, every term stands for itself.
#pragma once

#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include <boost/unordered/unordered_flat_map.hpp>

#include "notation/prolog/parser.hpp"
#include "notation/prolog/program.hpp"
#include "terms/unifier.hpp"

namespace concord::detail {

class Describer;

using FeatureUses = std::vector<std::pair<TermId, Place>>;

/// Throws Fault. The syntax must outlive it.
class ValueReader {
 public:
  struct Variable {
    std::string_view name;
    Value value;
    Place place;
    int uses = 0;
  };

  /// Each feature that is met is added to `features`.
  ValueReader(Unifier& unifier, FeatureUses& features, FileStyle style)
      : unifier_(unifier), features_(features), style_(style) {}

  Value value(const Syntax& syntax);

  /// The same where an atom is a word or a name, even if a type is called that.
  Value literal(const Syntax& syntax);

  /// Adds to the value in a cell what a type's declaration says of its features. Throws
  /// DescriptionFault.
  void read_constraint(const Syntax& syntax, Value whole);

  /// An atom or compound whose functor has no meaning of its own, as in a head or a goal.
  Value callable(const Syntax& syntax);

  /// The named variables so far, in order of first use.
  const std::vector<Variable>& variables() const { return variables_; }

  /// The first set, equation or empty structure: what Prolog would have read as a plain term.
  std::optional<Place> first_gulp_value() const { return first_gulp_value_; }

  Unifier& unifier() const { return unifier_; }
  const FileStyle& style() const { return style_; }

 private:
  Value variable(const Syntax& syntax);
  Value letters(const Syntax& syntax, bool as_codes);
  Value list(const Syntax& syntax);
  Value structure(const Syntax& syntax);
  Value set(const Syntax& alternatives, TermId label);
  Value merged(Value a, Value b, Place place, std::string_view what);

  // In typed_values.cpp.
  Value named(const Syntax& name);
  Value typed_structure(const Syntax& syntax);
  void describe(Describer& describer, Value node, const Syntax& syntax);
  void describe_parts(Describer& describer, Value node, const Syntax& structure);
  void describe_feature(Describer& describer, Value node, const Syntax& pair);
  void describe_value(Describer& describer, Value node, const Syntax& syntax);

  Unifier& unifier_;
  FeatureUses& features_;
  FileStyle style_;
  bool has_types_ = unifier_.store().types() != nullptr && !style_.is_plain;
  bool names_types_ = has_types_;
  bool is_declaration_ = false;
  std::optional<Place> first_gulp_value_;
  std::vector<Variable> variables_;
  boost::unordered_flat_map<std::string_view, std::size_t> numbers_;
};

/// The operands of a chain of one of the binary operators, however it is bracketed.
std::vector<const Syntax*> operands(const Syntax& syntax,
                                    std::initializer_list<std::string_view> operators);

bool is_feature_pair(const Syntax& syntax);
bool is_structure(const Syntax& syntax);

/// Of a feature pair. Throws Fault.
TermId feature_in(const Syntax& pair, TermStore& store);

}  // namespace concord::detail
