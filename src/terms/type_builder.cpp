// The second half of building a hierarchy: features and constraints.
#include "terms/type_builder.hpp"

#include <algorithm>

#include <fmt/core.h>

namespace concord::detail {
namespace {

// How many types may wait for each other, since each holds a part of the stack.
constexpr std::size_t kMaxWaitingTypes = 200;

std::shared_ptr<TypeHierarchy> new_types_for(const std::shared_ptr<TermStore>& store) {
  auto types = std::make_shared<TypeHierarchy>();
  store->set_types(types, store);
  return types;
}

Place place_of_feature(Description description, TermId feature) {
  Place place = Place::nowhere;
  for_each_at_top(description, [&](const Statement& statement) {
    if (statement.verb == Statement::Verb::enter && statement.operand == feature)
      place = statement.place;
  });
  return place;
}

}  // namespace

TypeBuilder::TypeBuilder(const std::shared_ptr<TermStore>& store,
                         std::span<const TypeDefinition> definitions, const TypeNames& names,
                         Faults& faults)
    : store_(*store),
      definitions_(definitions),
      names_(names),
      faults_(faults),
      types_(new_types_for(store)),
      freezer_(*store) {}

bool TypeBuilder::build(const std::shared_ptr<TermStore>& store,
                        std::span<const TypeDefinition> definitions, const TypeNames& names,
                        Faults& faults, const Constrain& constrain) {
  const std::size_t errors = faults.error_count();
  TypeBuilder builder(store, definitions, names, faults);
  builder.constrain_ = constrain;
  if (!builder.order_types() || !builder.introduce_features()) return false;
  TypeHierarchy& types = *builder.types_;
  builder.progress_.resize(types.size());
  types.constraints_.assign(types.size(), TypeHierarchy::kUnexpanded);
  types.constraints_.front() = kAny;
  types.expand_ = [&builder](Type type) { builder.expand(type); };
  for (std::uint32_t i = 0; i < types.size() && !faults.is_full(); ++i) {
    try {
      types.constraint(Type{i});
    } catch (const Abandoned&) {
      continue;
    }
  }
  types.expand_ = nullptr;
  return faults.error_count() == errors;
}

bool TypeBuilder::introduce_features() {
  const std::size_t errors = faults_.error_count();
  TypeHierarchy& types = *types_;
  const TermId string = store_.atom("string");
  types.symbols_.resize(store_.symbol_count());
  if (names_.other_top != kAny) types.symbols_[payload_of(names_.other_top)].type = Type::top;
  for (std::uint32_t i = 0; i < types.size(); ++i) {
    const Type type{i};
    types.symbols_[payload_of(types.name(type))].type = type;
    for_each_at_top(descriptions_[i], [&](const Statement& statement) {
      if (statement.verb != Statement::Verb::enter) return;
      Type& introducer = types.symbols_[payload_of(statement.operand)].introducer;
      if (introducer == TypeHierarchy::kNoType) {
        introducer = type;
        types.features_.push_back(statement.operand);
      } else if (!types.is_subtype(type, introducer)) {
        faults_.error(
            std::max(statement.place,
                     place_of_feature(descriptions_[static_cast<std::size_t>(introducer)],
                                      statement.operand)),
            fmt::format("the feature {} is introduced twice, by {} and by {}",
                        store_.text(statement.operand), name_of(introducer), name_of(type)),
            "put it on one type that is above both");
      }
    });
  }
  types.string_ = types.find(string).value_or(Type::top);
  return faults_.error_count() == errors;
}

// An added meet has no place of its own.
Place TypeBuilder::place_of(Type type) const {
  while (types_->definitions(type).empty() && type != Type::top)
    type = types_->parents(type).back();
  return type == Type::top ? Place::nowhere : types_->definitions(type).front().begin;
}

void TypeBuilder::expand(Type type) {
  Progress& progress = progress_[static_cast<std::size_t>(type)];
  if (progress == Progress::failed) throw Abandoned{};
  if (progress == Progress::begun) {
    throw DescriptionFault{
        place_of(type), fmt::format("every {0} would hold another {0}, without end", name_of(type)),
        "give the inner value a more general type"};
  }
  if (begun_.size() == kMaxWaitingTypes) {
    throw DescriptionFault{place_of(type),
                           fmt::format("types nest past the limit of {} levels", kMaxWaitingTypes)};
  }
  progress = Progress::begun;
  begun_.push_back(type);
  if (levels_.size() < begun_.size())
    levels_.push_back(std::make_unique<Level>(store_, constrain_ ? Notation::gulp : Notation::tdl));
  TermId constraint = TypeHierarchy::kUnexpanded;
  try {
    constraint = constraint_of(type, *levels_[begun_.size() - 1]);
  } catch (DescriptionFault& fault) {
    faults_.error(fault.place, std::move(fault.message), std::move(fault.suggestion));
  } catch (const LimitError& error) {
    faults_.add(error, place_of(type));
  } catch (const Abandoned&) {
    // Its cause has been reported.
  }
  begun_.pop_back();
  types_->constraints_[static_cast<std::size_t>(type)] = constraint;
  if (constraint != TypeHierarchy::kUnexpanded) return;
  progress = Progress::failed;
  throw Abandoned{};
}

bool TypeBuilder::is_atom(Type type) const {
  const TypeHierarchy& types = *types_;
  if (static_cast<std::size_t>(type) < types.first_leaf_ || type == types.string_) return false;
  const std::optional<Type> individual = types.find(names_.individual);
  if (names_.individual != kAny && individual && types.is_subtype(type, *individual)) return false;
  return std::ranges::none_of(types.features_, [&](TermId feature) {
    return types.is_subtype(type, types.symbols_[payload_of(feature)].introducer);
  });
}

TermId TypeBuilder::constraint_of(Type type, Level& level) {
  Unifier& unifier = level.unifier;
  unifier.clear();
  const Description description = descriptions_[static_cast<std::size_t>(type)];
  const Value whole = unifier.variable(unifier.structure(label_of(type), {}, {}));
  for (const Type parent : types_->parents(type)) {
    const auto named = std::ranges::find(description, types_->name(parent), &Statement::operand);
    const Statement inherit{Statement::Verb::is, types_->constraint(parent),
                            named != description.end() ? named->place : place_of(type)};
    level.describer.add(whole, {&inherit, 1});
  }
  level.describer.add(whole, description);
  if (constrain_) constrain_(types_->name(type), unifier, whole);
  if (is_atom(type)) return types_->name(type);
  settle_features(type, whole, level);
  return level.describer.finish(whole, freezer_, place_of(type));
}

// What a type says of the features that it introduces holds wherever they are used.
void TypeBuilder::settle_features(Type type, Value whole, Level& level) {
  const Parts parts = level.unifier.parts(level.unifier.resolve(whole));
  for (std::size_t i = 0; i < parts.size(); ++i) {
    TypeHierarchy::Symbol& feature = types_->symbols_[payload_of(parts.features()[i])];
    if (feature.introducer != type) continue;
    feature.value_type = level.describer.type_of(parts[i]);
    const TermId value = types_->constraint(feature.value_type);
    feature.usual_value = store_.tag_count(value) == 0 ? value : kAny;
  }
}

}  // namespace concord::detail
