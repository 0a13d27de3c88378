// Reads the part of a DCG body that has no goals as the daughters of a rule, and their order.
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include <boost/container/small_vector.hpp>

#include "grammar/order_builder.hpp"

namespace concord::detail {

/// Throws Error.
class DaughterReader {
 public:
  /// In plain Prolog, `?`, `*` and `+` are names like any other.
  DaughterReader(Unifier& unifier, bool is_plain)
      : unifier_(unifier), store_(unifier.store()), is_plain_(is_plain) {}

  /// Appends categories, lists of words, and sequences, choices and repeats of them.
  void add(Value part, std::optional<Value> mark = {});
  /// Appends a word, a list of words, or an atom with spaces in it.
  void add_words(Value words);

  /// A word that is not known yet is a daughter of kToken, and a tail that is not one of kTokens.
  const std::vector<Value>& daughters() const { return daughters_; }

  /// One for each daughter, as Rule takes them, or none if no daughter is marked.
  std::vector<Value> marks() const;

  /// Whether a list holds something that no token can be, such as a compound.
  bool has_impossible_word() const { return has_impossible_word_; }

  /// Nothing, if the daughters are a plain sequence.
  std::optional<Order> finish();

 private:
  using Fragment = OrderBuilder::Fragment;

  Fragment part(Value value, std::size_t depth);
  Fragment marked(Parts pair, std::size_t depth);
  Fragment joined(std::span<const Value> parts, std::size_t depth);
  Fragment alternatives(Value choice, std::size_t depth);
  Fragment words(Value list);
  Fragment daughter(Value value, bool continues_word = false);

  Unifier& unifier_;
  TermStore& store_;
  bool is_plain_;
  OrderBuilder order_{/*is_dry_run=*/true};
  boost::container::small_vector<Value, 8> parts_;
  std::vector<Value> daughters_;
  std::optional<Value> mark_;                         // Of the part at hand.
  std::vector<std::pair<std::size_t, Value>> marks_;  // Of the daughters that have one.
  bool has_impossible_word_ = false;
};

/// What stands before any `@relation`.
Value unmarked(Unifier& unifier, Value value);

/// The operator, if the value is `?(X)`, `*(X)` or `+(X)`.
std::optional<char> repetition_in(Unifier& unifier, Value value);

}  // namespace concord::detail
