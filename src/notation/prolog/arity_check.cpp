#include "notation/prolog/arity_check.hpp"

#include <set>

#include <fmt/core.h>

#include "terms/print.hpp"

namespace concord::detail {

void check_arities(const GrammarModel& model, Faults& faults) {
  const TermStore& store = model.store;
  const auto is_named = [&](TermId term) {
    return (kind_of(term) == Kind::atom && name_atom(store, term) != kAny) ||
           kind_of(term) == Kind::compound;
  };
  const auto arity = [&](TermId term) { return is_node(term) ? store.node(term).size() : 0; };

  std::set<std::pair<TermId, std::size_t>> defined;
  const auto define = [&](TermId mother) {
    if (is_named(mother)) defined.emplace(name_atom(store, mother), arity(mother));
  };
  model.rules.for_each([&](RuleId, const Rule& rule) { define(rule.mother); });
  for (const Clause& clause : model.word_clauses) define(store.node(clause.head).arguments()[0]);

  std::set<std::pair<Place, TermId>> reported;
  const auto check = [&](TermId category, Place place) {
    const TermId name = name_atom(store, category);
    if (!is_named(category) || defined.contains({name, arity(category)})) return;
    const auto other = defined.lower_bound({name, 0});
    if (other == defined.end() || other->first != name || !reported.emplace(place, name).second) {
      return;
    }
    const std::string text = gulp_atom(store.text(name));
    std::string example = text;
    for (std::size_t i = 0; i < other->second; ++i) example += i == 0 ? "(_" : ",_";
    faults.warning(place,
                   fmt::format("{0}/{1} is not defined, though {0}/{2} is", text, arity(category),
                               other->second),
                   fmt::format("did you mean {}{}?", example, other->second > 0 ? ")" : ""));
  };
  check(model.start, model.start_place);
  model.rules.for_each([&](RuleId, const Rule& rule) {
    for (const TermId daughter : rule.daughters) check(daughter, rule.place);
  });
}

}  // namespace concord::detail
