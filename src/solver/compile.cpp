#include "solver/compile.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "concord/error.hpp"
#include "solver/control.hpp"
#include "terms/walk.hpp"

namespace concord::detail {
namespace {

// Goals are compiled from right to left, since each needs to know the one after it.
class BodyCompiler {
 public:
  using Action = Goal::Action;

  /// What a goal takes from the constructs round it.
  struct Scope {
    Place place = Place::nowhere;
    GoalIndex condition = kProceed;  // The choice of the innermost condition, to which cuts reach.
    std::size_t depth = 0;
  };

  BodyCompiler(TermStore& store, std::vector<Goal>& goals) : store_(store), goals_(goals) {}

  // Returns the first of the goals, after which the solver goes to `next`.
  GoalIndex add(TermId body, GoalIndex next, Scope scope) {
    if (++scope.depth > kMaxValueDepth) throw LimitError(Limit::size, "a goal nests too deeply");
    const std::span<const TermId> parts = store_.arguments(body);
    const auto is = [&](TermId functor, std::size_t arity) {
      return store_.is_compound(body, functor, arity);
    };
    if (is(kAt, 2)) scope.place = place_from(store_, parts[0]);
    if (is(kAt, 2) || is(kOrdered, 1)) return add(parts.back(), next, scope);
    if (is(kAnd, 2)) return add(parts[0], add(parts[1], next, scope), scope);
    if (is(kOr, 2)) return either(parts[0], add(parts[1], next, scope), next, scope);
    if (is(kIf, 2) || is(kSoftIf, 2)) return either(body, fail(scope), next, scope);
    if (is(kNot, 1)) return condition(parts[0], Action::commit, fail(scope), next, scope);
    if (is(kEquals, 2)) return emit({Action::equate, body, next, kProceed, scope.place});
    if (body == kCut) return emit({Action::cut, kAny, next, scope.condition, scope.place});
    if (kind_of(body) == Kind::atom) {
      const std::string_view name = store_.text(body);
      if (name == "true") return next;
      if (name == "fail" || name == "false") return fail(scope);
    } else if (kind_of(body) != Kind::compound) {
      body = store_.compound(store_.atom("call"), {body});
    }
    return emit({Action::call, body, next, kProceed, scope.place});
  }

 private:
  GoalIndex emit(const Goal& goal) {
    goals_.push_back(goal);
    return static_cast<GoalIndex>(goals_.size() - 1);
  }

  GoalIndex fail(Scope scope) {
    return emit({Action::fail, kAny, kProceed, kProceed, scope.place});
  }

  GoalIndex either(TermId first, GoalIndex otherwise, GoalIndex next, Scope scope) {
    const bool is_hard = store_.is_compound(first, kIf, 2);
    if (!is_hard && !store_.is_compound(first, kSoftIf, 2)) {
      return emit({Action::choose, kAny, add(first, next, scope), otherwise, scope.place});
    }
    const std::span<const TermId> parts = store_.arguments(first);
    return condition(parts[0], is_hard ? Action::commit : Action::soft_commit,
                     add(parts[1], next, scope), otherwise, scope);
  }

  GoalIndex condition(TermId test, Action commit, GoalIndex then, GoalIndex otherwise,
                      Scope scope) {
    scope.condition = emit({Action::choose, kAny, kProceed, otherwise, scope.place});
    const GoalIndex first =
        add(test, emit({commit, kAny, then, scope.condition, scope.place}), scope);
    goals_[scope.condition].next = first;
    return scope.condition;
  }

  TermStore& store_;
  std::vector<Goal>& goals_;
};

// The arguments that every call of the clause's own predicate takes a proper part of.
std::uint32_t shrinking_arguments(const TermStore& store, const Clause& clause) {
  constexpr std::size_t kBits = 32;
  const std::span<const TermId> own = store.arguments(clause.head);
  std::uint32_t shrinking = ~0U;
  bool is_recursive = false;
  for (const Goal& goal : clause.goals) {
    if (goal.action != Goal::Action::call ||
        predicate_of(store, goal.term) != predicate_of(store, clause.head)) {
      continue;
    }
    is_recursive = true;
    std::uint32_t these = 0;
    for (std::size_t i = 0; i < std::min(own.size(), kBits); ++i) {
      const std::vector<TermId> parts = tags_in(store, own[i]);
      if (kind_of(own[i]) == Kind::compound &&
          std::ranges::count(parts, store.arguments(goal.term)[i]) > 0) {
        these |= 1U << i;
      }
    }
    shrinking &= these;
  }
  return is_recursive ? shrinking : 0;
}

}  // namespace

Clause compile_clause(TermStore& store, TermId head, TermId body, Place place) {
  Clause clause{.head = head,
                .tag_count = std::max(store.tag_count(head), store.tag_count(body)),
                .place = place,
                .body = body};
  clause.first_goal = BodyCompiler(store, clause.goals).add(body, kProceed, {});
  clause.shrinking = shrinking_arguments(store, clause);
  return clause;
}

Clause compile_clause(Unifier& unifier, Value head, Value body, Place place) {
  std::array<TermId, 2> terms{};
  unifier.freeze(std::array{head, body}, terms);
  return compile_clause(unifier.store(), terms[0], terms[1], place);
}

}  // namespace concord::detail
