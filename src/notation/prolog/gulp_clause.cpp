#include "notation/prolog/gulp_clause.hpp"

#include <algorithm>
#include <set>

#include "notation/fault.hpp"

namespace concord::detail {
namespace {

using VariableNames = std::set<std::string_view>;

void gather_variables(const Syntax& syntax, VariableNames& names) {
  if (syntax.type == Syntax::Type::variable) names.insert(syntax.text);
  for (const Syntax& argument : syntax.arguments) gather_variables(argument, names);
}

bool is_repetition(const Syntax& syntax) {
  return syntax.type == Syntax::Type::compound &&
         (syntax.text == "?" || syntax.text == "*" || syntax.text == "+") &&
         (!syntax.is_operation || syntax.arguments.size() == 1);
}

const Syntax* find_braces(const Syntax& body) {
  if (body.type == Syntax::Type::braces) return &body;
  if (!body.is(",", 2) && !body.is(";", 2) && !is_repetition(body)) return nullptr;
  for (const Syntax& part : body.arguments) {
    if (const Syntax* found = find_braces(part)) return found;
  }
  return nullptr;
}

void refuse_control(const Syntax& syntax) {
  const char* const pure = "Concord's clauses are pure: they have , ; = true and fail";
  if (syntax.is("!", 0)) throw Fault{syntax.place, "a cut cannot be honoured", pure};
  if (syntax.is("->", 2) || syntax.is("*->", 2)) {
    throw Fault{syntax.place, "if-then-else cannot be honoured", pure};
  }
  if (syntax.is("\\+", 1)) {
    throw Fault{
        syntax.place, "negation cannot be honoured here",
        "in a value, \\+ makes a set; in a goal, unlisted(Goal) holds if Goal has no answer"};
  }
}

void refuse_impure_goal(const Syntax& goal) {
  refuse_control(goal);
  for (const char* name : {"is", "<", ">", "=<", ">=", "=:=", "=\\="}) {
    if (goal.is(name, 2)) throw Fault{goal.place, "arithmetic cannot be honoured"};
  }
  if (goal.type != Syntax::Type::atom && goal.type != Syntax::Type::compound) {
    throw Fault{goal.place, "a goal must be an atom or a compound"};
  }
}

// Goals are compiled from right to left, since each needs to know the one after it. `next_` is the
// first of those compiled so far.
class ClauseCompiler {
 public:
  explicit ClauseCompiler(ValueReader& values)
      : values_(values), unifier_(values.unifier()), store_(unifier_.store()) {}

  CompiledClause compile(const Syntax& syntax) {
    const bool is_dcg = syntax.is("-->", 2);
    const Syntax& head = is_dcg || syntax.is(":-", 2) ? syntax[0] : syntax;
    if (syntax.is(":-", 2)) goals(syntax[1]);
    const Value head_value = is_dcg ? dcg_head(head, syntax[1]) : clause_head(head);

    terms_.push_back(head_value);
    terms_.push_back(shared_variables());
    std::vector<TermId> frozen(terms_.size());
    unifier_.freeze(terms_, frozen);
    Clause clause{frozen[goals_.size()], 0, syntax.place, next_, std::move(goals_)};
    for (std::size_t i = 0; i < clause.goals.size(); ++i) clause.goals[i].term = frozen[i];
    for (const TermId term : frozen) {
      clause.tag_count = std::max(clause.tag_count, store_.tag_count(term));
    }
    return {std::move(clause), frozen.back(), is_dcg};
  }

 private:
  Value rule_term(Value mother, Value daughters) {
    return unifier_.compound(store_.atom("rule"), std::array{mother, daughters});
  }

  Value dcg_head(const Syntax& mother, const Syntax& body) {
    if (mother.is(",", 2))
      throw Fault{mother.place, "a rule has one mother; pushback cannot be honoured"};
    const Value category = values_.value(mother);
    return rule_term(category, sequence(body));
  }

  Value clause_head(const Syntax& head) {
    if (head.is("->", 2)) {
      throw Fault{head.place, "-> is not the arrow of a rule", "write the arrow as -->"};
    }
    const bool is_callable = head.type == Syntax::Type::atom || head.type == Syntax::Type::compound;
    if (!is_callable || head.is(",", 2) || head.is(";", 2) || head.is("=", 2) ||
        is_feature_pair(head) || head.is("..", 2)) {
      throw Fault{head.place, "this is no rule, fact or clause"};
    }
    if (!head.is("rule", 2) || head[1].type != Syntax::Type::list) return values_.callable(head);
    const Value mother = values_.value(head[0]);
    std::vector<const Syntax*> parts;
    for (const Syntax& part : head[1].arguments) parts.push_back(&part);
    return rule_term(mother, sequence_of(parts));
  }

