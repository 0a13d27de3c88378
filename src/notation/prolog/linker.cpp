#include "notation/prolog/linker.hpp"

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "notation/prolog/gulp_clause.hpp"
#include "solver/compile.hpp"
#include "solver/control.hpp"
#include "solver/library.hpp"
#include "terms/walk.hpp"
#include "text/spelling.hpp"

namespace concord::detail {
namespace {

// Visits all that the files call, whether the grammar reaches it or not.
template <typename Visit>
void for_each_written_call(const Program& program, const GrammarModel& model, Visit visit) {
  const auto in = [&](const Clause& clause) {
    return [&](CallSite site) {
      if (site.place == Place::nowhere) site.place = clause.place;
      visit(site);
    };
  };
  model.clauses.for_each([&](const Predicate& predicate) {
    for (const Clause& clause : predicate.clauses()) {
      if (clause.body != kAny) for_each_call(model.store, model.clauses, clause.body, in(clause));
    }
  });
  for (const WrittenRule& rule : program.rules) {
    if (rule.form == WrittenRule::Form::dcg && !rule.is_from_clause) {
      for_each_call_in_rule(model.store, model.clauses, rule.body(model.store), in(rule.clause));
    }
  }
}

bool is_defined(const GrammarModel& model, const Solver& solver, PredicateId id) {
  return model.clauses.find(id) != nullptr || model.clauses.is_declared(id) ||
         solver.is_built_in(id) || model.library.find(id) != nullptr ||
         find_primitive(model.store.text(functor_of(id)), arity_of(id)) != nullptr;
}

bool is_gulp_goal(const Program& program, const GrammarModel& model, const Solver& solver,
                  const CallSite& site) {
  if (site.kind != CallSite::Kind::predicate) return false;
  if (const Predicate* own = model.clauses.find(site.predicate)) {
    return !program.style_at(own->clauses().back().place).is_module;
  }
  const std::string_view name = model.store.text(functor_of(site.predicate));
  return solver.is_built_in(site.predicate) || model.clauses.is_declared(site.predicate) ||
         (arity_of(site.predicate) == 1 && (name == "weight" || name == "unlisted"));
}

// Its clauses have no places, so that an error in one is put at the goal that called it.
void load_library(GrammarModel& model, Unifier& unifier) {
  Sources sources;
  Faults faults(sources);
  const Operators operators(true);
  const FileStyle style{.is_plain = true};
  FeatureUses features;
  const auto refuse = [&](const Fault& fault, std::string_view) {
    faults.error(fault.place, fault.message);
  };
  for (const auto& [path, text] : prolog_library_files()) {
    PrologParser parser(sources.add(std::string(path), std::string(text)), operators);
    while (const std::optional<Syntax> syntax = parser.next_clause(refuse)) {
      unifier.clear();
      ValueReader values(unifier, features, style);
      const bool has_body = syntax->is(":-", 2);
      const Value head = values.callable(has_body ? (*syntax)[0] : *syntax);
      const Value body = has_body ? values.value((*syntax)[1]) : Value{model.store.atom("true")};
      model.library.add(model.store, compile_clause(unifier, head, body, Place::nowhere));
    }
  }
  faults.finish();
  model.library.index(model.store);
}

// In GULP a name that is a table or a built-in predicate stays that, whatever the rules are called.
void add_rules_as_clauses(const Program& program, GrammarModel& model, const Solver& solver,
                          Unifier& unifier) {
  TermStore& store = model.store;
  std::vector<Clause> clauses;
  for (const WrittenRule& rule : program.rules) {
    if (rule.form == WrittenRule::Form::schema || rule.is_from_clause ||
        !has_name(rule.mother(store)))
      continue;
    const PredicateId id = predicate_for(predicate_of(store, rule.mother(store)));
    if (!program.style_at(rule.clause.place).is_plain && is_defined(model, solver, id)) continue;
    unifier.clear();
    const Frame frame = unifier.open_frame(rule.clause.tag_count);
    const std::array lists{unifier.variable(), unifier.variable()};
    Value body{rule.body(store), frame};
    if (rule.form == WrittenRule::Form::word) {
      const Value words = store.is_compound(body.term, kCons)
                              ? body
                              : unifier.list(std::array{body = unifier.variable(body)});
      const Value goals{rule.clause.body == kAny ? store.atom("true") : rule.clause.body, frame};
      body = unifier.compound(kAnd, {words, unifier.compound(kBraces, {goals})});
    }
    clauses.push_back(
        compile_clause(unifier, with_arguments(unifier, {rule.mother(store), frame}, lists),
                       dcg_goal(unifier, body, lists[0], lists[1]), rule.clause.place));
  }
  for (Clause& clause : clauses) model.clauses.add(store, std::move(clause));
  model.clauses.index(store);
}

class GoalChecker {
 public:
  GoalChecker(const Program& program, GrammarModel& model, const Reach& reach, const Solver& solver,
              Faults& faults)
      : program_(program),
        model_(model),
        store_(model.store),
        reach_(reach),
        solver_(solver),
        faults_(faults) {}

