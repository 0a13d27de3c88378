#include "notation/prolog/gulp_clause.hpp"

#include <algorithm>
#include <array>

#include "solver/calls.hpp"
#include "solver/compile.hpp"
#include "solver/control.hpp"

namespace concord::detail {
namespace {

bool is_connective(const Syntax& syntax) {
  return syntax.is(",", 2) || syntax.is(";", 2) || syntax.is("->", 2) || syntax.is("*->", 2) ||
         syntax.is("\\+", 1);
}

bool is_repetition(const Syntax& syntax) {
  return syntax.type == Syntax::Type::compound &&
         (syntax.text == "?" || syntax.text == "*" || syntax.text == "+") &&
         (!syntax.is_operation || syntax.arguments.size() == 1);
}

const Syntax* find_goal(const Syntax& body) {
  if (body.type == Syntax::Type::braces || body.is("\\+", 1) || body.is("->", 2) ||
      body.is("!", 0)) {
    return &body;
  }
  if (!is_connective(body) && !is_repetition(body) && !body.is_mark()) return nullptr;
  for (const Syntax& part : body.arguments) {
    if (const Syntax* found = find_goal(part)) return found;
  }
  return nullptr;
}

class ClauseReader {
 public:
  explicit ClauseReader(ValueReader& values)
      : values_(values), unifier_(values.unifier()), store_(unifier_.store()) {}

  ReadClause read(const Syntax& syntax) {
    place_ = syntax.place;
    if (syntax.is("-->", 2)) return dcg_rule(syntax[0], syntax[1]);
    const bool has_body = syntax.is(":-", 2);
    const Syntax& head = checked_head(has_body ? syntax[0] : syntax);
    std::vector<Value> goals;
    if (has_body) goals.push_back(goal(syntax[1]));
    if (head.is("rule", 2) && head[1].type == Syntax::Type::list) return listed_rule(head, goals);
    ReadClause result{clause(values_.callable(head), goals)};
    if (head.is("word", 2)) result.rule = {WrittenRule::Form::word, *result.clause};
    if (head.is("rule", 2) || head.is("id", 2))
      result.rule = {WrittenRule::Form::schema, *result.clause};
    return result;
  }

 private:
  bool is_plain() const { return values_.style().is_plain; }

  const Syntax& checked_head(const Syntax& head) const {
    if (is_plain() && head.is(":", 2) && head[0].type == Syntax::Type::atom)
      return checked_head(head[1]);
    if (head.is("->", 2)) {
      throw Fault{head.place, "-> is not the arrow of a rule", "write the arrow as -->"};
    }
    const bool is_callable = head.type == Syntax::Type::atom || head.type == Syntax::Type::compound;
    if (!is_callable || head.is(",", 2) || head.is(";", 2) || head.is("=", 2) || head.is_mark() ||
        (!is_plain() && (is_feature_pair(head) || head.is("..", 2)))) {
      throw Fault{head.place, "this is no rule, fact or clause"};
    }
    return head;
  }

  Clause clause(Value head, std::span<const Value> goals) {
    if (!goals.empty()) return compile_clause(unifier_, head, conjunction(unifier_, goals), place_);
    const TermId fact = unifier_.freeze(head);
    return {fact, store_.tag_count(fact), place_};
  }

  WrittenRule written(WrittenRule::Form form, Value mother, Value daughters) {
    return {form, clause(unifier_.compound(kGroup, {mother, daughters}), {})};
  }

  ReadClause dcg_rule(const Syntax& head, const Syntax& daughters) {
    if (!head.is(",", 2)) {
      const Value mother = values_.value(head);
      return {{}, written(WrittenRule::Form::dcg, mother, body(daughters))};
    }
    if (!is_plain()) throw Fault{head.place, "a rule has one mother; pushback cannot be honoured"};
    const std::array lists{unifier_.variable(), unifier_.variable()};
    const Value rest = unifier_.variable();
    const Value mother = with_arguments(unifier_, values_.value(checked_head(head[0])), lists);
    return {clause(mother, std::array{dcg_goal(unifier_, body(daughters), lists[0], rest),
                                      dcg_goal(unifier_, body(head[1]), lists[1], rest)})};
  }

