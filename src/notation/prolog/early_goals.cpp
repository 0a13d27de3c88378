#include "notation/prolog/early_goals.hpp"

#include <algorithm>

#include "solver/control.hpp"

namespace concord::detail {
namespace {

constexpr Trial kLoadTimeTrial{.depth = 500, .steps = kMaxSolverSteps / 2};

// One table may give any number of rules, but tables multiply.
constexpr std::size_t kMaxProduct = 50'000;

}  // namespace

void EarlyGoals::solve(Value mother, const Row& row,
                       const std::function<bool(const SolvedRow&)>& visit) {
  if (std::ranges::none_of(row, &BodyPart::is_goal)) {
    visit({row});
    return;
  }
  mother_ = mother;
  row_ = row;
  visit_ = visit;
  part_traits_.clear();
  for (const BodyPart& part : row) {
    part_traits_.push_back(part.is_goal() ? traits_of(part.value)
                                          : Traits{.is_ordered = is_sensitive_(part.value)});
  }
  follow({std::vector(row.size(), Fate::untried), std::vector(row.size(), kAny)});
}

Value EarlyGoals::for_parse(Value goal) {
  const Traits traits = traits_of(goal);
  return traits.is_ordered || traits.has_unlisted ? unifier_.compound(kOrdered, {goal}) : goal;
}

// Returns whether to go on.
bool EarlyGoals::follow(Branch branch) {
  while (const std::optional<std::size_t> index = next_goal(branch)) {
    Fate& fate = branch.fates[*index];
    if (fate == Fate::untried && !may_solve(branch, *index)) {
      fate = Fate::left;
      continue;
    }
    const Value goal = unifier_.with_all_tags(row_[*index].value);
    const std::optional<std::vector<Answer>> answers = answers_to(*index, goal);
    if (!answers) {
      fate = Fate::lacks_input;
      branch.tried_as[*index] = unifier_.freeze(goal);
      continue;
    }
    if (branch.siblings > 1 && answers->size() > 1 &&
        branch.siblings * answers->size() > kMaxProduct && !is_needed_now(*index)) {
      fate = Fate::left_to_keep_rules_few;
      continue;
    }
    fate = Fate::solved;
    branch.siblings *= answers->size();
    return std::ranges::all_of(*answers, [&](const Answer& answer) {
      const Unifier::Mark mark = unifier_.mark();
      unifier_.unify(goal, unifier_.instantiate(answer.goal));
      Branch next = branch;
      next.weight *= answer.weight;
      const bool goes_on = follow(std::move(next));
      unifier_.undo(mark);
      return goes_on;
    });
  }
  return emit(branch);
}

// A goal that lacked an input comes up again as soon as another has given it something.
std::optional<std::size_t> EarlyGoals::next_goal(const Branch& branch) {
  for (std::size_t i = 0; i < row_.size(); ++i) {
    if (!row_[i].is_goal()) continue;
    if (branch.fates[i] == Fate::untried ||
        (branch.fates[i] == Fate::lacks_input &&
         unifier_.freeze(row_[i].value) != branch.tried_as[i])) {
      return i;
    }
  }
  return std::nullopt;
}

bool EarlyGoals::may_solve(const Branch& branch, std::size_t goal) {
  std::vector<Value> earlier{mother_};
  std::vector<Value> words;  // Read before anything ordered, and so known to it in any case.
  bool follows_ordered = false;
  bool follows_goal = false;
  for (std::size_t i = 0; i < goal; ++i) {
    if (branch.fates[i] == Fate::solved) continue;
    earlier.push_back(row_[i].value);
    follows_goal |= row_[i].is_goal();
    follows_ordered |=
        part_traits_[i].is_ordered && !store_.is_closed(unifier_.freeze(row_[i].value));
    if (!follows_ordered && unifier_.as_compound(row_[i].value, kCons, 2))
      words.push_back(row_[i].value);
  }
  const Traits& traits = part_traits_[goal];
  if (traits.is_ordered || (traits.has_unlisted && (follows_goal || traits.is_beyond_gulp))) {
    return !shares_with(goal, earlier);
  }
  if (!follows_ordered) return true;
  const auto count_shared = [&](std::span<const Value> others) {
    return common_variables(unifier_, row_[goal].value, unifier_.compound(kGroup, others)).size();
  };
  return count_shared(earlier) == count_shared(words);
}

// A rule has one weight, and a variable among its daughters may stand for several of them or
// for a relation.
bool EarlyGoals::is_needed_now(std::size_t goal) {
  std::vector<Value> variables;
  for (const BodyPart& part : row_) {
    if (part.role == BodyPart::Role::daughters && unifier_.resolve(part.value).term == kAny) {
      variables.push_back(part.value);
    }
    if (part.mark) variables.push_back(*part.mark);
  }
  const Traits& traits = part_traits_[goal];
  return traits.has_weight || (!traits.is_beyond_gulp && shares_with(goal, variables));
}

// Nothing, if the goal cannot be decided yet.
std::optional<std::vector<EarlyGoals::Answer>> EarlyGoals::answers_to(std::size_t index,
                                                                      Value goal) {
  const bool is_trial =
      !part_traits_[index].is_ordered && !store_.is_closed(goal.term) && !is_needed_now(index);
  std::vector<Answer> answers;
  bool has_sleepers = false;
  const auto on_answer = [&](double weight) {
    has_sleepers = !solver_.sleeping_goals().empty();
    const Answer answer{unifier_.freeze(goal), weight};
    if (answers.empty() || answers.back().goal != answer.goal || answers.back().weight < weight) {
      answers.push_back(answer);
    }
    return !has_sleepers;
  };
  try {
    solver_.solve(goal, on_answer, is_trial ? std::optional(kLoadTimeTrial) : std::nullopt);
  } catch (const GoalError& error) {
    std::vector<Value> others{mother_};
    for (std::size_t i = 0; i < row_.size(); ++i) {
      if (i != index) others.push_back(row_[i].value);
    }
    // An undefined predicate has been reported already.
    const bool is_news =
        error.ball() != kAny &&
        !store_.is_compound(
            store_.arguments(error.ball()).empty() ? kAny : store_.arguments(error.ball())[0],
            store_.atom("existence_error"));
    if (is_news && !shares_with(index, others)) on_hopeless_(error);
    return std::nullopt;
  }
  return has_sleepers ? std::nullopt : std::optional(std::move(answers));
}

bool EarlyGoals::shares_with(std::size_t goal, std::span<const Value> others) {
  return !others.empty() &&
         !common_variables(unifier_, row_[goal].value, unifier_.compound(kGroup, others)).empty();
}

bool EarlyGoals::emit(const Branch& branch) {
  SolvedRow solved{.weight = branch.weight};
  for (std::size_t i = 0; i < row_.size(); ++i) {
    if (!row_[i].is_goal()) {
      solved.row.push_back(row_[i]);
    } else if (branch.fates[i] != Fate::solved) {
      solved.row.push_back({BodyPart::Role::goal, for_parse(row_[i].value)});
      solved.needs_parse |= branch.fates[i] != Fate::left_to_keep_rules_few;
    }
  }
  return visit_(solved);
}

}  // namespace concord::detail
