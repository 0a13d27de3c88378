#include "notation/prolog/gulp_values.hpp"

#include <algorithm>
#include <map>

#include <fmt/core.h>

#include "lexicon/built_ins.hpp"
#include "notation/fault.hpp"
#include "notation/prolog/typed_values.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

// Whether the argument is a word, or the name of a table or of a part of speech in a dictionary.
bool takes_literal(const Syntax& goal, std::size_t argument) {
  const BuiltIns::Needs needs = BuiltIns::needs_of(goal.text, goal.arguments.size());
  return needs.wordnet || needs.morphology || goal.is("words", 2) || goal.is("listed", 2) ||
         (argument == 1 && (goal.is("word", 2) || goal.is_mark()));
}

}  // namespace

std::vector<const Syntax*> operands(const Syntax& syntax,
                                    std::initializer_list<std::string_view> operators) {
  std::vector<const Syntax*> result;
  for (std::vector<const Syntax*> stack{&syntax}; !stack.empty();) {
    const Syntax& top = *stack.back();
    stack.pop_back();
    if (std::ranges::any_of(operators, [&](std::string_view name) { return top.is(name, 2); })) {
      stack.insert(stack.end(), {&top[1], &top[0]});
    } else {
      result.push_back(&top);
    }
  }
  return result;
}

bool is_feature_pair(const Syntax& syntax) { return syntax.is(":", 2) || syntax.is("~", 2); }

bool is_structure(const Syntax& syntax) {
  return is_feature_pair(syntax) || syntax.is("..", 2) || syntax.is("::", 2);
}

TermId feature_in(const Syntax& pair, TermStore& store) {
  const Syntax& name = pair[0];
  if (name.type == Syntax::Type::atom) return store.atom(name.text);
  throw Fault{name.place, "a feature must be an atom",
              name.type == Syntax::Type::variable ? "begin it in lower case, or quote it" : ""};
}

Value ValueReader::literal(const Syntax& syntax) {
  const bool before = std::exchange(names_types_, false);
  const Value result = value(syntax);
  names_types_ = before;
  return result;
}

Value ValueReader::value(const Syntax& syntax) {
  switch (syntax.type) {
    case Syntax::Type::string:
      if (style_.double_quotes != FileStyle::Quotes::atom) {
        return letters(syntax, style_.double_quotes == FileStyle::Quotes::codes);
      }
      return {unifier_.store().atom(syntax.text)};
    case Syntax::Type::atom:
      return names_types_ ? named(syntax) : Value{unifier_.store().atom(syntax.text)};
    case Syntax::Type::codes:
      return letters(syntax, true);
    case Syntax::Type::number:
      return {unifier_.store().number(syntax.text)};
    case Syntax::Type::variable:
      return variable(syntax);
    case Syntax::Type::list:
    case Syntax::Type::open_list:
      return list(syntax);
    case Syntax::Type::braces:
      if (style_.is_plain) {
        return syntax.arguments.empty() ? Value{kBraces}
                                        : unifier_.compound(kBraces, {value(syntax[0])});
      }
      first_gulp_value_ = first_gulp_value_.value_or(syntax.place);
      if (syntax.arguments.empty())
        return has_types_ ? Value{} : unifier_.structure(kGulpStructure, {}, {});
      throw Fault{syntax.place, "braces hold goals, and stand only among the daughters of a rule"};
    case Syntax::Type::compound:
      break;
  }
  if (style_.is_plain) return callable(syntax);
  if (syntax.is(";", 2) || syntax.is("\\+", 1) || syntax.is("=", 2)) {
    first_gulp_value_ = first_gulp_value_.value_or(syntax.place);
  }
  if (has_types_ && (is_structure(syntax) || syntax.is("=", 2))) return typed_structure(syntax);
  if (is_structure(syntax)) return structure(syntax);
  if (syntax.is(";", 2)) return set(syntax, kOneOf);
  if (syntax.is("\\+", 1)) return set(syntax[0], kNoneOf);
  if (syntax.is("=", 2)) {
    const Value left = value(syntax[0]);
    return merged(left, value(syntax[1]), syntax.place, "the two sides of this =");
  }
  return callable(syntax);
}

