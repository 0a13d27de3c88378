#include "notation/prolog/type_declarations.hpp"

#include <fmt/core.h>

namespace concord::detail {

bool is_type_declaration(const Syntax& directive) {
  return directive.is("type", 1) || directive.is("type", 2) || directive.is("subtypes", 2);
}

TypeDeclarations::TypeDeclarations(TermStore& store)
    : store_(store), top_(store.atom("top")), list_(store.atom("list")) {
  definition_of(list_);
  for (const TermId kind : {kNil, kCons})
    definition_of(kind).description.push_back({Statement::Verb::has_type, list_});
}

void TypeDeclarations::add(const Syntax& directive, TypeHierarchy::Passage passage) {
  if (directive.text == "subtypes") return add_subtypes(directive[0], directive[1], passage);
  TypeDefinition& type = declare(directive[0], passage);
  if (directive.arguments.size() == 2) add_constraint(type, directive[1]);
}

TypeDefinition& TypeDeclarations::definition_of(TermId name) {
  const auto [entry, is_new] = numbers_.try_emplace(name, definitions_.size());
  return is_new ? definitions_.emplace_back(TypeDefinition{name}) : definitions_[entry->second];
}

TermId TypeDeclarations::parent_named(const Syntax& name) {
  if (name.type != Syntax::Type::atom) {
    throw Fault{name.place, "the name of a type must be an atom",
                name.type == Syntax::Type::number ? "numbers can make a set, as in per:(1;2;3)"
                                                  : "begin it in lower case, or quote it"};
  }
  const TermId atom = store_.atom(name.text);
  if (atom == kNil || atom == kCons) throw Fault{name.place, "this cannot be the name of a type"};
  return atom;
}

TypeDefinition& TypeDeclarations::declare(const Syntax& name, TypeHierarchy::Passage passage) {
  const TermId atom = parent_named(name);
  if (atom == top_ || atom == list_)
    throw Fault{name.place, fmt::format("the type {} is built in", name.text)};
  TypeDefinition& type = definition_of(atom);
  type.passages.push_back(passage);
  return type;
}

void TypeDeclarations::add_subtypes(const Syntax& parent, const Syntax& children,
                                    TypeHierarchy::Passage passage) {
  const Statement below{Statement::Verb::has_type, parent_named(parent), parent.place};
  if (below.operand != top_ && below.operand != list_) declare(parent, passage);
  if (children.type != Syntax::Type::list)
    throw Fault{children.place, "expected a list of types", "as in subtypes(case, [nom, acc])"};
  for (const Syntax& child : children.arguments)
    declare(child, passage).description.push_back(below);
}

// The hierarchy needs only the parents and the features. Values are read once it stands.
void TypeDeclarations::add_constraint(TypeDefinition& type, const Syntax& constraint) {
  for (const Syntax* part : operands(constraint, {"..", "::"})) {
    if (part->type == Syntax::Type::atom) {
      type.description.push_back({Statement::Verb::has_type, parent_named(*part), part->place});
    } else if (is_feature_pair(*part)) {
      const TermId feature = feature_in(*part, store_);
      type.description.push_back({Statement::Verb::enter, feature, part->place});
      type.description.push_back({Statement::Verb::leave});
    } else {
      throw Fault{part->place, "expected a parent type or feature:value here",
                  "as in type(noun, agreeing..case:case); subtypes/2 lists those below a type"};
    }
  }
  constraints_[type.name].push_back(constraint);
}

bool TypeDeclarations::build(const std::shared_ptr<TermStore>& store, FeatureUses& features,
                             Faults& faults) {
  const auto constrain = [&](TermId name, Unifier& unifier, Value whole) {
    const auto found = constraints_.find(name);
    if (found == constraints_.end()) return;
    for (const Syntax& constraint : found->second)
      ValueReader(unifier, features, {}).read_constraint(constraint, whole);
  };
  return TypeBuilder::build(store, definitions_, {.top = top_, .other_top = top_}, faults,
                            constrain);
}

}  // namespace concord::detail