  Value shared_variables() {
    std::vector<Value> shared;
    for (const ValueReader::Variable& variable : values_.variables()) {
      if (in_repeats_.contains(variable.name) && in_goals_.contains(variable.name)) {
        shared.push_back(variable.value);
      }
    }
    return shared.empty() ? Value{} : unifier_.compound(kGroup, shared);
  }

  void emit(Goal::Action action, Value term, Place place, GoalIndex alternative = kProceed) {
    goals_.push_back({action, kAny, next_, alternative, place});
    terms_.push_back(term);
    next_ = static_cast<GoalIndex>(goals_.size() - 1);
  }

  template <typename First, typename Second>
  void choose(Place place, First first, Second second) {
    const GoalIndex after = next_;
    second();
    const GoalIndex alternative = std::exchange(next_, after);
    first();
    emit(Goal::Action::choose, {}, place, alternative);
  }

  void goals(const Syntax& body) {
    if (body.is(",", 2)) {
      goals(body[1]);
      goals(body[0]);
    } else if (body.is(";", 2)) {
      choose(
          body.place, [&] { goals(body[0]); }, [&] { goals(body[1]); });
    } else if (body.is("fail", 0) || body.is("false", 0)) {
      emit(Goal::Action::fail, {}, body.place);
    } else if (!body.is("true", 0)) {
      refuse_impure_goal(body);
      gather_variables(body, in_goals_);
      emit(body.is("=", 2) ? Goal::Action::equate : Goal::Action::call, values_.callable(body),
           body.place);
    }
  }

  Value sequence(const Syntax& body) { return sequence_of(operands(body, {","})); }

  Value sequence_of(const std::vector<const Syntax*>& parts) {
    std::vector<Value> elements;
    for (std::size_t i = parts.size(); i-- > 0;) {
      if (parts[i]->type != Syntax::Type::braces) {
        elements.push_back(element(*parts[i]));
      } else if (!parts[i]->arguments.empty()) {
        goals(parts[i]->arguments.front());
      }
    }
    std::ranges::reverse(elements);
    return unifier_.list(elements);
  }

  Value group(Value daughters) { return unifier_.compound(kGroup, {&daughters, 1}); }

  Value element(const Syntax& syntax) {
    refuse_control(syntax);
    if (syntax.type == Syntax::Type::string)
      return unifier_.list(std::array{values_.value(syntax)});
    if (syntax.is(",", 2)) return group(sequence(syntax));
    if (is_repetition(syntax)) return repetition(syntax);
    if (!syntax.is(";", 2)) return values_.value(syntax);
    if (find_braces(syntax) != nullptr) {
      return chosen(
          syntax.place, [&] { return sequence(syntax[0]); }, [&] { return sequence(syntax[1]); });
    }
    std::vector<Value> alternatives;
    for (const Syntax* each : operands(syntax, {";"})) alternatives.push_back(sequence(*each));
    return unifier_.compound(kGroup, alternatives);
  }

  Value repetition(const Syntax& syntax) {
    std::vector<const Syntax*> parts;
    for (const Syntax& part : syntax.arguments) {
      std::ranges::copy(operands(part, {","}), std::back_inserter(parts));
    }
    const Syntax* braces = find_braces(syntax);
    if (braces != nullptr && syntax.text == "?") {
      return chosen(
          syntax.place, [&] { return sequence_of(parts); }, [] { return Value{kNil}; });
    }
    if (braces != nullptr) {
      throw Fault{braces->place, "goals are solved once, at load time, so they cannot be repeated",
                  "move the braces outside, or give the repeated part a rule of its own"};
    }
    if (syntax.text != "?") gather_variables(syntax, in_repeats_);
    return unifier_.compound(store_.atom(syntax.text), std::array{group(sequence_of(parts))});
  }

  // A variable that the goals bind to the daughters of one branch or the other.
  template <typename First, typename Second>
  Value chosen(Place place, First first, Second second) {
    const Value result = unifier_.variable();
    const auto bind = [&](Value daughters) {
      emit(Goal::Action::equate, unifier_.compound(kGroup, std::array{result, daughters}), place);
    };
    choose(
        place, [&] { bind(first()); }, [&] { bind(second()); });
    return group(result);
  }

  ValueReader& values_;
  Unifier& unifier_;
  TermStore& store_;
  std::vector<Goal> goals_;
  std::vector<Value> terms_;  // One for each goal.
  GoalIndex next_ = kProceed;
  VariableNames in_repeats_;
  VariableNames in_goals_;
};

}  // namespace

CompiledClause compile_clause(const Syntax& syntax, ValueReader& values) {
  return ClauseCompiler(values).compile(syntax);
}

}  // namespace concord::detail
