#include "notation/prolog/bodies.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include <boost/container/small_vector.hpp>

#include "notation/prolog/daughters.hpp"
#include "solver/control.hpp"

namespace concord::detail {
namespace {

Value first_answer_of(Unifier& unifier, Value goal) {
  return unifier.compound(kIf, {goal, Value{unifier.store().atom("true")}});
}

std::optional<Parts> as_condition(Unifier& unifier, Value part) {
  const std::optional<Parts> hard = unifier.as_compound(part, kIf, 2);
  return hard ? hard : unifier.as_compound(part, kSoftIf, 2);
}

std::optional<Parts> as_call(Unifier& unifier, Value part, const BodyStyle& style) {
  part = unifier.resolve(part);
  if (kind_of(part.term) != Kind::compound) return std::nullopt;
  const Parts parts = unifier.parts(part);
  const std::string_view name = unifier.store().text(parts.label());
  const bool is_call = (name == "call" || (name == "phrase" && parts.size() == 1)) &&
                       !style.is_category(predicate_id(parts.label(), parts.size()));
  return is_call ? std::optional(parts) : std::nullopt;
}

class RowFinder {
 public:
  RowFinder(Unifier& unifier, const BodyStyle& style, const std::function<void(const Row&)>& visit)
      : unifier_(unifier), store_(unifier.store()), style_(style), visit_(visit) {}

  struct Pending {
    Value part;
    std::optional<Value> mark;
  };

  // `ahead` holds what is left of the body, last first.
  void follow(std::vector<Pending> ahead, Row row, std::size_t depth = 0) {
    if (depth > kMaxNesting) throw Error(nesting_fault({}).message);
    while (!ahead.empty()) {
      const auto [part, mark] = ahead.back();
      ahead.pop_back();
      if (const auto both = unifier_.as_compound(part, kAnd, 2)) {
        ahead.insert(ahead.end(), {{(*both)[1], mark}, {(*both)[0], mark}});
      } else if (const auto marked = unifier_.as_compound(part, kMark, 2)) {
        ahead.push_back({(*marked)[0], (*marked)[1]});
      } else if (!has_goals(unifier_, part, style_)) {
        row.push_back({BodyPart::Role::daughters, part, mark});
      } else if (const std::vector<Value> ways = ways_of(part); ways.empty()) {
        add_goals(part, mark, ahead, row);
      } else {
        for (const Value way : ways) {
          ahead.push_back({way, mark});
          follow(ahead, row, depth + 1);
          ahead.pop_back();
        }
        return;
      }
    }
    visit_(row);
  }

 private:
  // None, unless the part is a choice.
  std::vector<Value> ways_of(Value part) {
    if (const std::optional<Parts> condition = as_condition(unifier_, part)) {
      Value test = (*condition)[0];
      const std::optional<Parts> braces = unifier_.as_compound(test, kBraces, 1);
      if (braces && condition->label() == kIf) {
        test = unifier_.compound(kBraces, {first_answer_of(unifier_, (*braces)[0])});
      }
      return {unifier_.compound(kAnd, {test, (*condition)[1]})};
    }
    if (const std::optional<Parts> choice = unifier_.as_compound(part, kOr, 2)) {
      const std::optional<Parts> condition = as_condition(unifier_, (*choice)[0]);
      if (!condition) return {(*choice)[0], (*choice)[1]};
      return {(*choice)[0],
              unifier_.compound(kAnd, {unifier_.compound(kNot, {(*condition)[0]}), (*choice)[1]})};
    }
    const std::optional<char> repeat =
        style_.is_plain ? std::nullopt : repetition_in(unifier_, part);
    if (!repeat) return {};
    if (*repeat != '?') throw Error("call//N and goals cannot be repeated with * or +");
    return {unifier_.parts(unifier_.resolve(part))[0], Value{kNil}};
  }

