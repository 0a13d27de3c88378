#include "grammar/builders.hpp"

#include <algorithm>
#include <array>

#include "terms/numbers.hpp"
#include "terms/walk.hpp"

namespace concord::detail {
namespace {

bool is_tagged_variable(const TermStore& store, TermId term) {
  return kind_of(term) == Kind::shared && store.untagged(term) == kAny;
}

// append/3 under any name, as textbooks write it, perhaps with a cut in the first clause.
bool is_like_append(const TermStore& store, const Predicate& predicate) {
  const auto is_last_step = [&](const Clause& clause) {
    const std::span<const TermId> head = store.arguments(clause.head);
    const auto is_cut = [](const Goal& goal) { return goal.action == Goal::Action::cut; };
    return head[0] == kNil && head[1] == head[2] && is_tagged_variable(store, head[1]) &&
           std::ranges::all_of(clause.goals, is_cut);
  };
  const auto is_step = [&](const Clause& clause) {
    const std::span<const TermId> head = store.arguments(clause.head);
    if (clause.goals.size() != 1 || clause.tag_count != 4 ||
        !store.is_compound(head[0], kCons, 2) || !store.is_compound(head[2], kCons, 2) ||
        predicate_of(store, clause.goals[0].term) != predicate_of(store, clause.head)) {
      return false;
    }
    const std::span<const TermId> from = store.arguments(head[0]);
    const std::span<const TermId> to = store.arguments(head[2]);
    const auto is_variable = [&](TermId term) { return is_tagged_variable(store, term); };
    return from[0] == to[0] &&
           std::ranges::all_of(std::array{from[0], from[1], head[1], to[1]}, is_variable) &&
           std::ranges::equal(store.arguments(clause.goals[0].term),
                              std::array{from[1], head[1], to[1]});
  };
  const std::span<const Clause> clauses = predicate.clauses();
  return clauses.size() == 2 && std::ranges::any_of(clauses, is_last_step) &&
         std::ranges::any_of(clauses, is_step);
}

// Division may have no result, and so may a sum of floats.
bool is_polynomial(const TermStore& store, TermId expression) {
  bool result = true;
  for_each_part(store, expression, [&](TermId part) {
    if (kind_of(part) == Kind::compound) {
      const std::string_view name = store.text(store.node(part).label());
      result = result && (name == "+" || name == "-" || name == "*");
    } else {
      result = result && (is_integer(store, part) || is_tagged_variable(store, part));
    }
    return kind_of(part) == Kind::compound;
  });
  return result;
}

std::optional<Builder> as_built_in_builder(const TermStore& store, std::string_view name,
                                           std::span<const TermId> parts) {
  if (name == "is" && parts.size() == 2 && is_polynomial(store, parts[1])) {
    return Builder{parts[0], tags_in(store, parts[1])};
  }
  if ((name == "reverse" || name == "length") && parts.size() == 2) {
    return Builder{parts[1], {tail_of(store, parts[0])}};
  }
  if (name == "=.." && parts.size() == 2 && parts[1] != kNil && tail_of(store, parts[1]) == kNil) {
    return Builder{parts[0], {store.arguments(parts[1])[0]}};
  }
  const bool joins_atoms =
      ((name == "atom_concat" || name == "string_concat") && parts.size() == 3) ||
      (name == "atomic_list_concat" && parts.size() >= 2 && tail_of(store, parts[0]) == kNil);
  if (!joins_atoms) return std::nullopt;
  Builder builder{parts.back()};
  for (const TermId input : parts.first(parts.size() - 1)) {
    std::ranges::copy(tags_in(store, input), std::back_inserter(builder.shaping));
  }
  return builder;
}

}  // namespace

TermId tail_of(const TermStore& store, TermId list) {
  while (store.is_compound(list, kCons, 2)) list = store.arguments(list)[1];
  return list;
}

std::optional<Builder> as_builder(const TermStore& store, const Clauses& clauses, TermId goal) {
  while (store.is_compound(goal, kOrdered) || store.is_compound(goal, kAt))
    goal = store.arguments(goal).back();
  const std::span<const TermId> parts = store.arguments(goal);
  if (parts.empty()) return std::nullopt;
  const std::string_view name = store.text(store.node(goal).label());
  const Predicate* own = clauses.find(predicate_of(store, goal));
  std::optional<Builder> builder;
  if (parts.size() == 3 && (own != nullptr ? is_like_append(store, *own) : name == "append")) {
    builder = {parts[2], {tail_of(store, parts[0]), tail_of(store, parts[1])}};
  } else if (own == nullptr) {
    builder = as_built_in_builder(store, name, parts);
  }
  if (!builder || !is_tagged_variable(store, builder->output)) return std::nullopt;
  const auto holds_output = [&](TermId part) {
    return std::ranges::count(tags_in(store, part), builder->output) > 0;
  };
  return std::ranges::count_if(parts, holds_output) == 1 ? builder : std::nullopt;
}

Value stand_in_for(Unifier& unifier, Value value) {
  TermStore& store = unifier.store();
  const TermId term = unifier.resolve(value).term;
  if (kind_of(term) == Kind::atom) return {term == kNil ? kNil : store.atom("a")};
  if (is_integer(store, term)) return {store.number("1")};
  Value tail = value;
  const bool is_list = !unifier.take_elements(tail).empty() && tail.term == kNil;
  return is_list ? Value{store.list(std::array{store.atom("a")})} : value;
}

}  // namespace concord::detail