  void check() {
    for (const CallSite& site : reach_.sites()) {
      if (site.kind != CallSite::Kind::predicate) continue;
      if (!program_.held_faults.empty()) names_.insert(store_.text(functor_of(site.predicate)));
      site.is_daughter ? check_daughter(site) : check_goal(site, true);
    }
    for_each_written_call(program_, model_, [&](const CallSite& site) {
      if (site.kind != CallSite::Kind::predicate || site.is_daughter) return;
      // A rule that goals may call is among the clauses too, with its daughters as goals.
      if (arity_of(site.predicate) >= 2 && reach_.is_used(category_for(site.predicate))) return;
      if (!program_.style_at(site.place).is_program) check_goal(site, false);
    });
    check_held_faults();
    check_asserted();
  }

 private:
  void check_goal(const CallSite& site, bool is_reached) {
    const std::string_view name = store_.text(functor_of(site.predicate));
    if (faults_.is_full() || is_defined(model_, solver_, site.predicate) || is_held(name)) return;
    if ((acts_on_the_world(name) && !is_reached) ||
        !reported_.emplace(site.place, site.predicate).second)
      return;
    const std::string what = indicator(store_, site.predicate);
    if (acts_on_the_world(name))
      return faults_.error(site.place, what + " cannot be honoured", kWhyNoActions);
    if (!program_.missing_files.empty()) {
      return faults_.error(site.place, what + " is not defined",
                           program_.missing_files.front().reason);
    }
    const std::vector<std::string_view> names = solver_.predicate_names();
    const std::string advice = std::ranges::count(names, name) > 0
                                   ? "it is defined with another number of arguments"
                                   : did_you_mean(name, names);
    // Prolog loads such a file, and only objects to a sentence that comes to the goal.
    program_.style_at(site.place).is_plain
        ? faults_.warning(site.place, what + " is not defined", advice)
        : faults_.error(site.place, what + " is not defined", advice);
  }

  void check_daughter(const CallSite& site) {
    const auto missing = std::ranges::find_if(program_.missing_files, &MissingFile::may_have_rules);
    if (missing == program_.missing_files.end() || has_blamed_file_ ||
        !checked_daughters_.insert(site.predicate).second)
      return;
    const PredicateId category = category_for(site.predicate);
    const auto is_its_word = [&](const WrittenRule& rule) {
      const TermId mother = rule.mother(store_);
      return !has_name(mother) || predicate_of(store_, mother) == category;
    };
    if (!goal_arguments(store_.text(functor_of(category)), arity_of(site.predicate)).empty() ||
        is_hidden_functor(functor_of(category)) || reach_.is_category(category) ||
        is_defined(model_, solver_, site.predicate) ||
        std::ranges::any_of(program_.rules, is_its_word)) {
      return;
    }
    has_blamed_file_ = true;
    const std::string why = fmt::format("the grammar needs {}//{}, which nothing else defines",
                                        store_.text(functor_of(category)), arity_of(category));
    program_.is_beyond_gulp ? faults_.error(missing->place, missing->reason, why)
                            : faults_.warning(missing->place, missing->reason, why);
  }

  bool is_held(std::string_view name) const {
    return std::ranges::count(program_.held_faults, name, &HeldFault::name) > 0;
  }