  void add_goals(Value part, std::optional<Value> mark, std::vector<Pending>& ahead, Row& row) {
    const Value written = std::exchange(part, unannotated(unifier_, part));
    if (const std::optional<Parts> braces = unifier_.as_compound(part, kBraces, 1)) {
      add_braces((*braces)[0], row);
    } else if (const std::optional<Parts> negated = unifier_.as_compound(part, kNot, 1)) {
      add_look_ahead((*negated)[0], place_of(written), row);
    } else if (const std::optional<Parts> call = as_call(unifier_, part, style_)) {
      std::vector<Value> more;
      for (std::size_t i = 1; i < call->size(); ++i) more.push_back((*call)[i]);
      if (more.empty()) return ahead.push_back({(*call)[0], mark});
      if (unifier_.resolve((*call)[0]).term != kAny) {
        return ahead.push_back({with_arguments(unifier_, (*call)[0], more), mark});
      }
      const Value whole = unifier_.variable();
      add_goal(unifier_.compound(store_.atom("$extend"), {(*call)[0], unifier_.list(more), whole}),
               place_of(written), row);
      row.push_back({BodyPart::Role::category, whole, mark});
    }
  }

  // A cut still keeps the goals before it, in the same braces, to their first answer.
  void add_braces(Value goals, Row& row) {
    std::vector<Value> kept;
    for (const Value goal : conjuncts(unifier_, goals)) {
      if (unifier_.resolve(unannotated(unifier_, goal)).term != kCut) {
        kept.push_back(goal);
      } else if (!kept.empty()) {
        kept = {first_answer_of(unifier_, conjunction(unifier_, kept))};
      }
    }
    for (const Value goal : kept) add_goal(goal, place_of(goal), row);
  }

  void add_look_ahead(Value body, Place place, Row& row) {
    if (const std::optional<Parts> braces = unifier_.as_compound(body, kBraces, 1)) {
      return add_goal(unifier_.compound(kNot, {(*braces)[0]}), place_of(body), row);
    }
    const Value rest = unifier_.variable();
    row.push_back({BodyPart::Role::daughters, unifier_.compound(kRest, {rest})});
    const Value test = unifier_.compound(store_.atom("phrase"), {body, rest, Value{}});
    add_goal(if_known(unifier_, rest, unifier_.compound(kNot, {test})), place, row);
  }

  void add_goal(Value goal, Place place, Row& row) {
    row.push_back({BodyPart::Role::goal,
                   unifier_.as_compound(goal, kAt, 2) ? goal : located(unifier_, place, goal)});
  }

  Place place_of(Value goal) {
    const Place place = place_of_goal(store_, unifier_.freeze(goal));
    return place != Place::nowhere ? place : style_.place;
  }

  Unifier& unifier_;
  TermStore& store_;
  const BodyStyle& style_;
  const std::function<void(const Row&)>& visit_;
};

}  // namespace

bool has_goals(Unifier& unifier, Value body, const BodyStyle& style) {
  for (boost::container::small_vector<Value, 8> stack{body}; !stack.empty();) {
    const Value part = unifier.resolve(unmarked(unifier, stack.back()));
    stack.pop_back();
    if (part.term == kCut || as_condition(unifier, part) || as_call(unifier, part, style))
      return true;
    if (kind_of(part.term) != Kind::compound) continue;
    const Parts parts = unifier.parts(part);
    if (parts.label() == kAt ||
        (parts.size() == 1 && (parts.label() == kBraces || parts.label() == kNot))) {
      return true;
    }
    if ((parts.size() == 2 && (parts.label() == kAnd || parts.label() == kOr)) ||
        (!style.is_plain && repetition_in(unifier, part))) {
      for (std::size_t i = 0; i < parts.size(); ++i) stack.push_back(parts[i]);
    }
  }
  return false;
}

void for_each_row(Unifier& unifier, Value body, const BodyStyle& style,
                  const std::function<void(const Row&)>& visit) {
  RowFinder(unifier, style, visit).follow({{body}}, {});
}

Value if_known(Unifier& unifier, Value rest, Value goal) {
  const Value is_unknown = unifier.compound(unifier.store().atom("var"), {rest});
  return unifier.compound(kOr, {first_answer_of(unifier, is_unknown), goal});
}

}  // namespace concord::detail
