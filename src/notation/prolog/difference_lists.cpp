#include "notation/prolog/difference_lists.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "notation/prolog/bodies.hpp"
#include "solver/control.hpp"

namespace concord::detail {

DifferenceLists::DifferenceLists(Unifier& unifier, const Clauses& clauses,
                                 std::function<bool(PredicateId)> has_rules, bool may_choose_layout)
    : unifier_(unifier),
      store_(unifier.store()),
      clauses_(clauses),
      has_rules_(std::move(has_rules)) {
  if (may_choose_layout) choose_layout();
}

// The layout under which the most clauses read a word.
void DifferenceLists::choose_layout() {
  Layout best;
  std::size_t most = 0;
  for (const TermId pair : {kAny, store_.atom("-"), store_.atom("/"), store_.atom("\\")}) {
    for (const bool is_first : {false, true}) {
      layout_ = {is_first, pair};
      std::size_t count = 0;
      clauses_.for_each([&](const Predicate& predicate) {
        count += std::ranges::count_if(predicate.clauses(), [&](const Clause& clause) {
          const std::optional<Translation> translation = translate(clause);
          return translation && translation->words > 0;
        });
      });
      if (count > most) best = layout_;
      most = std::max(most, count);
    }
  }
  layout_ = best;
}

std::span<const Clause> DifferenceLists::clauses_for(PredicateId category) const {
  const Predicate* predicate = clauses_.find(
      predicate_id(functor_of(category), arity_of(category) + (layout_.pair == kAny ? 2 : 1)));
  return predicate != nullptr ? predicate->clauses() : std::span<const Clause>();
}

std::optional<DifferenceLists::Threaded> DifferenceLists::split(Value callable) {
  const std::size_t width = layout_.pair == kAny ? 2 : 1;
  if (kind_of(callable.term) != Kind::compound || unifier_.parts(callable).size() < width)
    return std::nullopt;
  const Parts parts = unifier_.parts(callable);
  const std::size_t first = layout_.is_first ? 0 : parts.size() - width;
  std::vector<Value> others;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (i < first || i >= first + width) others.push_back(parts[i]);
  }
  const Value category = with_arguments(unifier_, {parts.label()}, others);
  if (layout_.pair == kAny) return Threaded{category, parts[first], parts[first + 1]};
  const std::optional<Parts> pair = unifier_.as_compound(parts[first], layout_.pair, 2);
  return pair ? std::optional(Threaded{category, (*pair)[0], (*pair)[1]}) : std::nullopt;
}

// Clears the unifier. Nothing, if the head takes no lists.
std::optional<DifferenceLists::Threaded> DifferenceLists::open(const Clause& clause,
                                                               std::vector<Value>& goals) {
  unifier_.clear();
  const Frame frame = unifier_.open_frame(clause.tag_count);
  const Parts whole = unifier_.parts(unifier_.with_all_tags(
      unifier_.compound(kGroup, {Value{clause.head, frame}, Value{clause.body, frame}})));
  if (clause.body != kAny) goals = conjuncts(unifier_, whole[1]);
  if (layout_.pair != kAny && kind_of(clause.head) == Kind::compound) {
    const Parts head = unifier_.parts(whole[0]);
    const Value pair = unifier_.compound(layout_.pair, {unifier_.variable(), unifier_.variable()});
    if (!unifier_.unify(head[layout_.is_first ? 0 : head.size() - 1], pair)) return std::nullopt;
  }
  const std::optional<Threaded> head = split(whole[0]);
  const auto may_be_list = [&](Value list) {
    unifier_.take_elements(list);
    return list.term == kNil || unifier_.resolve(list).term == kAny;
  };
  return head && may_be_list(head->before) && may_be_list(head->after) ? head : std::nullopt;
}

std::optional<DifferenceLists::Translation> DifferenceLists::translate(const Clause& clause) {
  std::vector<Value> goals;
  const std::optional<Threaded> head = open(clause, goals);
  if (!head) return std::nullopt;
  Thread thread{head->before};
  for (const Value goal : goals) {
    take_words(thread);
    take_goal(thread, goal);
  }
  take_words(thread);
  if (!is_same(thread.list, head->after)) return std::nullopt;

  // Each stretch of the sentence has a variable of its own, which occurs nowhere else.
  thread.variables.push_back(thread.list);
  const Value variables = unifier_.compound(kGroup, thread.variables);
  const Value rest = unifier_.compound(kGroup, {head->category, unifier_.list(thread.body)});
  const std::span<const TermId> lone = store_.arguments(unifier_.freeze(variables));
  if (std::ranges::count(lone, kAny) != std::ssize(lone) ||
      !common_variables(unifier_, variables, rest).empty()) {
    return std::nullopt;
  }
  return Translation{rule_from(clause, head->category, thread.body), std::move(thread.daughters),
                     thread.words};
}

