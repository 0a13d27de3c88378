// Makes a type hierarchy of definitions, whatever notation they were read from.
//
// The types that a definition names at its top are its parents, and a feature belongs to the most
// general type that has it at its top. Meets are added, and then each type's constraint is worked
// out when it is first needed: its own description, unified with the constraints of its parents and
// of every type within it.
#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "terms/description.hpp"

namespace concord::detail {

struct TypeDefinition {
  TermId name;
  std::vector<TypeHierarchy::Passage> passages;
  std::vector<Statement> description;
};

struct TypeNames {
  TermId top;
  /// Another name of the top type, unless it is defined.
  TermId other_top = kAny;
  /// Values at and below this type are never atoms, so that it shows which of them are one.
  TermId individual = kAny;
};

class TypeBuilder {
 public:
  /// Adds to the value in a cell what a GULP type says beyond its description. It may throw
  /// DescriptionFault.
  using Constrain = std::function<void(TermId name, Unifier& unifier, Value whole)>;

  /// Gives the store its types. The names must be distinct. Returns false if there are errors, and
  /// the store's types then serve no further use.
  static bool build(const std::shared_ptr<TermStore>& store,
                    std::span<const TypeDefinition> definitions, const TypeNames& names,
                    Faults& faults, const Constrain& constrain = {});

 private:
  /// Thrown past the types that are waiting for one whose fault has been reported.
  struct Abandoned {};
  enum class Progress : std::uint8_t { waiting, begun, failed };

  /// A unifier with what serves it, for each level of types that wait for each other.
  struct Level {
    Level(TermStore& store, Notation notation) : unifier(store), describer(unifier, notation) {}
    Unifier unifier;
    Describer describer;
  };

  TypeBuilder(const std::shared_ptr<TermStore>& store, std::span<const TypeDefinition> definitions,
              const TypeNames& names, Faults& faults);

  // In type_order.cpp.
  bool order_types();
  std::vector<std::vector<std::uint32_t>> written_parents();
  std::vector<std::uint32_t> parents_first(std::span<const std::vector<std::uint32_t>> parents);
  void report_cycle(std::span<const std::uint32_t> cycle);
  void lay_out(std::span<const std::uint32_t> written,
               std::span<const std::vector<std::uint32_t>> parents);

  // In type_builder.cpp.
  bool introduce_features();
  void expand(Type type);
  TermId constraint_of(Type type, Level& level);
  void settle_features(Type type, Value whole, Level& level);
  bool is_atom(Type type) const;
  Place place_of(Type type) const;
  std::string_view name_of(Type type) const { return store_.text(types_->name(type)); }

  TermStore& store_;
  std::span<const TypeDefinition> definitions_;
  TypeNames names_;
  Constrain constrain_;
  Faults& faults_;
  std::shared_ptr<TypeHierarchy> types_;
  BlockFreezer freezer_;
  std::vector<Description> descriptions_;  // By type.
  std::vector<Progress> progress_;
  std::vector<std::unique_ptr<Level>> levels_;
  std::vector<Type> begun_;
};

/// Calls `visit(statement)` for those that speak of the whole value, and not of a part.
template <typename Visit>
void for_each_at_top(Description description, Visit visit) {
  std::size_t depth = 0;
  for (const Statement& statement : description) {
    if (depth == 0) visit(statement);
    depth += statement.verb == Statement::Verb::enter ? 1 : 0;
    depth -= statement.verb == Statement::Verb::leave ? 1 : 0;
  }
}

}  // namespace concord::detail
