#include "terms/description.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "terms/print.hpp"
#include "terms/value_clash.hpp"
#include "text/spelling.hpp"

namespace concord::detail {
namespace {

DescriptionFault unknown_type(const TermStore& store, const Statement& statement) {
  std::vector<std::string_view> names;
  for (std::uint32_t i = 0; i < store.types()->size(); ++i)
    names.push_back(store.text(store.types()->name(Type{i})));
  const std::string_view name = store.text(statement.operand);
  return {statement.place, fmt::format("the type {} is not defined", name),
          did_you_mean(name, names)};
}

DescriptionFault unknown_feature(const TermStore& store, const Statement& statement) {
  std::vector<std::string_view> names;
  for (std::uint32_t i = 0; i < store.symbol_count(); ++i) {
    const TermId atom = make_term(Kind::atom, i);
    if (store.types()->introducer(atom)) names.push_back(store.text(atom));
  }
  const std::string_view name = store.text(statement.operand);
  return {statement.place, fmt::format("no type introduces the feature {}", name),
          did_you_mean(name, names)};
}

}  // namespace

void check_names(const TermStore& store, Description description) {
  for (const Statement& each : description) {
    if (each.verb == Statement::Verb::has_type && !store.types()->find(each.operand))
      throw unknown_type(store, each);
    if (each.verb == Statement::Verb::enter && !store.types()->introducer(each.operand))
      throw unknown_feature(store, each);
  }
}

Value Describer::add(Value whole, Description description) {
  check_names(unifier_.store(), description);
  path_.clear();
  boost::unordered_flat_map<TermId, Value> tagged;
  std::vector<Value> nodes{whole};
  for (const auto& [verb, operand, place] : description) {
    switch (verb) {
      case Statement::Verb::has_type:
        narrow(nodes.back(), types_.type_of_constant(operand), place);
        break;
      case Statement::Verb::is:
        unify(nodes.back(), unifier_.instantiate(operand), place);
        break;
      case Statement::Verb::has_tag:
        unify(nodes.back(), tagged.try_emplace(operand, nodes.back()).first->second, place);
        break;
      case Statement::Verb::enter:
        nodes.push_back(value_at(nodes.back(), operand, place));
        path_.push_back(operand);
        break;
      case Statement::Verb::leave:
        nodes.pop_back();
        path_.pop_back();
        break;
      case Statement::Verb::forget_tags:
        tagged.clear();
    }
  }
  return whole;
}

Type Describer::type_of(Value value) {
  value = unifier_.resolve(value);
  if (is_constant(value.term)) return types_.type_of_constant(value.term);
  return kind_of(value.term) == Kind::structure ? type_of_label(unifier_.parts(value).label())
                                                : Type::top;
}

void Describer::narrow(Value node, Type type, Place place) {
  if (!types_.is_subtype(type_of(node), type))
    unify(node, unifier_.instantiate(types_.constraint(type)), place);
}

Value Describer::value_at(Value node, TermId feature, Place place) {
  const TermStore& store = unifier_.store();
  const Type owner = types_.introducer(feature).value_or(Type::top);
  if (!types_.meet(type_of(node), owner)) {
    throw DescriptionFault{place, fmt::format("the feature {} belongs to {}, but {} is of type {}",
                                              store.text(feature), store.text(types_.name(owner)),
                                              path_.empty() ? "this" : path_text(),
                                              store.text(types_.name(type_of(node))))};
  }
  narrow(node, owner, place);
  const Value cell = unifier_.variable({types_.usual_value(feature)});
  unify(node, unifier_.structure(label_of(owner), {&feature, 1}, {&cell, 1}), place);
  return cell;
}

Value Describer::enter(Value node, TermId feature, Place place) {
  const Statement statement{Statement::Verb::enter, feature, place};
  check_names(unifier_.store(), {&statement, 1});
  const Value cell = value_at(node, feature, place);
  path_.push_back(feature);
  return cell;
}

void Describer::unify(Value node, Value value, Place place) {
  const Unifier::Mark mark = unifier_.mark();
  if (is_gulp_ ? unifier_.unify(node, value) : unifier_.unify_allowing_cycles(node, value)) return;
  unifier_.undo(mark);
  const ValueClash clash = locate_clash(unifier_, node, value, separator());
  std::string path = path_text();
  if (!path.empty() && !clash.path.empty()) path += separator();
  path += clash.path;
  const std::string where = path.empty() ? "" : "at " + path + ", ";
  if (clash.is_cycle) throw DescriptionFault{place, where + "this makes a value contain itself"};
  throw DescriptionFault{
      place, fmt::format("{}{} clashes with {}", where, name_of(clash.right), name_of(clash.left))};
}

std::string Describer::name_of(Value value) {
  const TermStore& store = unifier_.store();
  const TermId term = unifier_.resolve(value).term;
  if (is_gulp_ && kind_of(term) != Kind::structure)
    return print(store, unifier_.freeze(value), Notation::gulp);
  return std::string(store.text(is_constant(term) ? term : types_.name(type_of(value))));
}

std::string Describer::path_text() const {
  std::string text;
  for (const TermId feature : path_)
    text.append(text.empty() ? 0 : 1, separator()).append(unifier_.store().text(feature));
  return text;
}

TermId Describer::finish(Value value, BlockFreezer& freezer, Place place) {
  if (const std::optional<TermId> term = freezer.freeze(unifier_, value)) return *term;
  throw DescriptionFault{place, "this describes a value that contains itself"};
}

}  // namespace concord::detail
