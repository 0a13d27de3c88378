#include "grammar/general_mothers.hpp"

#include <algorithm>
#include <set>

#include "terms/types.hpp"

namespace concord::detail {
namespace {

Type most_general_like(Type own, const std::set<Type>& wanted, const TypeHierarchy& types) {
  std::uint32_t above = 0;
  const auto is_told_apart_by = [&](Type daughter) {
    return types.is_subtype(own, daughter)
               ? !types.is_subtype(Type{above}, daughter)
               : !types.meet(own, daughter) && types.meet(Type{above}, daughter);
  };
  while (!types.is_subtype(own, Type{above}) || std::ranges::any_of(wanted, is_told_apart_by))
    ++above;
  return Type{above};
}

TermId with_type(TermId structure, Type type, TermStore& store) {
  const Node node = store.node(structure);
  std::vector<TermId> values(node.arguments().begin(), node.arguments().end());
  for (std::size_t i = 0; i < values.size(); ++i) {
    const Type owner = store.types()->introducer(node.features()[i]).value_or(Type::top);
    if (!store.types()->is_subtype(type, owner)) values[i] = kAny;
  }
  return store.structure(label_of(type), node.features(), values);
}

}  // namespace

std::vector<TermId> general_mothers(const GrammarModel& model, TermStore& store) {
  const TypeHierarchy& types = *store.types();
  std::set<Type> wanted{types.type_of(store, model.start)};
  model.rules.for_each([&](RuleId, const Rule& rule) {
    for (const TermId daughter : rule.daughters) wanted.insert(types.type_of(store, daughter));
  });
  std::vector<TermId> mothers;
  model.rules.for_each([&](RuleId, const Rule& rule) {
    const Type type = most_general_like(types.type_of(store, rule.mother), wanted, types);
    mothers.push_back(with_type(rule.mother, type, store));
  });
  return mothers;
}

}  // namespace concord::detail
