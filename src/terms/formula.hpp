// NLTK's logic expressions as terms.
//
// A bound variable is a de Bruijn index, written as a number, so substitution cannot capture; its
// binder keeps the name only for printing. A constant or free variable is an atom. A feature
// variable stands in a compound of kGroup, which sets its value apart from the expression round it.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "terms/store.hpp"

namespace concord::detail {

/// The functors of expressions. The connectives and binders are spelled as NLTK prints them.
namespace logic {
using namespace std::string_view_literals;

inline constexpr std::string_view kApply = "apply";  // A function and one argument.
inline constexpr std::string_view kLambda = "\\";    // Like each quantifier: a name and a body.
inline constexpr std::string_view kNot = "-";
inline constexpr std::string_view kFresh =
    "\0fresh"sv;  // NLTK's `@x`: a variable, twice so that it has a tag.
inline constexpr std::string_view kText = "text";  // An unknown logic: pieces of text, and values.

inline bool is_binder(std::string_view functor) {
  return functor == kLambda || functor == "exists" || functor == "all" || functor == "iota";
}

/// Whether NLTK takes the name for a variable: one letter, and any digits.
bool is_variable_name(std::string_view name);

std::size_t index_of(const TermStore& store, TermId number);
}  // namespace logic

/// How deeply an expression may nest.
inline constexpr std::size_t kMaxFormulaDepth = 2000;
[[noreturn]] void refuse_deep_formula();

/// The normal form under beta reduction. Throws LimitError if it is not reached.
TermId beta_reduce(TermStore& store, TermId expression);

/// The expression as NLTK prints it, with more brackets where that would read back with another
/// meaning. `name_of(variable)` spells a feature variable. NLTK also drops the inner brackets of
/// `a & (b & c)`, which then reads back in another shape; `is_exact` keeps them.
std::string print_formula(const TermStore& store, TermId expression,
                          const std::function<std::string(TermId)>& name_of, bool is_exact = true);

}  // namespace concord::detail
