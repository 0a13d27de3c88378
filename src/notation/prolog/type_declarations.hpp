// The declarations of types in GULP, and the hierarchy that they make.
//
//     :- subtypes(case, [nom, acc]).
//     :- type(noun, agreeing..case:case).
//
// All that is declared of one name adds up, in any order and in any file. Beside `top`, the type
// `list` is built in, with `[]` and the functor of lists below it, so that Prolog's lists have it.
#pragma once

#include <memory>
#include <vector>

#include <boost/unordered/unordered_flat_map.hpp>

#include "notation/prolog/gulp_values.hpp"
#include "terms/type_builder.hpp"

namespace concord::detail {

class TypeDeclarations {
 public:
  explicit TypeDeclarations(TermStore& store);

  /// `passage` is the clause that holds the directive. Throws Fault.
  void add(const Syntax& directive, TypeHierarchy::Passage passage);

  /// Gives the store its types. Returns false if there are errors.
  bool build(const std::shared_ptr<TermStore>& store, FeatureUses& features, Faults& faults);

 private:
  TypeDefinition& definition_of(TermId name);
  TypeDefinition& declare(const Syntax& name, TypeHierarchy::Passage passage);
  void add_subtypes(const Syntax& parent, const Syntax& children, TypeHierarchy::Passage passage);
  void add_constraint(TypeDefinition& type, const Syntax& constraint);
  TermId parent_named(const Syntax& name);

  TermStore& store_;
  TermId top_;
  TermId list_;
  std::vector<TypeDefinition> definitions_;
  boost::unordered_flat_map<TermId, std::size_t> numbers_;
  boost::unordered_flat_map<TermId, std::vector<Syntax>> constraints_;
};

bool is_type_declaration(const Syntax& directive);

}  // namespace concord::detail
