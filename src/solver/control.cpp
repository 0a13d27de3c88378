#include "solver/control.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "solver/goal_error.hpp"
#include "terms/print.hpp"
#include "terms/walk.hpp"

namespace concord::detail {
namespace {

class DcgTranslator {
 public:
  explicit DcgTranslator(Unifier& unifier) : unifier_(unifier), store_(unifier.store()) {}

  Value goal(Value body, Value before, Value after) {
    const Value resolved = unifier_.resolve(body);
    if (resolved.term == kAny) return call("phrase", {body, before, after});
    if (resolved.term == kCut) return then_equate(resolved, before, after);
    if (resolved.term == kNil || unifier_.as_compound(resolved, kCons, 2)) {
      return words(resolved, before, after);
    }
    if (kind_of(resolved.term) == Kind::compound) {
      if (const auto built = control(unifier_.parts(resolved), before, after)) return *built;
    } else if (kind_of(resolved.term) != Kind::atom) {
      return {store_.atom("fail")};
    }
    return with_arguments(unifier_, resolved, std::array{before, after});
  }

 private:
  std::optional<Value> control(Parts parts, Value before, Value after) {
    const TermId functor = parts.label();
    if (parts.size() == 1 && functor == kBraces) return then_equate(parts[0], before, after);
    if (parts.size() == 1 && functor == kNot) {
      const Value test = unifier_.compound(kNot, {goal(parts[0], before, unifier_.variable())});
      return then_equate(test, before, after);
    }
    if (parts.size() != 2) return std::nullopt;
    if (functor == kAt) return unifier_.compound(kAt, {parts[0], goal(parts[1], before, after)});
    if (functor == kMark) return goal(parts[0], before, after);
    if (functor == kOr) {
      return unifier_.compound(kOr, {goal(parts[0], before, after), goal(parts[1], before, after)});
    }
    if (functor != kAnd && functor != kIf && functor != kSoftIf) return std::nullopt;
    const Value middle = unifier_.variable();
    return unifier_.compound(functor,
                             {goal(parts[0], before, middle), goal(parts[1], middle, after)});
  }

  Value words(Value list, Value before, Value after) {
    Value tail = list;
    const std::vector<Value> elements = unifier_.take_elements(tail);
    if (tail.term != kNil) return call("append", {list, after, before});
    return unifier_.compound(kEquals, {before, unifier_.list(elements, after)});
  }

  Value then_equate(Value test, Value before, Value after) {
    return unifier_.compound(kAnd, {test, unifier_.compound(kEquals, {before, after})});
  }

  Value call(std::string_view name, std::initializer_list<Value> arguments) {
    return unifier_.compound(store_.atom(name), arguments);
  }

  Unifier& unifier_;
  TermStore& store_;
};

// Lays a goal out as operators and operands, so that the operands can be printed together.
class GoalLayout {
 public:
  explicit GoalLayout(const TermStore& store) : store_(store) {}

  std::string text(TermId goal) {
    add(goal, false);
    const std::vector<std::string> printed = print(store_, operands_, Notation::gulp);
    std::string result = marks_.front();
    for (std::size_t i = 0; i < printed.size(); ++i) result += printed[i] + marks_[i + 1];
    return result;
  }

 private:
  void add(TermId goal, bool is_operand) {
    const std::span<const TermId> parts = store_.arguments(goal);
    const TermId functor = parts.empty() ? goal : store_.node(goal).label();
    if (functor == kAt || functor == kOrdered) return add(parts.back(), is_operand);
    if (functor == kCut) {
      marks_.back() += "!";
    } else if (functor == kNot && parts.size() == 1) {
      marks_.back() += "\\+ ";
      add(parts[0], true);
    } else if (functor >= kAnd && functor <= kSoftIf && parts.size() == 2) {
      const bool has_brackets = is_operand || functor == kOr;
      marks_.back() += has_brackets ? "(" : "";
      add(parts[0], false);
      marks_.back() += (functor == kAnd ? "" : " ") + std::string(store_.text(functor)) + " ";
      add(parts[1], false);
      marks_.back() += has_brackets ? ")" : "";
    } else if (parts.size() == 2 && is_comparison(store_.text(functor))) {
      add_operand(parts[0]);
      marks_.back() += " " + std::string(store_.text(functor)) + " ";
      add_operand(parts[1]);
    } else {
      add_operand(goal);
    }
  }

