#include "prefix/goal_words.hpp"

#include <algorithm>

#include "lexicon/lexicon.hpp"
#include "solver/control.hpp"
#include "terms/walk.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

constexpr Trial kWordTrial{.depth = 100, .steps = 1'000'000};

void add_constants(const TermStore& store, TermId term, std::vector<TermId>& words) {
  for_each_part(store, term, [&](TermId part) {
    if (store.is_compound(part, kAt)) {
      for (const TermId argument : store.arguments(store.arguments(part)[1]))
        add_constants(store, argument, words);
      return false;
    }
    if (is_constant(part)) words.push_back(part);
    return true;
  });
}

void add_answers(const Clause& clause, Lexicon& lexicon, Unifier& unifier,
                 std::vector<TermId>& words) {
  unifier.clear();
  const Frame frame = unifier.open_frame(clause.tag_count);
  const auto on_answer = [&](double) {
    words.push_back(unifier.freeze(unifier.parts({clause.head, frame})[1]));
    return true;
  };
  try {
    lexicon.solver().solve(Value{clause.body, frame}, on_answer, kWordTrial);
  } catch (const GoalError&) {
    // These goals only work from the word.
  }
}

}  // namespace

std::vector<TermId> goal_words(const GrammarModel& model, TermStore& store) {
  std::vector<TermId> words;
  if (!model.has_goals) return words;
  Unifier unifier(store);
  Lexicon lexicon(model, unifier);
  for (const Clause& clause : model.word_clauses) {
    if (!clause.is_from_rule) continue;
    add_answers(clause, lexicon, unifier, words);
    add_constants(store, clause.body, words);
  }
  model.rules.for_each([&](RuleId, const Rule& rule) {
    for (const RuleGoal& goal : rule.goals) add_constants(store, goal.term, words);
    for (const TermId daughter : rule.daughters) {
      if (kind_of(daughter) != Kind::word)
        add_constants(store, is_node(daughter) ? daughter : kAny, words);
    }
  });
  model.clauses.for_each([&](const Predicate& predicate) {
    for (const Clause& clause : predicate.clauses()) {
      if (clause.is_fact() && is_node(clause.head)) add_constants(store, clause.head, words);
    }
  });
  words.insert(words.end(), {store.number("1"), store.number("2")});
  std::erase_if(words, [&](TermId word) {
    if (!is_constant(word) || word == kNil || word == kCut) return true;
    const std::vector<std::string_view> tokens = split_at_space(store.text(word));
    return tokens.size() != 1 || tokens.front() != store.text(word);
  });
  return words;
}

}  // namespace concord::detail
