#include "solver/goal_error.hpp"

#include <fmt/core.h>

#include "terms/print.hpp"
#include "text/unicode.hpp"

namespace concord::detail {

GoalError goal_error(TermStore& store, TermId formal, std::string message, std::string suggestion) {
  return {{.message = std::move(message), .suggestion = std::move(suggestion)},
          store.compound(store.atom("error"), {formal, kAny})};
}

GoalError instantiation_error(TermStore& store) {
  return goal_error(store, store.atom("instantiation_error"),
                    "this goal can never be decided: it needs a value that nothing gives",
                    "a word, a daughter, an earlier goal or a rule above must bind its inputs");
}

GoalError type_error(TermStore& store, std::string_view type, TermId culprit) {
  const TermId value = store.untagged(culprit);
  const bool is_bare_type = kind_of(value) == Kind::structure &&
                            is_typed_label(store.node(value).label()) &&
                            store.node(value).size() == 0;
  if (value == kAny || is_bare_type) return instantiation_error(store);
  const std::string_view wanted = type == "evaluable"  ? "number"
                                  : type == "callable" ? "goal"
                                  : type == "atomic"   ? "word or number"
                                                       : type;
  return goal_error(
      store, store.compound(store.atom("type_error"), {store.atom(type), culprit}),
      fmt::format("this goal needs {} {}, but has {}", wanted.find_first_of("ai") == 0 ? "an" : "a",
                  wanted, excerpt(store, culprit)));
}

std::string excerpt(const TermStore& store, TermId term) {
  constexpr std::size_t kMaxLetters = 80;
  const std::u32string text = to_utf32(print(store, term, Notation::gulp));
  return to_utf8(text.substr(0, kMaxLetters)) + (text.size() > kMaxLetters ? "…" : "");
}

}  // namespace concord::detail