  static bool is_comparison(std::string_view name) {
    return name == "is" || name.find_first_not_of("=\\<>@:.") == std::string_view::npos;
  }

  void add_operand(TermId term) {
    operands_.push_back(term);
    marks_.emplace_back();
  }

  const TermStore& store_;
  std::vector<TermId> operands_;
  std::vector<std::string> marks_{1};  // Before each operand, and after the last.
};

}  // namespace

Value located(Unifier& unifier, Place place, Value goal) {
  if (place == Place::nowhere) return goal;
  const TermId number = unifier.store().number(std::to_string(static_cast<std::uint32_t>(place)));
  return unifier.compound(kAt, {Value{number}, goal});
}

Place place_from(const TermStore& store, TermId number) {
  const std::string_view digits = store.text(number);
  std::uint32_t place = 0;
  std::from_chars(digits.begin(), digits.end(), place);
  return Place{place};
}

Value unannotated(Unifier& unifier, Value goal) {
  if (const auto parts = unifier.as_compound(goal, kOrdered, 1)) goal = (*parts)[0];
  while (const auto parts = unifier.as_compound(goal, kAt, 2)) goal = (*parts)[1];
  return goal;
}

Place place_of_goal(const TermStore& store, TermId goal) {
  while (kind_of(goal) == Kind::compound && !store.is_compound(goal, kAt)) {
    goal = store.arguments(goal)[0];
  }
  return store.is_compound(goal, kAt) ? place_from(store, store.arguments(goal)[0])
                                      : Place::nowhere;
}

Value conjunction(Unifier& unifier, std::span<const Value> goals) {
  Value whole = goals.back();
  for (std::size_t i = goals.size() - 1; i-- > 0;)
    whole = unifier.compound(kAnd, {goals[i], whole});
  return whole;
}

std::vector<Value> operands_of(Unifier& unifier, TermId functor, Value chain) {
  std::vector<Value> result;
  for (std::vector<Value> stack{chain}; !stack.empty();) {
    const Value top = stack.back();
    stack.pop_back();
    if (const std::optional<Parts> both = unifier.as_compound(top, functor, 2)) {
      stack.insert(stack.end(), {(*both)[1], (*both)[0]});
    } else {
      result.push_back(top);
    }
  }
  return result;
}

std::vector<Value> common_variables(Unifier& unifier, Value a, Value b) {
  const TermStore& store = unifier.store();
  const Value both = unifier.with_all_tags(unifier.compound(kGroup, {a, b}));
  const std::vector<TermId> second = tags_in(store, store.arguments(both.term)[1]);
  std::vector<Value> common;
  for (const TermId tag : tags_in(store, store.arguments(both.term)[0])) {
    if (std::ranges::count(second, tag) > 0) common.push_back({tag, both.frame});
  }
  return common;
}

Value with_arguments(Unifier& unifier, Value callable, std::span<const Value> more) {
  callable = unifier.resolve(callable);
  if (more.empty()) return callable;
  if (kind_of(callable.term) == Kind::atom) return unifier.compound(callable.term, more);
  if (kind_of(callable.term) != Kind::compound) {
    throw type_error(unifier.store(), "callable", unifier.freeze(callable));
  }
  const Parts parts = unifier.parts(callable);
  std::vector<Value> arguments;
  for (std::size_t i = 0; i < parts.size(); ++i) arguments.push_back(parts[i]);
  arguments.insert(arguments.end(), more.begin(), more.end());
  return unifier.compound(parts.label(), arguments);
}

Value dcg_goal(Unifier& unifier, Value body, Value before, Value after) {
  return DcgTranslator(unifier).goal(body, before, after);
}

std::string goal_text(const TermStore& store, TermId goal) { return GoalLayout(store).text(goal); }

}  // namespace concord::detail
