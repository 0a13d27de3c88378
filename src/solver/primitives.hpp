// The built-in predicates of Prolog that are written in C++. The rest are in library.pl.
//
// A primitive works on stored terms in which every variable has a tag, so two terms are identical
// exactly when their ids are equal. It only lists its answers; the solver does the unifying.
#pragma once

#include <compare>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <string_view>
#include <vector>

#include "terms/store.hpp"

namespace concord::detail {

/// One call of a primitive. Its methods throw GoalError for an argument of the wrong type.
class Call {
 public:
  Call(TermStore& store, TermId goal, std::vector<TermId>& answers)
      : store_(store),
        arguments_(store.arguments(goal)),
        answers_(answers),
        tags_(store.tag_count(goal)) {}

  TermStore& store() const { return store_; }
  std::size_t size() const { return arguments_.size(); }
  TermId operator[](std::size_t i) const { return arguments_[i]; }

  bool is_unbound(TermId term) const { return store_.untagged(term) == kAny; }
  std::vector<TermId> list(TermId term);
  std::int64_t integer(TermId term) const;
  std::string_view text(TermId constant);

  TermId make_integer(std::size_t value) const;
  TermId make_list(std::span<const TermId> elements);
  TermId make_variable() { return store_.shared(tags_++, kAny); }

  /// A term for each argument, or for the first few. kAny leaves an argument as it is.
  void answer(std::initializer_list<TermId> terms);
  void succeed_if(bool condition) {
    if (condition) answer({});
  }

  /// Counts work that grows with the arguments. Throws LimitError for more than any proof may do.
  void spend(std::size_t steps);

  std::uint32_t tag_count() const { return tags_; }
  std::size_t steps() const { return steps_; }

 private:
  TermStore& store_;
  std::span<const TermId> arguments_;
  std::vector<TermId>& answers_;
  std::uint32_t tags_;
  std::size_t steps_ = 0;
};

/// The primitives that the solver carries out itself.
enum class Control : std::uint8_t {
  call,
  phrase,
  weight,
  unlisted,
  when,
  open_bag,
  add_to_bag,
  close_bag,
  begin_catch,
  end_catch,
};

/// Whether a goal's answers can depend on when it runs. A logical one either gives the answers
/// that it would give later, or throws GoalError.
enum class Timing : std::uint8_t { logical, ordered };

struct Primitive {
  std::string_view name;
  std::size_t arity;
  void (*run)(Call&);  // Null for a control.
  Timing timing = Timing::logical;
  Control control{};
};

const Primitive* find_primitive(std::string_view name, std::size_t arity);

std::span<const Primitive> term_primitives();
std::span<const Primitive> text_primitives();
std::span<const Primitive> arithmetic_primitives();

/// Of two numbers, by their values.
std::partial_ordering compare_numbers(TermStore& store, TermId a, TermId b);

/// Whether Prolog has a predicate of this name that reads, stores, draws lots or runs something.
bool acts_on_the_world(std::string_view name);

inline constexpr const char* kWhyNoActions =
    "a grammar's goals only compute: they change no clause, and touch no file, process or network";

}  // namespace concord::detail
