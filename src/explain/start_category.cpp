#include "explain/start_category.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "terms/print.hpp"
#include "terms/walk.hpp"

namespace concord::detail {
namespace {

std::string bare_start(const GrammarModel& model) {
  const TermId name = name_atom(model.store, model.start);
  return name == kAny ? "[]" : std::string(model.store.text(name));
}

}  // namespace

Place place_of_start(const GrammarModel& model) {
  const bool is_first = model.start_is_default && model.rules.size() > 0;
  return is_first ? model.rules[RuleId{0}].place : model.start_place;
}

std::string start_directive(const GrammarModel& model, std::string_view category) {
  return model.notation == Notation::gulp ? fmt::format(":- start({}).", category)
                                          : fmt::format("% start {}", category);
}

std::optional<Diagnostic> warn_of_pending_start(const GrammarModel& model) {
  if (!model.store.is_pending(model.start)) return std::nullopt;
  bool has_formula = false;
  for_each_part(model.store, model.start, [&](TermId part) {
    has_formula = has_formula || model.store.is_compound(part, kFormulaTemplate);
    return true;
  });
  return model.sources.diagnostic(
      place_of_start(model),
      fmt::format("the start category{} has a {} with variables, which no finished one can match",
                  model.start_is_default ? ", which is the first rule's mother," : "",
                  has_formula ? "formula" : "sum"),
      fmt::format("to admit any, {} {}", model.start_is_default ? "add" : "write",
                  start_directive(model, bare_start(model))),
      Severity::warning);
}

std::optional<Diagnostic> warn_of_narrow_start(const GrammarModel& model, Unifier& unifier) {
  if (!model.start_is_default || model.notation != Notation::nltk) return std::nullopt;
  const auto fits = [&](RuleId id) {
    return unifiable(unifier, model.start, model.rules[id].mother);
  };
  const Name name = model.index.name_of(model.store, model.start);
  if (name == Name::open || std::ranges::all_of(model.index.rules_for(name), fits))
    return std::nullopt;
  return model.sources.diagnostic(
      place_of_start(model),
      fmt::format(
          "the start category is {}, as in the first rule, which leaves out other rules for {}",
          print(model.store, model.start, model.notation), bare_start(model)),
      "to admit them, add " + start_directive(model, bare_start(model)), Severity::warning);
}

}  // namespace concord::detail
