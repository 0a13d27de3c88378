#include "concord/term.hpp"

#include <algorithm>
#include <charconv>

#include "concord/error.hpp"
#include "terms/formula.hpp"
#include "terms/paths.hpp"
#include "terms/print.hpp"
#include "terms/restrictor.hpp"
#include "terms/types.hpp"
#include "terms/unifier.hpp"
#include "text/unicode.hpp"

namespace concord {
namespace detail {

Term TermAccess::wrap(std::shared_ptr<const TermStore> store, TermId id, Notation notation) {
  Term term;
  term.store_ = std::move(store);
  term.id_ = static_cast<std::uint32_t>(id);
  term.notation_ = notation;
  return term;
}

const TermStore& TermAccess::store(const Term& term) {
  static const TermStore empty;
  return term.store_ ? *term.store_ : empty;
}

std::shared_ptr<TermStore> TermAccess::store_for(const Term& a, const Term& b) {
  const std::shared_ptr<const TermStore> first = store(a).base_for_copies();
  const std::shared_ptr<const TermStore> second = store(b).base_for_copies();
  if (first && second && first != second) throw Error("the terms have the types of two grammars");
  return std::make_shared<TermStore>(first ? first : second);
}

TermId TermAccess::copy_into(TermStore& store, const Term& term) {
  Unifier unifier(store);
  return unifier.freeze(unifier.instantiate(Copier(TermAccess::store(term), store)(id(term))));
}

std::vector<std::string_view> split_path(std::string_view path) {
  std::vector<std::string_view> steps;
  while (!path.empty()) {
    const std::size_t size = std::min(path.find_first_of(":.~"), path.size());
    if (size > 0) steps.push_back(path.substr(0, size));
    path.remove_prefix(std::min(size + 1, path.size()));
  }
  return steps;
}

Term part_of(const Term& whole, TermId part) {
  return TermAccess::wrap({std::make_shared<Term>(whole), &TermAccess::store(whole)}, part,
                          whole.notation());
}

std::optional<TermId> feature_for(const TermStore& store, std::string_view step,
                                  Notation notation) {
  if (notation != Notation::tdl) return store.find_atom(step);
  std::string capitals = lower_case(step);
  for (char& letter : capitals) {
    if (letter >= 'a' && letter <= 'z') letter = static_cast<char>(letter - 'a' + 'A');
  }
  return store.find_atom(capitals);
}

}  // namespace detail

namespace {

using detail::TermAccess;
using detail::TermId;
using detail::TermStore;

TermId value_of(const Term& term) { return TermAccess::store(term).untagged(TermAccess::id(term)); }

std::optional<Term> step_into(const Term& term, std::string_view step) {
  const TermStore& store = TermAccess::store(term);
  const std::optional<TermId> feature = feature_for(store, step, term.notation());
  for (const auto& [name, value] : term.features()) {
    if (feature && name == store.text(*feature)) return value;
  }
  if (const auto usual = feature && store.types() != nullptr
                             ? store.types()->value_of(store, value_of(term), *feature)
                             : std::nullopt)
    return detail::part_of(term, *usual);
  const std::vector<Term> arguments = term.arguments();
  std::size_t place = 0;
  if (std::from_chars(step.begin(), step.end(), place).ptr == step.end()) {
    return place - 1 < arguments.size() ? std::optional(arguments[place - 1]) : std::nullopt;
  }
  if (term.kind() != Term::Kind::compound) return std::nullopt;
  for (const Term& argument : arguments) {
    if (argument.kind() != Term::Kind::structure) continue;
    if (auto value = step_into(argument, step)) return value;
  }
  return std::nullopt;
}

}  // namespace

Term::Kind Term::kind() const {
  const TermStore& store = TermAccess::store(*this);
  const TermId value = value_of(*this);
  if (value == detail::kAny) return Kind::variable;
  if (store.elements(value)) return Kind::list;
  if (kind_of(value) == detail::Kind::number) return Kind::number;
  if (!is_node(value)) return Kind::atom;
  const TermId label = store.node(value).label();
  if (kind_of(value) == detail::Kind::structure) return Kind::structure;
  if (kind_of(value) == detail::Kind::set) {
    return label == detail::kOneOf ? Kind::one_of : Kind::none_of;
  }
  if (label == detail::kTuple) return Kind::tuple;
  if (label == detail::kValueSet) return Kind::set;
  return label == detail::kFormula || is_pending_functor(label) ? Kind::expression : Kind::compound;
}

std::string Term::name() const {
  const TermStore& store = TermAccess::store(*this);
  const TermId value = value_of(*this);
  switch (kind()) {
    case Kind::atom:
    case Kind::number:
      return std::string(value == detail::kNone ? "None" : store.text(value));
    case Kind::compound:
      return std::string(store.text(store.node(value).label()));
    case Kind::structure: {
      if (is_typed_label(store.node(value).label()))
        return std::string(store.text(store.types()->name(store.types()->type_of(store, value))));
      const TermId type = store.node(value).value_of(detail::kType);
      return std::string(is_constant(type) ? store.text(type) : "");
    }
    case Kind::expression: {
      if (store.is_compound(value, detail::kFormula) && store.is_closed(value)) {
        return detail::print_formula(store, value, {}, false);
      }
      const std::string text = to_string(*this);
      return text.starts_with('<') ? text.substr(1, text.size() - 2) : text;
    }
    default:
      return {};
  }
}

std::vector<Term> Term::arguments() const {
  const TermId value = value_of(*this);
  const Kind own = kind();
  if (!is_node(value) || own == Kind::structure || own == Kind::expression) return {};
  const std::span<const TermId> direct = store_->node(value).arguments();
  std::vector<Term> result;
  for (const TermId each :
       store_->elements(value).value_or(std::vector(direct.begin(), direct.end()))) {
    result.push_back(TermAccess::wrap(store_, each, notation_));
  }
  if (own == Kind::one_of || own == Kind::none_of) std::ranges::sort(result, {}, &Term::name);
  return result;
}

std::vector<std::pair<std::string, Term>> Term::features() const {
  const TermId value = value_of(*this);
  if (kind_of(value) != detail::Kind::structure) return {};
  std::vector<std::pair<std::string, Term>> result;
  for (const auto& [feature, each] : detail::shown_features(*store_, value)) {
    result.emplace_back(store_->text(feature), TermAccess::wrap(store_, each, notation_));
  }
  return result;
}

std::optional<Term> Term::at(std::string_view path) const {
  std::optional<Term> value = *this;
  for (const std::string_view step : detail::split_path(path)) {
    if (value) value = step_into(*value, step);
  }
  return value;
}

std::optional<std::size_t> Term::tag() const {
  if (kind_of(TermId{id_}) != detail::Kind::shared) return std::nullopt;
  return store_->node(TermId{id_}).tag();
}

bool operator==(const Term& a, const Term& b) {
  const detail::TypeHierarchy* types = TermAccess::store(a).types();
  const detail::TypeHierarchy* others = TermAccess::store(b).types();
  if (types != nullptr && others != nullptr && types != others) return false;
  const auto store = TermAccess::store_for(a, b);
  return TermAccess::copy_into(*store, a) == TermAccess::copy_into(*store, b);
}

std::string to_string(const Term& term) {
  return detail::print(TermAccess::store(term), TermAccess::id(term), term.notation());
}

std::optional<Term> unify(const Term& a, const Term& b) {
  const auto store = TermAccess::store_for(a, b);
  detail::Unifier unifier(*store);
  const std::optional<TermId> result =
      unify(unifier, TermAccess::copy_into(*store, a), TermAccess::copy_into(*store, b));
  if (!result) return std::nullopt;
  return TermAccess::wrap(store, *result, std::max(a.notation(), b.notation()));
}

bool subsumes(const Term& general, const Term& specific) {
  const auto store = TermAccess::store_for(general, specific);
  detail::Unifier unifier(*store);
  return subsumes(unifier, TermAccess::copy_into(*store, general),
                  TermAccess::copy_into(*store, specific));
}

Term restrict(const Term& category, std::span<const std::string> paths) {
  const auto store = TermAccess::store_for(category);
  std::vector<detail::Path> steps;
  for (const std::string& path : paths) {
    detail::Path& added = steps.emplace_back();
    for (const std::string_view step : detail::split_path(path))
      added.push_back(feature_for(*store, step, category.notation()).value_or(store->atom(step)));
  }
  detail::Unifier unifier(*store);
  const TermId whole = TermAccess::copy_into(*store, category);
  return TermAccess::wrap(store, detail::Restrictor(steps).apply(unifier, whole),
                          category.notation());
}

}  // namespace concord