void DifferenceLists::take_words(Thread& thread) {
  const std::vector<Value> words = unifier_.take_elements(thread.list);
  if (!words.empty()) thread.body.push_back(unifier_.list(words));
  thread.words += words.size();
}

void DifferenceLists::take_goal(Thread& thread, Value annotated) {
  const Value goal = unifier_.resolve(unannotated(unifier_, annotated));
  if (goal.term == kCut) return thread.body.push_back(annotated);
  const std::optional<Threaded> call = split(goal);
  if (call && is_same(call->before, thread.list)) {
    const PredicateId category = predicate_of(store_, unifier_.freeze(call->category));
    if (has_rules_(category) || !clauses_for(category).empty()) {
      thread.variables.push_back(std::exchange(thread.list, call->after));
      thread.daughters.push_back(category);
      return thread.body.push_back(call->category);
    }
  }
  const Unifier::Mark mark = unifier_.mark();
  if (connects(goal, thread.list)) return;
  unifier_.undo(mark);
  thread.body.push_back(unifier_.compound(kBraces, {annotated}));
}

// Solves an equation on the list, or a call of a predicate of one fact, such as 'C'/3.
bool DifferenceLists::connects(Value goal, Value list) {
  if (kind_of(goal.term) != Kind::compound) return false;
  const Parts parts = unifier_.parts(goal);
  bool has_list = false;
  for (std::size_t i = 0; i < parts.size(); ++i) has_list = has_list || is_same(parts[i], list);
  if (!has_list) return false;
  const PredicateId id = predicate_id(parts.label(), parts.size());
  if (id == predicate_id(kEquals, 2)) return unifier_.unify(parts[0], parts[1]);
  const Predicate* own = clauses_.find(id);
  if (own == nullptr) {
    return id == predicate_id(store_.atom("C"), 3) &&
           unifier_.unify(parts[0], unifier_.compound(kCons, {parts[1], parts[2]}));
  }
  return own->clauses().size() == 1 && own->clauses()[0].is_fact() &&
         unifier_.unify(goal, unifier_.instantiate(own->clauses()[0].head));
}

bool DifferenceLists::is_same(Value a, Value b) {
  return unifier_.resolve(a).term == kAny && unifier_.identity(a) &&
         unifier_.identity(a) == unifier_.identity(b);
}

std::optional<WrittenRule> DifferenceLists::wrap(const Clause& clause) {
  std::vector<Value> goals;
  const std::optional<Threaded> head = open(clause, goals);
  if (!head) return std::nullopt;
  const Value rest = unifier_.variable();
  const Value tokens = unifier_.variable();
  goals.insert(goals.begin(), unifier_.compound(kEquals, {rest, head->before}));
  goals.push_back(unifier_.compound(store_.atom("$read"), {rest, head->after, tokens}));
  const Value goal =
      located(unifier_, clause.place, if_known(unifier_, rest, conjunction(unifier_, goals)));
  return rule_from(clause, head->category,
                   std::array{unifier_.compound(kRest, {rest}), unifier_.compound(kBraces, {goal}),
                              unifier_.compound(kTokens, {tokens})});
}

WrittenRule DifferenceLists::rule_from(const Clause& clause, Value category,
                                       std::span<const Value> body) {
  const TermId head = unifier_.freeze_group(
      std::array{category, body.empty() ? Value{kNil} : conjunction(unifier_, body)});
  return {WrittenRule::Form::dcg, {head, store_.tag_count(head), clause.place}};
}

std::optional<DifferenceLists::Translation> DifferenceLists::first_rule() {
  std::optional<Translation> first;
  clauses_.for_each([&](const Predicate& predicate) {
    if (first) return;
    const auto is_rule = [&](const Clause& clause) { return translate(clause).has_value(); };
    if (!std::ranges::all_of(predicate.clauses(), is_rule)) return;
    for (const Clause& clause : predicate.clauses()) {
      std::optional<Translation> translation = translate(clause);
      if (!first && translation && leads_to_words(*translation)) first = std::move(translation);
    }
  });
  return first;
}

bool DifferenceLists::leads_to_words(const Translation& first) {
  if (first.words > 0) return true;
  std::set<PredicateId> seen;
  for (std::vector<PredicateId> agenda = first.daughters; !agenda.empty();) {
    const PredicateId category = agenda.back();
    agenda.pop_back();
    if (has_rules_(category)) return true;
    if (!seen.insert(category).second) continue;
    for (const Clause& clause : clauses_for(category)) {
      const std::optional<Translation> next = translate(clause);
      if (!next) continue;
      if (next->words > 0) return true;
      agenda.insert(agenda.end(), next->daughters.begin(), next->daughters.end());
    }
  }
  return false;
}

}  // namespace concord::detail
