// With the part of ValueReader that reads a structure from the top down, so that a fault is found
// at the feature or the name that makes it.
#include "notation/prolog/typed_values.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "notation/prolog/gulp_values.hpp"
#include "terms/description.hpp"

namespace concord::detail {
namespace {

template <typename Read>
void with_faults(Read read) {
  try {
    read();
  } catch (DescriptionFault& fault) {
    throw Fault{fault.place, std::move(fault.message), std::move(fault.suggestion)};
  }
}

template <typename Describe>
Value described(Unifier& unifier, Describe describe) {
  Describer describer(unifier, Notation::gulp);
  const Value whole = unifier.variable();
  with_faults([&] { describe(describer, whole); });
  return whole;
}

void require_type(TermStore& store, const Syntax& name) {
  const Statement statement{Statement::Verb::has_type, store.atom(name.text), name.place};
  check_names(store, {&statement, 1});
}

// The atoms that a value names as itself, or as its alternatives.
std::vector<const Syntax*> names_in(const Syntax& value) {
  std::vector<const Syntax*> names = operands(value.is("\\+", 1) ? value[0] : value, {";"});
  std::erase_if(names, [](const Syntax* each) { return each->type != Syntax::Type::atom; });
  return names;
}

}  // namespace

bool begins_with_type(const TermStore& store, std::string_view text) {
  const std::optional<TermId> name = store.find_atom(text.substr(0, text.find("..")));
  return store.types() != nullptr && name && store.types()->find(*name);
}

TermId value_named(const TermStore& store, TermId constant) {
  if (store.types() == nullptr || kind_of(constant) != Kind::atom) return constant;
  const std::optional<Type> type = store.types()->find(constant);
  return type ? store.types()->constraint(*type) : constant;
}

std::vector<TermId> members_named(const TermStore& store, TermId constant, Place place) {
  if (value_named(store, constant) == constant) return {constant};
  const TypeHierarchy& types = *store.types();
  std::vector<TermId> atoms;
  for (std::uint32_t i = 0; i < types.size(); ++i) {
    if (!types.is_subtype(Type{i}, types.type_of_constant(constant))) continue;
    const bool has_parts = !types.features(Type{i}).empty() || types.name(Type{i}) == kCons;
    if (has_parts || Type{i} == types.string_type()) {
      throw Fault{
          place,
          fmt::format("{} cannot be in a set, since it is more than a choice of atoms",
                      store.text(constant)),
          "declare a type above the alternatives, or write a rule or entry for each of them"};
    }
    if (is_constant(types.constraint(Type{i}))) atoms.push_back(types.name(Type{i}));
  }
  return atoms;
}

Value well_formed(Unifier& unifier, std::span<const TermId> features, std::span<const Value> values,
                  Place place) {
  if (unifier.store().types() == nullptr)
    return unifier.structure(kGulpStructure, features, values);
  return described(unifier, [&](Describer& describer, Value whole) {
    for (std::size_t i = 0; i < features.size(); ++i) {
      describer.unify(describer.enter(whole, features[i], place), values[i], place);
      describer.leave();
    }
  });
}

Value well_formed(Unifier& unifier, Value a, Value b, Place place) {
  return described(unifier, [&](Describer& describer, Value whole) {
    describer.unify(whole, a, place);
    describer.unify(whole, b, place);
  });
}

TermId introduced_feature(TermStore& store, std::string_view name, Place place) {
  const Statement statement{Statement::Verb::enter, store.atom(name), place};
  with_faults([&] { check_names(store, {&statement, 1}); });
  return statement.operand;
}

void ValueReader::read_constraint(const Syntax& syntax, Value whole) {
  is_declaration_ = true;
  Describer describer(unifier_, Notation::gulp);
  try {
    for (const Syntax* part : operands(syntax, {"..", "::"})) {
      if (is_feature_pair(*part)) describe_feature(describer, whole, *part);
    }
  } catch (Fault& fault) {
    throw DescriptionFault{fault.place, std::move(fault.message), std::move(fault.suggestion)};
  }
}

// In a declaration, a misspelt type would otherwise be taken for the only value of its feature.
Value ValueReader::named(const Syntax& name) {
  TermStore& store = unifier_.store();
  const TermId atom = store.atom(name.text);
  try {
    if (is_declaration_) require_type(store, name);
  } catch (DescriptionFault& fault) {
    if (fault.suggestion.empty())
      fault.suggestion = fmt::format("declare it, or write \"{}\" for a plain atom", name.text);
    throw;
  }
  return unifier_.instantiate(value_named(store, atom));
}

Value ValueReader::typed_structure(const Syntax& syntax) {
  return described(unifier_,
                   [&](Describer& describer, Value whole) { describe(describer, whole, syntax); });
}

void ValueReader::describe(Describer& describer, Value node, const Syntax& syntax) {
  if (syntax.is("=", 2)) {
    for (const Syntax& side : syntax.arguments) describe(describer, node, side);
  } else if (is_structure(syntax)) {
    describe_parts(describer, node, syntax);
  } else {
    describe_value(describer, node, syntax);
  }
}

// The types come first, so that a feature that they lack is the fault, wherever it stands.
void ValueReader::describe_parts(Describer& describer, Value node, const Syntax& structure) {
  const std::vector<const Syntax*> parts = operands(structure, {"..", "::"});
  for (const Syntax* part : parts) {
    if (is_feature_pair(*part)) continue;
    if (part->type == Syntax::Type::atom) {
      require_type(unifier_.store(), *part);
    } else if (part->type != Syntax::Type::variable) {
      throw Fault{part->place, "expected a type or feature:value here"};
    }
    describer.unify(node, value(*part), part->place);
  }
  for (const Syntax* part : parts) {
    if (is_feature_pair(*part)) describe_feature(describer, node, *part);
  }
}

void ValueReader::describe_feature(Describer& describer, Value node, const Syntax& pair) {
  const TermId feature = feature_in(pair, unifier_.store());
  features_.emplace_back(feature, pair.place);
  describe(describer, describer.enter(node, feature, pair.place), pair[1]);
  describer.leave();
}

void ValueReader::describe_value(Describer& describer, Value node, const Syntax& syntax) {
  TermStore& store = unifier_.store();
  const Type type = describer.type_of(node);
  const bool takes_plain_atoms = store.types()->is_subtype(store.types()->string_type(), type);
  if (!takes_plain_atoms) {
    for (const Syntax* name : names_in(syntax)) require_type(store, *name);
  }
  const bool is_member = syntax.type == Syntax::Type::atom && unifier_.resolve(node).term != kAny;
  describer.unify(
      node,
      is_member ? unifier_.instantiate(value_named(store, store.atom(syntax.text))) : value(syntax),
      syntax.place);
}

}  // namespace concord::detail
