#include "notation/prolog/reach.hpp"

#include <algorithm>

namespace concord::detail {
namespace {

using Form = WrittenRule::Form;

}  // namespace

Reach::Reach(Program& program, GrammarModel& model, Unifier& unifier)
    : program_(program), model_(model), store_(model.store) {
  drop_unwanted_forms();
  for (std::size_t i = 0; i < program.rules.size(); ++i) {
    WrittenRule& rule = program.rules[i];
    rule.is_reached = false;
    if (rule.has_body() && has_name(rule.mother(store_))) {
      rules_by_mother_.emplace(predicate_of(store_, rule.mother(store_)), i);
    }
  }
  difference_lists_.emplace(
      unifier, model.clauses, [this](PredicateId id) { return is_category(id); },
      program.rules.empty() && model.rules.size() == 0);
  choose_start();

  const bool is_all_used = lacks_start_ || model.rules.size() > 0 || !has_name(model.start);
  for (std::size_t i = 0; i < program.rules.size(); ++i) {
    const WrittenRule& rule = program.rules[i];
    if (is_all_used || !rule.has_body() || !has_name(rule.mother(store_)) ||
        !program.style_at(rule.clause.place).is_program) {
      reach_rule(i);
    }
  }
  for (const Clause& clause : program.precedences) {
    for_each_call(store_, model.clauses, clause.body,
                  [&](const CallSite& site) { note(site, clause.place); });
  }
  if (has_name(model.start)) {
    note({CallSite::Kind::predicate, predicate_for(predicate_of(store_, model.start)),
          model.start_place, true},
         program.styles.begin()->first);
  }
  // NOLINTNEXTLINE(modernize-loop-convert): the loop adds to the sites.
  for (std::size_t i = 0; i < sites_.size(); ++i) {
    const CallSite site = sites_[i];
    if (site.kind == CallSite::Kind::predicate) {
      site.is_daughter ? reach_category(category_for(site.predicate))
                       : reach_predicate(site.predicate);
    } else if (site.kind == CallSite::Kind::unknown && site.is_daughter) {
      reach_all_rules();
    }
  }
}

// In plain Prolog, word/2 and its kin describe the grammar only if rule/2 or id/2 is all it has.
void Reach::drop_unwanted_forms() {
  const auto is_plain = [&](const Clause& clause) {
    return program_.style_at(clause.place).is_plain;
  };
  const auto has = [&](std::initializer_list<Form> forms) {
    return std::ranges::any_of(program_.rules, [&](const WrittenRule& rule) {
      return std::ranges::count(forms, rule.form) > 0 && is_plain(rule.clause);
    });
  };
  const bool has_other_rules = model_.rules.size() > 0 || !program_.styles.begin()->second.is_plain;
  if (!has({Form::dcg}) && (has_other_rules || has({Form::listed, Form::schema}))) return;
  std::erase_if(program_.rules, [&](const WrittenRule& rule) {
    return rule.form != Form::dcg && is_plain(rule.clause);
  });
  std::erase_if(program_.precedences, is_plain);
}

// The first rule's head, as it is written. The rules of a module come after all others, and in
// plain Prolog so do those of any file but the first.
void Reach::choose_start() {
  if (!model_.start_is_default || model_.notation != Notation::gulp) return;
  const auto rank = [&](const WrittenRule& rule) {
    const FileStyle& style = program_.style_at(rule.clause.place);
    const bool is_first_file = &style == &program_.styles.begin()->second;
    return std::pair(rule.form == Form::word,
                     style.is_module || (style.is_plain && !is_first_file));
  };
  const auto written = std::ranges::min_element(program_.rules, {}, rank);
  const WrittenRule* first =
      written != program_.rules.end() && written->form != Form::word ? &*written : nullptr;
  std::optional<DifferenceLists::Translation> clause;
  if (first == nullptr || program_.style_at(first->clause.place).is_program)
    clause = difference_lists_->first_rule();
  // Before the rules, a clause of one daughter is more likely a driver, and one of none a helper.
  if (clause && (first == nullptr ||
                 (clause->rule.clause.place < first->clause.place && !clause->daughters.empty() &&
                  clause->daughters.size() + clause->words > 1))) {
    first = &clause->rule;
  }
  lacks_start_ = first == nullptr || !has_name(first->mother(store_));
  if (lacks_start_) return;
  const TermId mother = first->mother(store_);
  model_.start = is_node(mother)
                     ? store_.rebuild(mother, std::vector(store_.node(mother).size(), kAny))
                     : mother;
}

void Reach::reach_rule(std::size_t number) {
  WrittenRule& rule = program_.rules[number];
  if (std::exchange(rule.is_reached, true)) return;
  if (!rule.has_body()) {
    for_each_call(store_, model_.clauses, rule.clause.body,
                  [&](const CallSite& site) { note(site, rule.clause.place); });
    if (rule.form == Form::schema) note({CallSite::Kind::unknown, {}, {}, true}, rule.clause.place);
    return;
  }
  for_each_call_in_rule(store_, model_.clauses, rule.body(store_), [&](const CallSite& site) {
    note(site, rule.clause.place);
    if (site.is_daughter && site.kind == CallSite::Kind::predicate &&
        has_name(rule.mother(store_))) {
      daughters_and_mothers_.emplace_back(category_for(site.predicate),
                                          predicate_of(store_, rule.mother(store_)));
    }
  });
}

void Reach::reach_all_rules() {
  if (std::exchange(has_reached_all_, true)) return;
  for (std::size_t i = 0; i < program_.rules.size(); ++i) reach_rule(i);
}

void Reach::reach_category(PredicateId category) {
  if (!categories_.insert(category).second) return;
  for (auto [at, end] = rules_by_mother_.equal_range(category); at != end; ++at)
    reach_rule(at->second);
  const std::span<const Clause> clauses = difference_lists_->clauses_for(category);
  // In GULP a category often has the name of a table that its goals consult.
  const bool is_table = !clauses.empty() && std::ranges::any_of(sites_, [&](const CallSite& site) {
    return !site.is_daughter && site.predicate == predicate_of(store_, clauses.front().head);
  });
  for (const Clause& clause : clauses) {
    const FileStyle& style = program_.style_at(clause.place);
    if (is_table && !style.is_plain) continue;
    std::optional<DifferenceLists::Translation> translation = difference_lists_->translate(clause);
    std::optional<WrittenRule> rule = translation        ? std::move(translation->rule)
                                      : style.is_program ? difference_lists_->wrap(clause)
                                                         : std::nullopt;
    if (!rule) continue;
    rule->is_reached = false;
    rule->is_from_clause = true;
    program_.rules.push_back(std::move(*rule));
    reach_rule(program_.rules.size() - 1);
  }
}

void Reach::reach_predicate(PredicateId predicate) {
  if (!predicates_.insert(predicate).second) return;
  const Predicate* own = model_.clauses.find(predicate);
  for (const Clause& clause : own != nullptr ? own->clauses() : std::span<const Clause>()) {
    for_each_call(store_, model_.clauses, clause.body,
                  [&](const CallSite& site) { note(site, clause.place); });
  }
  if (arity_of(predicate) < 2) return;
  for (auto [at, end] = rules_by_mother_.equal_range(category_for(predicate)); at != end; ++at) {
    const WrittenRule& rule = program_.rules[at->second];
    if (own != nullptr && !program_.style_at(rule.clause.place).is_plain) continue;
    model_.categories_called_as_goals.push_back(functor_of(predicate));
    for_each_call_in_rule(store_, model_.clauses, rule.body(store_), [&](CallSite site) {
      site.is_daughter = false;
      note(site, rule.clause.place);
    });
  }
}

void Reach::note(const CallSite& site, Place clause) {
  if (sites_.emplace_back(site).place == Place::nowhere) sites_.back().place = clause;
}

std::set<PredicateId> Reach::ancestors_of(std::vector<PredicateId> categories) const {
  const std::multimap<PredicateId, PredicateId> mothers(daughters_and_mothers_.begin(),
                                                        daughters_and_mothers_.end());
  std::set<PredicateId> found;
  while (!categories.empty()) {
    const PredicateId category = categories.back();
    categories.pop_back();
    if (!found.insert(category).second) continue;
    for (auto [at, end] = mothers.equal_range(category); at != end; ++at)
      categories.push_back(at->second);
  }
  return found;
}

}  // namespace concord::detail
