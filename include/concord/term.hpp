// Terms: categories, feature structures and the values inside them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace concord {

namespace detail {
class TermStore;
struct TermAccess;
}  // namespace detail

enum class Notation { gulp, nltk, tdl };

/// An immutable value. It is cheap to copy, and safe to share between threads.
class Term {
 public:
  enum class Kind {
    variable,
    atom,
    number,
    compound,
    list,        ///< One that ends in `[]`. A list with an open end is a compound of `[|]`.
    one_of,      ///< `(nom;acc)`
    none_of,     ///< `\+ gen`
    structure,   ///< `num:sg..per:3`, or NLTK's `NP[NUM=sg]`
    tuple,       ///< NLTK's `(a, b)`
    set,         ///< NLTK's `{a, b}`
    expression,  ///< NLTK's `<...>`, or a sum that still holds a variable
  };

  /// An unbound variable.
  Term() = default;

  /// Throws Error if the text is not one term.
  static Term read(std::string_view text, Notation notation = Notation::gulp);

  Kind kind() const;

  /// The notation that the term was written in, and is printed in.
  Notation notation() const { return notation_; }

  /// The spelling of an atom, number or expression, the functor of a compound, or the type or
  /// NLTK name of a structure. Otherwise empty.
  std::string name() const;

  /// The arguments of a compound, or the members of a list, tuple or any kind of set.
  std::vector<Term> arguments() const;

  /// The features of a structure, in alphabetical order. NLTK's slash is the feature `*slash*`.
  std::vector<std::pair<std::string, Term>> features() const;

  /// The value at a path such as `agr:num` or `AGR.NUM`. In a compound, a number is the argument in
  /// that place, counted from 1, and a feature is sought in each argument in turn.
  std::optional<Term> at(std::string_view path) const;

  /// Within one term, or one tree, the places that hold the same value have the same tag. Atoms and
  /// numbers have none, and neither does a value that occurs once.
  std::optional<std::size_t> tag() const;

  /// Equal but for the names of variables.
  friend bool operator==(const Term& a, const Term& b);

 private:
  friend struct detail::TermAccess;

  std::shared_ptr<const detail::TermStore> store_;
  std::uint32_t id_ = 0;
  Notation notation_ = Notation::gulp;
};

/// Text that `Term::read` turns back into an equal term. The exception is a lone atom in NLTK's
/// notation, which is written bare and reads as the category of that name.
std::string to_string(const Term& term);

/// The most general term that both subsume, if there is one. The two share no variables.
std::optional<Term> unify(const Term& a, const Term& b);

/// Whether `specific` says everything that `general` says, shared values included.
bool subsumes(const Term& general, const Term& specific);

/// What a category says about the given paths, such as `agr:num`, and nothing else.
Term restrict(const Term& category, std::span<const std::string> paths);

}  // namespace concord