Value ValueReader::callable(const Syntax& syntax) {
  const TermId functor = unifier_.store().atom(syntax.text);
  if (syntax.arguments.empty()) return {functor};
  std::vector<Value> arguments;
  arguments.reserve(syntax.arguments.size());
  for (const Syntax& argument : syntax.arguments) {
    const bool is_literal = has_types_ && takes_literal(syntax, arguments.size());
    arguments.push_back(is_literal ? literal(argument) : value(argument));
  }
  return unifier_.compound(functor, arguments);
}

Value ValueReader::variable(const Syntax& syntax) {
  if (syntax.text == "_") return {};
  const auto [entry, is_new] = numbers_.try_emplace(syntax.text, variables_.size());
  if (is_new) variables_.push_back({syntax.text, unifier_.variable(), syntax.place});
  ++variables_[entry->second].uses;
  return variables_[entry->second].value;
}

Value ValueReader::letters(const Syntax& syntax, bool as_codes) {
  TermStore& store = unifier_.store();
  std::vector<TermId> elements;
  for (const char32_t code : to_utf32(syntax.text)) {
    elements.push_back(as_codes ? store.number(std::to_string(code))
                                : store.atom(to_utf8({&code, 1})));
  }
  return {store.list(elements)};
}

Value ValueReader::list(const Syntax& syntax) {
  std::vector<Value> elements;
  elements.reserve(syntax.arguments.size());
  for (const Syntax& element : syntax.arguments) elements.push_back(value(element));
  if (syntax.type == Syntax::Type::list) return unifier_.list(elements);
  return unifier_.list(std::span(elements).first(elements.size() - 1), elements.back());
}

Value ValueReader::structure(const Syntax& syntax) {
  std::map<TermId, Value> by_feature;
  std::vector<const Syntax*> others;
  for (const Syntax* part : operands(syntax, {"..", "::"})) {
    if (part->type == Syntax::Type::variable) {
      others.push_back(part);
      continue;
    }
    if (!is_feature_pair(*part)) {
      throw Fault{part->place, "expected feature:value here",
                  "each side of .. is a feature with its value"};
    }
    const Syntax& name = (*part)[0];
    const TermId feature = feature_in(*part, unifier_.store());
    features_.emplace_back(feature, name.place);
    const Value given = value((*part)[1]);
    if (const auto [entry, is_new] = by_feature.try_emplace(feature, given); !is_new) {
      entry->second = merged(entry->second, given, name.place, "the values of " + name.text);
    }
  }
  std::vector<TermId> features;
  std::vector<Value> values;
  for (const auto& [feature, given] : by_feature) {
    features.push_back(feature);
    values.push_back(given);
  }
  Value result = unifier_.structure(kGulpStructure, features, values);
  for (const Syntax* other : others) {
    result = merged(result, value(*other), other->place, "the parts of this structure");
  }
  return result;
}

Value ValueReader::set(const Syntax& alternatives, TermId label) {
  std::vector<TermId> constants;
  for (const Syntax* member : operands(alternatives, {";"})) {
    if (member->type > Syntax::Type::number) {
      throw Fault{member->place, "only atoms and numbers can be alternatives inside a value",
                  "a set needs brackets, as in case:(nom;acc); anything larger needs a rule or "
                  "entry for each case"};
    }
    const TermId constant = literal(*member).term;
    if (names_types_ && member->type == Syntax::Type::atom) {
      std::ranges::copy(members_named(unifier_.store(), constant, member->place),
                        std::back_inserter(constants));
    } else {
      constants.push_back(constant);
    }
  }
  return {unifier_.store().set(label, std::move(constants))};
}

Value ValueReader::merged(Value a, Value b, Place place, std::string_view what) {
  const std::optional<Value> result = unifier_.merge(a, b);
  if (!result) throw Fault{place, fmt::format("{} do not unify", what)};
  return *result;
}

}  // namespace concord::detail