  // To a goal that calls it, the braces among the daughters are goals of the clause.
  ReadClause listed_rule(const Syntax& head, std::vector<Value> goals) {
    const Value mother = values_.value(head[0]);
    std::vector<Value> daughters;
    std::vector<Value> all;
    for (const Syntax& part : head[1].arguments) {
      all.push_back(body(part));
      const std::optional<Parts> braces = unifier_.as_compound(all.back(), kBraces, 1);
      braces ? goals.push_back((*braces)[0]) : daughters.push_back(all.back());
    }
    if (goals.size() > all.size() - daughters.size()) {
      all.insert(all.begin(), unifier_.compound(kBraces, {goals.front()}));
    }
    const Value whole = all.empty() ? Value{kNil} : conjunction(unifier_, all);
    return {
        clause(unifier_.compound(store_.atom("rule"), {mother, unifier_.list(daughters)}), goals),
        written(WrittenRule::Form::listed, mother, whole)};
  }

  template <typename ReadPart>
  Value connective(const Syntax& syntax, ReadPart read_part) {
    std::vector<Value> parts;
    for (const Syntax& part : syntax.arguments) parts.push_back(read_part(part));
    return unifier_.compound(store_.atom(syntax.text), parts);
  }

  Value goal(const Syntax& syntax, bool is_located = true) {
    const Place place = is_located ? syntax.place : Place::nowhere;
    if (is_connective(syntax)) {
      const Value whole =
          connective(syntax, [&](const Syntax& part) { return goal(part, is_located); });
      return syntax.is(";", 2) || syntax.is("\\+", 1) ? located(unifier_, place, whole) : whole;
    }
    if (syntax.type == Syntax::Type::variable)
      return located(unifier_, place, values_.value(syntax));
    if (syntax.is_mark()) throw Fault{syntax.place, "only a daughter can be marked with @"};
    if (syntax.type != Syntax::Type::atom && syntax.type != Syntax::Type::compound) {
      throw Fault{syntax.place, "a goal must be an atom or a compound"};
    }
    return located(unifier_, place, is_plain() ? values_.callable(syntax) : gulp_call(syntax));
  }

  // In a value, ; and = would mean something else.
  Value gulp_call(const Syntax& syntax) {
    const std::vector<GoalArgument> inner = goal_arguments(syntax.text, syntax.arguments.size());
    if (inner.empty()) return values_.callable(syntax);
    return connective(syntax, [&](const Syntax& part) {
      const auto is_this = [&](GoalArgument each) {
        return each.more == 0 && &syntax[each.position] == &part;
      };
      const bool is_goal = std::ranges::any_of(inner, is_this) &&
                           part.type == Syntax::Type::compound &&
                           (is_connective(part) || part.is("=", 2) ||
                            !goal_arguments(part.text, part.arguments.size()).empty());
      return is_goal && !is_feature_pair(part) ? goal(part, false) : values_.value(part);
    });
  }

  Value body(const Syntax& syntax) {
    if (syntax.type == Syntax::Type::braces) {
      return syntax.arguments.empty() ? Value{kNil} : unifier_.compound(kBraces, {goal(syntax[0])});
    }
    if (syntax.type == Syntax::Type::string &&
        values_.style().double_quotes == FileStyle::Quotes::atom) {
      return syntax.text.empty() ? Value{kNil} : unifier_.list(std::array{values_.value(syntax)});
    }
    if (syntax.type == Syntax::Type::list || syntax.type == Syntax::Type::open_list)
      return values_.literal(syntax);
    if (syntax.is_mark())
      return unifier_.compound(kMark, {body(syntax[0]), values_.literal(syntax[1])});
    if (syntax.is("!", 0)) return located(unifier_, syntax.place, {kCut});
    if (is_connective(syntax)) {
      const Value whole = connective(syntax, [&](const Syntax& part) { return body(part); });
      return syntax.is("\\+", 1) ? located(unifier_, syntax.place, whole) : whole;
    }
    return !is_plain() && is_repetition(syntax) ? repetition(syntax) : values_.value(syntax);
  }

  Value repetition(const Syntax& syntax) {
    const Syntax* inner = find_goal(syntax);
    if (inner != nullptr && syntax.text != "?") {
      throw Fault{inner->place, "goals cannot be repeated with * or +",
                  "move the braces outside, or give the repeated part a rule of its own"};
    }
    std::vector<Value> parts;
    for (const Syntax& part : syntax.arguments) parts.push_back(body(part));
    return unifier_.compound(store_.atom(syntax.text), {conjunction(unifier_, parts)});
  }

  ValueReader& values_;
  Unifier& unifier_;
  TermStore& store_;
  Place place_ = Place::nowhere;
};

}  // namespace

ReadClause read_clause(const Syntax& syntax, ValueReader& values) {
  return ClauseReader(values).read(syntax);
}

}  // namespace concord::detail
