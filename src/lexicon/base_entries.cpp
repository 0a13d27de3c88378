#include "lexicon/base_entries.hpp"

#include "terms/walk.hpp"

namespace concord::detail {

std::vector<TermId> base_categories(const GrammarModel& model, const Clause& clause) {
  const TermStore& store = model.store;
  const PredicateId word = predicate_id(store.find_atom("word").value_or(kAny), 2);
  std::vector<TermId> categories;
  std::set<PredicateId> seen;
  std::vector agenda{&clause};
  const auto visit = [&](TermId part) {
    const PredicateId id = predicate_of(store, part);
    if (id == word) categories.push_back(store.node(part).arguments()[0]);
    const Predicate* helper = id == word ? nullptr : model.clauses.find(id);
    if (helper != nullptr && seen.insert(id).second) {
      for (const Clause& each : helper->clauses()) {
        if (!each.is_fact()) agenda.push_back(&each);
      }
    }
    return id != word && helper == nullptr;  // The argument of a built-in may be a goal.
  };
  while (!agenda.empty()) {
    const Clause& caller = *agenda.back();
    agenda.pop_back();
    for (const Goal& goal : caller.goals) {
      if (goal.action == Goal::Action::call) for_each_part(store, goal.term, visit);
    }
  }
  return categories;
}

BaseEntries::BaseEntries(const GrammarModel& model) : model_(model) {
  for (const Clause& clause : model.word_clauses) {
    if (calls_entries(clause)) lexical_rules_.emplace(clause.place, &clause);
  }
}

void BaseEntries::add(Place rule, TermId category, std::string_view word) {
  agenda_.emplace_back(lexical_rules_.at(rule),
                       store_.compound(word_, {category, store_.atom(word)}));
  while (!agenda_.empty()) {
    const Call call = agenda_.back();
    agenda_.pop_back();
    if (seen_.insert(call).second) follow(*call.first, call.second);
  }
}

bool BaseEntries::contains(Place place, TermId word) const {
  const auto found = words_.find(place);
  return found != words_.end() && (found->second.contains(word) || found->second.contains(kAny));
}

void BaseEntries::follow(const Clause& clause, TermId goal) {
  unifier_.clear();
  const Frame frame = unifier_.open_frame(clause.tag_count);
  const Value call = unifier_.instantiate(goal);
  if (!unifier_.unify({clause.head, frame}, call)) return;
  const auto on_answer = [&](double) {
    if (predicate_of(store_, goal) == predicate_id(word_, 2)) {
      const TermId word = unifier_.resolve(unifier_.parts(call)[1]).term;
      words_[clause.place].insert(is_constant(word) ? respell(word, Kind::word) : kAny);
    }
    for (const Goal& inner : clause.goals) {
      if (inner.action == Goal::Action::call) add_calls({inner.term, frame});
    }
    return true;
  };
  try {
    lexicon_.solver().solve(clause, frame, on_answer);
  } catch (const Error&) {
    // The goal lay in a branch that the proof did not take, and so lacks its word.
  }
}

void BaseEntries::add_calls(Value goal) {
  const PredicateId id = predicate_of(store_, goal.term);
  const Predicate* predicate = model_.clauses.find(id);
  if (predicate == nullptr) return;
  const TermId call = unifier_.freeze(goal);
  for (Predicate::Candidates clauses = predicate->candidates(unifier_, goal); clauses.size() > 0;) {
    const Clause& clause = clauses.take();
    if (id == predicate_id(word_, 2) || calls_entries(clause)) agenda_.emplace_back(&clause, call);
  }
}

bool BaseEntries::calls_entries(const Clause& clause) {
  if (clause.is_fact()) return false;
  const auto [known, is_new] = calls_entries_.try_emplace(&clause);
  if (is_new) known->second = !base_categories(model_, clause).empty();
  return known->second;
}

}  // namespace concord::detail