  // A rule that comes before all others would have given the start category.
  void check_held_faults() {
    for (const auto& [fault, name, is_rule] : program_.held_faults) {
      const bool is_first =
          program_.rules.empty() || (is_rule && fault.place < program_.rules.front().clause.place);
      const bool is_entry = (name == "word" || name == "rule" || name == "id" || name == "lp") &&
                            !program_.style_at(fault.place).is_plain;
      if (is_first || is_entry || names_.contains(name)) {
        faults_.error(fault.place, fault.message, fault.suggestion);
      } else if (is_rule) {
        faults_.warning(fault.place, fault.message,
                        "the grammar does not reach this rule, so it is passed over");
      }
    }
  }

  // A program that fills its lexicon when it starts would otherwise seem to have no words.
  void check_asserted() {
    if (!program_.is_beyond_gulp) return;
    std::set<PredicateId> asserted;
    model_.clauses.for_each([&](const Predicate& predicate) {
      for (const Clause& clause : predicate.clauses()) {
        for (const Goal& goal : clause.goals) {
          const std::span<const TermId> parts = store_.arguments(goal.term);
          if (parts.size() == 1 &&
              store_.text(store_.node(goal.term).label()).starts_with("assert")) {
            asserted.insert(predicate_of(store_, parts[0]));
          }
        }
      }
    });
    for (const CallSite& site : reach_.sites()) {
      if (asserted.erase(site.predicate) == 0) continue;
      faults_.warning(
          site.place,
          indicator(store_, site.predicate) + " has only the clauses that are written out",
          "the program asserts more, but only the grammar is run");
    }
  }

  const Program& program_;
  const GrammarModel& model_;
  const TermStore& store_;
  const Reach& reach_;
  const Solver& solver_;
  Faults& faults_;
  std::set<std::string_view> names_;  // Of all that is reached, if any fault is held.
  std::set<std::pair<Place, PredicateId>> reported_;
  std::set<PredicateId> checked_daughters_;
  bool has_blamed_file_ = false;
};

}  // namespace

void survey_goals(Program& program, GrammarModel& model, const Reach& reach, const Solver& solver) {
  for_each_written_call(program, model, [&](const CallSite& site) {
    const bool is_gulp = site.is_daughter ? site.kind != CallSite::Kind::commitment
                                          : is_gulp_goal(program, model, solver, site);
    if (!is_gulp) program.note_beyond_gulp(site.place);
  });
  const auto is_written_out = [](const WrittenRule& rule) { return rule.is_from_clause; };
  if (!reach.sites().empty() && std::ranges::all_of(program.rules, is_written_out))
    program.is_beyond_gulp = true;
}

void link_goals(const Program& program, GrammarModel& model, const Reach& reach,
                const Solver& solver, Unifier& unifier) {
  const auto is_foreign = [&](const CallSite& site) {
    return site.is_daughter ? site.kind == CallSite::Kind::commitment
                            : !is_gulp_goal(program, model, solver, site);
  };
  if (!program.is_beyond_gulp && std::ranges::none_of(reach.sites(), is_foreign)) return;
  load_library(model, unifier);
  for (const CallSite& site :
       program.undefined_goals_fail ? reach.sites() : std::vector<CallSite>()) {
    if (site.kind == CallSite::Kind::predicate && !is_defined(model, solver, site.predicate) &&
        !acts_on_the_world(model.store.text(functor_of(site.predicate)))) {
      model.clauses.declare(site.predicate);
    }
  }
  const auto may_call_rule = [&](const CallSite& site) {
    if (site.is_daughter) return site.kind == CallSite::Kind::commitment;
    if (site.kind != CallSite::Kind::predicate) return site.kind == CallSite::Kind::unknown;
    if (model.store.text(functor_of(site.predicate)) == "phrase") return true;
    return arity_of(site.predicate) >= 2 && reach.is_category(category_for(site.predicate)) &&
           (program.style_at(site.place).is_plain || !is_defined(model, solver, site.predicate));
  };
  bool is_needed = std::ranges::any_of(reach.sites(), may_call_rule);
  for_each_written_call(program, model, [&](const CallSite& site) {
    is_needed = is_needed || (!program.style_at(site.place).is_program && may_call_rule(site));
  });
  if (is_needed) add_rules_as_clauses(program, model, solver, unifier);
}

void check_goals(const Program& program, GrammarModel& model, const Reach& reach,
                 const Solver& solver, Faults& faults) {
  GoalChecker(program, model, reach, solver, faults).check();
}

}  // namespace concord::detail
