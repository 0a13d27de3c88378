#include "grammar/goal_runner.hpp"

#include <algorithm>
#include <array>
#include <iterator>

#include <fmt/core.h>

#include "solver/control.hpp"
#include "terms/walk.hpp"

namespace concord::detail {
namespace {

// A goal that needs more than this waits, and is run in full when nothing more can be learnt.
constexpr Trial kRunTimeTrial{.depth = 100, .steps = 200'000};
constexpr std::size_t kMaxRetries = 64;
constexpr std::size_t kMaxWaitingGoals = 500;

// The arguments of kWaiting.
enum WaitingPart : std::size_t {
  kCategoryPart,
  kCallPart,
  kGoalsPart,
  kChoicesPart,
  kWaitingParts
};

}  // namespace

void GoalRunner::run(const Progress& progress, std::span<const Value> goals, const Then& then) {
  if (goals.empty()) return then(progress);
  run_each(progress, goals, [&](const Progress& next) { retry(next, then, 0); });
}

void GoalRunner::read(const Progress& progress, Value daughter, Value category, const Then& then) {
  std::vector<Value> goals;
  if (unifier_.as_compound(category, kWaiting, kWaitingParts)) {
    category = unifier_.with_all_tags(category);
    const Progress inner = restored({}, category);
    category = unifier_.parts(category)[kCategoryPart];
    daughter = unifier_.variable(daughter);
    goals.push_back(
        unifier_.compound(kEquals, {daughter, inner.call.term == kNil ? category : inner.call}));
    goals.insert(goals.end(), inner.waiting.begin(), inner.waiting.end());
  }
  goals.push_back(unifier_.compound(kEquals, {daughter, category}));
  run(progress, goals, then);
}

void GoalRunner::run_each(Progress progress, std::span<const Value> goals, const Then& then) {
  const Unifier::Mark before = unifier_.mark();
  bool is_over = false;
  for (std::size_t i = 0; i < goals.size() && !is_over; ++i) {
    if (const auto sides = unifier_.as_compound(goals[i], kEquals, 2)) {
      is_over = !unifier_.unify((*sides)[0], (*sides)[1]);
    } else if (unifier_.as_compound(goals[i], kShown, 1)) {
      if (progress.waiting.empty()) {
        progress.choices.push_back(unifier_.instantiate(unifier_.freeze(goals[i])));
      } else {
        progress.waiting.push_back(goals[i]);
      }
    } else {
      const Value goal = unifier_.with_all_tags(goals[i]);
      if (is_premature(progress, goal)) {
        i += wait_as_copy(progress, goals.subspan(i)) - 1;
        continue;
      }
      const std::optional<std::vector<Answer>>& answers = attempt(goal);
      if (!answers) {
        progress.waiting.push_back(goal);
        continue;
      }
      is_over = true;
      last_goal_ = goal.term;
      for (const Answer& answer : *answers) {
        const Unifier::Mark mark = unifier_.mark();
        const Parts parts = unifier_.parts(unifier_.instantiate(answer.term));
        unifier_.unify(goal, parts[0]);
        Progress next = progress;
        next.weight *= answer.weight;
        Value asleep = parts[1];
        for (const Value sleeper : unifier_.take_elements(asleep)) {
          next.waiting.push_back(located(unifier_, place_of_goal(store_, goal.term), sleeper));
        }
        run_each(std::move(next), goals.subspan(i + 1), then);
        unifier_.undo(mark);
      }
    }
  }
  if (!is_over) then(progress);
  unifier_.undo(before);
}

bool GoalRunner::is_premature(const Progress& progress, Value goal) {
  return store_.is_compound(goal.term, kOrdered) && !store_.is_closed(goal.term) &&
         !common_variables(unifier_, goal, open_values(progress)).empty();
}

// Nothing, if the goal must wait. One that does comes up again in every phrase above.
const std::optional<std::vector<GoalRunner::Answer>>& GoalRunner::attempt(Value goal) {
  if (const auto known = attempts_.find(goal.term); known != attempts_.end()) return known->second;
  const bool is_closed = store_.is_closed(goal.term);
  const bool is_trial = !is_closed && !store_.is_compound(goal.term, kOrdered);
  try {
    std::vector<Answer> answers =
        answers_to(goal, is_trial ? std::optional(kRunTimeTrial) : std::nullopt, is_closed);
    kept_answers_ += answers.size();
    return attempts_[goal.term] = std::move(answers);
  } catch (const GoalError&) {
    return attempts_[goal.term];
  }
}

std::vector<GoalRunner::Answer> GoalRunner::answers_to(Value goal, std::optional<Trial> trial,
                                                       bool first_only) {
  std::vector<Answer> answers;
  boost::unordered_flat_map<TermId, std::size_t> numbers;
  const auto on_answer = [&](double weight) {
    const TermId term =
        unifier_.freeze_group(std::array{goal, unifier_.list(solver_.sleeping_goals())});
    const auto [known, is_new] = numbers.try_emplace(term, answers.size());
    if (is_new) answers.push_back({term, weight});
    answers[known->second].weight = std::max(answers[known->second].weight, weight);
    return !first_only || weight < 1;
  };
  solver_.solve(goal, on_answer, trial);
  return answers;
}

// The goals before an equation are copies, which learn nothing until the rule above is known.
void GoalRunner::retry(Progress progress, const Then& then, std::size_t round) {
  const std::size_t first = after_last_equation(progress);
  if (first == progress.waiting.size() || round == kMaxRetries) return then(progress);
  const auto live_goals = [&](const Progress& of) {
    return unifier_.freeze_group(std::span(of.waiting).subspan(after_last_equation(of)));
  };
  const TermId before = live_goals(progress);
  const std::vector goals(progress.waiting.begin() + static_cast<std::ptrdiff_t>(first),
                          progress.waiting.end());
  progress.waiting.resize(first);
  run_each(std::move(progress), goals, [&](const Progress& next) {
    live_goals(next) == before ? then(next) : retry(next, then, round + 1);
  });
}

// The goals that follow the first may be copies already, from a daughter. Those wait with it, up to
// the equation that joins them to the daughter's values. Returns how many wait.
std::size_t GoalRunner::wait_as_copy(Progress& progress, std::span<const Value> goals) {
  std::size_t count = 1;
  Value passed_on = goals.front();
  for (std::size_t i = 1; i + 1 < goals.size(); ++i) {
    if (const std::optional<Parts> sides = unifier_.as_compound(goals[i], kEquals, 2)) {
      count = i;
      passed_on = (*sides)[0];
    }
  }
  const Value inputs = unifier_.with_all_tags(modes_.inputs_of(unifier_, progress.mother));
  const Value all =
      unifier_.with_all_tags(unifier_.compound(kGroup, {inputs, open_values(progress), passed_on}));
  std::vector<Value> variables;
  for (const TermId tag : tags_in(store_, all.term)) variables.push_back({tag, all.frame});
  const Value live = unifier_.compound(kGroup, variables);
  std::ranges::copy(goals.first(count), std::back_inserter(progress.waiting));
  const std::array whole{progress.call.term == kNil ? inputs : progress.call,
                         unifier_.compound(kGroup, progress.waiting), live};
  const Parts copy = unifier_.parts(unifier_.instantiate(unifier_.freeze_group(whole)));
  progress.call = copy[0];
  for (std::size_t i = 0; i < progress.waiting.size(); ++i)
    progress.waiting[i] = unifier_.parts(copy[1])[i];
  progress.waiting.push_back(unifier_.compound(kEquals, {copy[2], live}));
  return count;
}

void GoalRunner::finish(const Progress& progress,
                        const std::function<void(Value category, double weight)>& then) {
  const auto build = [&](const Progress& last) {
    then(last.is_plain() ? last.mother : saved(last), last.weight);
  };
  if (progress.waiting.empty()) return build(progress);
  if (progress.waiting.size() > kMaxWaitingGoals) {
    throw LimitError(
        Limit::growth,
        sources_.diagnostic(
            place_of_goal(store_, unifier_.freeze(progress.waiting.front())),
            fmt::format("stopped at the growth limit of {} goals that wait in one phrase",
                        kMaxWaitingGoals)));
  }
  const Unifier::Mark mark = unifier_.mark();
  const Value goals = unifier_.compound(kGroup, progress.waiting);
  const std::vector<Value> shown = common_variables(unifier_, goals, progress.mother);
  if (!shown.empty()) {
    Progress last = progress;
    last.waiting.push_back(unifier_.compound(kShown, {unifier_.compound(kGroup, shown)}));
    build(last);
  } else if (!common_variables(unifier_, goals, progress.call).empty()) {
    build(progress);
  } else {
    try {
      force(progress, build);
    } catch (const GoalError&) {
      build(progress);
    }
  }
  unifier_.undo(mark);
}

// Nothing more can be learnt, so the goals run as they would in Prolog.
void GoalRunner::force(const Progress& progress, const Then& then) {
  if (progress.waiting.empty()) return then(progress);
  const Parts tagged =
      unifier_.parts(unifier_.with_all_tags(unifier_.compound(kGroup, progress.waiting)));
  std::vector<Value> goals;
  std::vector<Value> shown;
  for (std::size_t i = 0; i < tagged.size(); ++i) {
    (unifier_.as_compound(tagged[i], kShown, 1) ? shown : goals).push_back(tagged[i]);
  }
  const Value whole = conjunction(unifier_, goals);
  std::vector<Answer> answers;
  try {
    answers = answers_to(whole, std::nullopt, shown.empty());
  } catch (const GoalError& error) {
    blame(goals, error);
  }
  for (const Answer& answer : answers) {
    const Unifier::Mark mark = unifier_.mark();
    unifier_.unify(whole, unifier_.parts(unifier_.instantiate(answer.term))[0]);
    Progress next{.mother = progress.mother,
                  .choices = progress.choices,
                  .weight = progress.weight * answer.weight};
    for (const Value each : shown)
      next.choices.push_back(unifier_.instantiate(unifier_.freeze(each)));
    then(next);
    unifier_.undo(mark);
  }
}

// Puts the error at the rule's own goal, though it may have been raised far inside that.
void GoalRunner::blame(std::span<const Value> goals, const GoalError& error) {
  std::size_t count = 1;
  try {
    for (; count < goals.size(); ++count)
      answers_to(conjunction(unifier_, goals.first(count)), std::nullopt);
  } catch (const GoalError&) {
    // The last of these is the one.
  }
  const TermId goal = unifier_.freeze(goals[count - 1]);
  const Diagnostic& cause = error.diagnostics().front();
  Diagnostic fault =
      sources_.diagnostic(place_of_goal(store_, goal), cause.message, cause.suggestion);
  fault.message += fmt::format(", in {}", goal_text(store_, goal));
  if (fault.location != cause.location) fault.message += " by way of " + to_string(cause.location);
  throw GoalError(std::move(fault), error.ball());
}

void GoalRunner::accept(Value category, Value start, const std::function<void()>& then) {
  boost::unordered_flat_set<TermId> seen;
  read({.mother = {kNil}}, start, category, [&](const Progress& progress) {
    force(progress, [&](const Progress& last) {
      if (seen.insert(unifier_.freeze_group(last.choices)).second) then();
    });
  });
}

std::size_t GoalRunner::count_parses(TermId category, TermId start) {
  std::size_t count = 0;
  const Unifier::Mark mark = unifier_.mark();
  accept(unifier_.instantiate(category), unifier_.instantiate(start), [&] { ++count; });
  unifier_.undo(mark);
  return count;
}

Value GoalRunner::saved(const Progress& progress) {
  return unifier_.compound(kWaiting,
                           {progress.mother, progress.waiting.empty() ? Value{kNil} : progress.call,
                            unifier_.list(progress.waiting), unifier_.list(progress.choices)});
}

Progress GoalRunner::restored(Value mother, Value saved) {
  const Parts parts = unifier_.parts(unifier_.resolve(saved));
  unifier_.unify(mother, parts[kCategoryPart]);
  Value goals = parts[kGoalsPart];
  Value choices = parts[kChoicesPart];
  return {mother, parts[kCallPart], unifier_.take_elements(goals), unifier_.take_elements(choices)};
}

std::size_t GoalRunner::after_last_equation(const Progress& progress) {
  std::size_t end = progress.waiting.size();
  while (end > 0 && !unifier_.as_compound(progress.waiting[end - 1], kEquals, 2)) --end;
  return end;
}

// All that a rule above, or a goal that waits, may yet add to.
Value GoalRunner::open_values(const Progress& progress) {
  const std::size_t first = after_last_equation(progress);
  std::vector<Value> values{modes_.inputs_of(unifier_, progress.mother)};
  if (first > 0) values.push_back(unifier_.parts(unifier_.resolve(progress.waiting[first - 1]))[1]);
  std::ranges::copy(std::span(progress.waiting).subspan(first), std::back_inserter(values));
  return unifier_.compound(kGroup, values);
}

std::size_t GoalRunner::memory() const {
  constexpr std::size_t kBytesPerAttempt = 96;
  return attempts_.size() * kBytesPerAttempt + kept_answers_ * sizeof(Answer);
}

TermId without_choices(Unifier& unifier, TermId mother) {
  const TermStore& store = unifier.store();
  if (!store.is_compound(mother, kWaiting) || store.arguments(mother)[kChoicesPart] == kNil)
    return mother;
  const Unifier::Mark mark = unifier.mark();
  const Parts parts = unifier.parts(unifier.instantiate(mother));
  const TermId category =
      unifier.freeze(parts[kGoalsPart].term == kNil
                         ? parts[kCategoryPart]
                         : unifier.compound(kWaiting, {parts[kCategoryPart], parts[kCallPart],
                                                       parts[kGoalsPart], Value{kNil}}));
  unifier.undo(mark);
  return category;
}

}  // namespace concord::detail
