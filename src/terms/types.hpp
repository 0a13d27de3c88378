// A hierarchy of types, with the constraints that they put on feature structures (Carpenter 1992).
//
// Any two types that have a common subtype have a greatest one, their meet. Types are numbered from
// the general to the specific, so that is the first that both rows of descendants hold.
//
// A typed value is one of these:
//
//  - `any`, which has the top type.
//  - An atom. It is the type of that name if there is one, which then has no subtypes and no
//    features. Any other atom is a string.
//  - A structure whose label is its type. It says all that the type's constraint says, except that
//    a feature is left out while it has its usual value: the most general that is appropriate.
//  - In GULP, a list. It unifies with the types above that of its functor.
//
// Once built, a hierarchy never changes, and is safe to share between threads.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "terms/store.hpp"
#include "text/source.hpp"

namespace concord::detail {

enum class Type : std::uint32_t { top };

/// The labels of untyped structures both stand for the top type.
constexpr Type type_of_label(TermId label) {
  return is_typed_label(label) ? Type{static_cast<std::uint32_t>(label) - 1} : Type::top;
}
constexpr TermId label_of(Type type) {
  return type == Type::top ? kGulpStructure : TermId{static_cast<std::uint32_t>(type) + 1};
}

class TypeHierarchy {
 public:
  std::size_t size() const { return types_.size(); }

  /// An atom.
  TermId name(Type type) const { return at(type).name; }
  std::optional<Type> find(TermId name) const;

  /// As they were written. Those of an added meet are the nearest written types above it.
  std::span<const Type> parents(Type type) const { return at(type).parents; }

  /// The text of its definition, and of each addition to it. An added meet has none.
  struct Passage {
    Place begin;
    Place end;
  };
  std::span<const Passage> definitions(Type type) const { return at(type).definitions; }

  bool is_added_meet(Type type) const {
    return definitions(type).empty() && parents(type).size() > 1;
  }

  /// Whether the first is the second, or lies below it.
  bool is_subtype(Type specific, Type general) const {
    const auto column = static_cast<std::size_t>(specific);
    if (static_cast<std::size_t>(general) >= first_leaf_) return specific == general;
    return (row(general)[column / 64] >> (column % 64) & 1U) != 0;
  }
  std::optional<Type> meet(Type a, Type b) const;
  /// The most specific type above both.
  Type join(Type a, Type b) const;

  /// The top type, if there is none called `string`.
  Type string_type() const { return string_; }
  Type type_of_constant(TermId constant) const {
    const std::uint32_t symbol = payload_of(constant);
    const bool is_named = kind_of(constant) == Kind::atom && symbol < symbols_.size() &&
                          symbols_[symbol].type != kNoType;
    return is_named ? symbols_[symbol].type : string_;
  }
  /// Of a stored term. A list, a compound and a set have the top type.
  Type type_of(const TermStore& store, TermId term) const;

  /// The most general value of the type.
  TermId constraint(Type type) const {
    if (constraints_[static_cast<std::size_t>(type)] == kUnexpanded) expand_(type);
    return constraints_[static_cast<std::size_t>(type)];
  }

  /// The most general type that has the feature, if any has.
  std::optional<Type> introducer(TermId feature) const;
  /// The most general type of its values.
  Type value_type(TermId feature) const;
  /// The value at which a structure leaves the feature out.
  TermId usual_value(TermId feature) const {
    return payload_of(feature) < symbols_.size() ? symbols_[payload_of(feature)].usual_value : kAny;
  }
  /// Those that are appropriate to the type, the inherited ones first.
  std::vector<TermId> features(Type type) const;

  /// The value of a feature in a stored term, even if it is left out there. Nothing if the term's
  /// type does not have the feature.
  std::optional<TermId> value_of(const TermStore& store, TermId term, TermId feature) const;

 private:
  friend class TypeBuilder;

  static constexpr Type kNoType{~0U};
  static constexpr TermId kUnexpanded = kNone;

  struct Record {
    TermId name;
    std::vector<Type> parents;
    std::vector<Passage> definitions;
  };
  /// What an atom is the name of.
  struct Symbol {
    Type type = kNoType;
    Type introducer = kNoType;
    Type value_type = Type::top;
    TermId usual_value = kAny;
  };

  const Record& at(Type type) const { return types_[static_cast<std::size_t>(type)]; }
  const std::uint64_t* row(Type type) const {
    return &descendants_[static_cast<std::size_t>(type) * row_size_];
  }

  std::vector<Record> types_;
  std::vector<TermId> constraints_;
  std::vector<Symbol> symbols_;
  std::vector<TermId> features_;  // In the order of their introducers.
  Type string_ = Type::top;

  std::size_t first_leaf_ = 0;  // The types without subtypes come last, and have no rows.
  std::size_t row_size_ = 0;
  std::vector<std::uint64_t> descendants_;

  std::function<void(Type)> expand_;  // Only while it is being built.
};

}  // namespace concord::detail
