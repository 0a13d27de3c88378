#include "prefix/derived_words.hpp"

#include <algorithm>
#include <array>
#include <iterator>
#include <utility>

namespace concord::detail {
namespace {

// A lexical rule may feed itself. One that still has answers past half this depth is taken to.
constexpr std::size_t kMaxDerivationSteps = 16;
constexpr std::size_t kMaxDerivedWords = 50'000;
constexpr std::size_t kMaxWordsIfEndless = 1000;  // More would not complete the list.
constexpr std::size_t kMaxOpenDerivations = 100;  // Each is tried on every lemma of WordNet's.

// The functor of form(Base, Step), which no grammar can write. A step is group(Pos, Suffix), or
// this for a change of letter case.
constexpr TermId kDerivedForm = kTuple;
constexpr TermId kChangeOfCase = kNone;

TermId any_constant(TermStore& store) { return store.set(kNoneOf, {kNone}); }

// The grammar's clauses, with facts in the place of the built-ins that relate a word to another.
Clauses symbolic_clauses(const GrammarModel& model, TermStore& store) {
  Clauses clauses = model.clauses;
  const auto add_fact = [&](std::string_view name, std::initializer_list<TermId> arguments) {
    const TermId head = store.compound(store.atom(name), arguments);
    if (model.clauses.find(predicate_of(store, head)) != nullptr) return;
    clauses.add(store, {.head = head, .tag_count = store.tag_count(head)});
  };
  const TermId base = store.shared(0, kAny);
  const TermId lemma = store.shared(0, any_constant(store));
  const TermId suffix = store.shared(1, kAny);
  const TermId pos = store.shared(2, kAny);
  const auto form = [&](TermId its_base, TermId its_pos, TermId its_suffix) {
    return store.compound(kDerivedForm, {its_base, store.compound(kGroup, {its_pos, its_suffix})});
  };
  const auto morphemes = [&](std::initializer_list<TermId> parts) {
    return store.list(std::array{store.list({parts.begin(), parts.size()})});
  };
  add_fact("inflects", {form(base, pos, suffix), base, pos, suffix});
  add_fact("inflection", {form(lemma, pos, suffix), lemma, pos, suffix});
  add_fact("morph_atoms", {form(base, kAny, suffix), morphemes({base, suffix})});
  add_fact("morph_atoms", {form(base, kAny, store.atom("none")), morphemes({base})});
  add_fact("lower_case", {store.compound(kDerivedForm, {base, kChangeOfCase}), base});
  add_fact("unlisted", {kAny});
  add_fact("weight", {kAny});
  clauses.index(store);
  return clauses;
}

// A derived word that is also in WordNet is found there, so what needs WordNet fails of one.
BuiltIn waived(const TermStore& store, BuiltIns::Needs needs) {
  return [&store, needs](std::span<const TermId> arguments, std::vector<TermId>& answers) {
    const auto is_derived = [&](TermId term) { return store.is_compound(term, kDerivedForm); };
    if (needs.wordnet && std::ranges::any_of(arguments, is_derived)) return;
    answers.insert(answers.end(), arguments.size(), kAny);
  };
}

// Makes each of the real solver's built-ins that the grammar calls hold, and bind nothing.
void waive_built_ins(const GrammarModel& model, const TermStore& store, const Solver& real,
                     Solver& symbolic) {
  const auto waive_in = [&](const Clause& clause) {
    for (const Goal& goal : clause.goals) {
      if (goal.action != Goal::Action::call || kind_of(goal.term) != Kind::compound) continue;
      const PredicateId id = predicate_of(store, goal.term);
      if (!real.is_built_in(id)) continue;
      const Node call = store.node(goal.term);
      const std::string_view name = store.text(call.label());
      symbolic.define(name, call.size(), waived(store, BuiltIns::needs_of(name, call.size())));
    }
  };
  std::ranges::for_each(model.word_clauses, waive_in);
  model.clauses.for_each(
      [&](const Predicate& predicate) { std::ranges::for_each(predicate.clauses(), waive_in); });
}

// inflects(Form, Base, Pos, Suffix) as both the head and the one goal.
Clause clause_for_inflects(TermStore& store) {
  const TermId call = store.compound(
      store.atom("inflects"),
      {store.shared(0, kAny), store.shared(1, kAny), store.shared(2, kAny), store.shared(3, kAny)});
  return {.head = call,
          .tag_count = store.tag_count(call),
          .first_goal = 0,
          .goals = {{Goal::Action::call, call}}};
}

}  // namespace

DerivedWords::DerivedWords(const GrammarModel& model, TermStore& store, std::size_t min_steps)
    : model_(model), store_(store), inflects_(clause_for_inflects(store)) {
  if (model.word_clauses.empty()) return;
  const Clauses clauses = symbolic_clauses(model, store);
  Solver solver(clauses, model.library, model.sources, symbolic_unifier_);
  waive_built_ins(model, store, lexicon_.solver(), solver);
  std::set<const Clause*> given_up;
  for (std::size_t steps = min_steps; steps <= kMaxDerivationSteps; ++steps) {
    for (const Clause& clause : model.word_clauses) {
      if (given_up.contains(&clause)) continue;
      const bool has_room = !clause.is_from_rule && search(solver, clause, steps);
      // Prolog's tests see a stand-in for the word, and so may turn a real one away.
      if (has_room && model.library.empty()) continue;
      if (!has_room) given_up.insert(&clause);
      symbolic_unifier_.clear();
      const Parts head = symbolic_unifier_.parts(symbolic_unifier_.instantiate(clause.head));
      unlisted_categories_.insert(symbolic_unifier_.freeze(head[0]));
    }
  }
}

bool DerivedWords::search(Solver& solver, const Clause& clause, std::size_t step_count) {
  Unifier& unifier = symbolic_unifier_;
  unifier.clear();
  const Value stem = unifier.variable({any_constant(store_)});
  std::vector<Value> steps;
  Value word = stem;
  while (steps.size() < step_count) {
    word = unifier.compound(kDerivedForm, std::array{word, steps.emplace_back(unifier.variable())});
  }
  const Frame frame = unifier.open_frame(clause.tag_count);
  const Parts head = unifier.parts({clause.head, frame});
  if (!unifier.unify(head[1], word)) return true;
  bool has_room = true;
  try {
    solver.solve(clause, frame, [&](double) {
      // A step that no goal took apart is within the stem of a shorter derivation.
      if (!steps.empty() && unifier.resolve(steps.front()).term == kAny) return true;
      Steps taken;
      for (const Value step : steps) taken.push_back(unifier.freeze(step));
      return has_room =
                 add_derivation(unifier.freeze(head[0]), unifier.freeze(stem), std::move(taken));
    });
  } catch (const Error&) {
    return false;  // Without its tests a clause may never end, which is no fault of the grammar's.
  }
  return has_room;
}

bool DerivedWords::add_derivation(TermId category, TermId stem, Steps steps) {
  const bool is_set = kind_of(stem) == Kind::set;
  const bool is_open = is_set && store_.node(stem).label() == kNoneOf;
  const bool changes_case = std::erase(steps, kChangeOfCase) > 0;
  const bool seems_endless = steps.size() > kMaxDerivationSteps / 2;
  if (is_open || changes_case || seems_endless) unlisted_categories_.insert(category);
  if (steps.size() < 2) return true;
  if (is_open) {
    open_derivations_.insert(std::move(steps));
    return open_derivations_.size() < kMaxOpenDerivations;
  }
  if (candidates_.size() >= (seems_endless ? kMaxWordsIfEndless : kMaxDerivedWords)) return false;
  const std::span<const TermId> stems =
      is_set ? store_.node(stem).arguments() : std::span(&stem, 1);
  for (const TermId word : spell_out({stems.begin(), stems.end()}, steps)) {
    if (seen_.insert(word).second) candidates_.push_back(word);
  }
  return candidates_.size() < kMaxDerivedWords;
}

std::vector<TermId> DerivedWords::derive_from(std::string_view stem) {
  std::vector<TermId> words;
  for (const Steps& steps : open_derivations_) {
    std::ranges::copy(spell_out({store_.atom(stem)}, steps), std::back_inserter(words));
  }
  return words;
}

std::vector<TermId> DerivedWords::spell_out(std::vector<TermId> stems, const Steps& steps) {
  for (const TermId step : steps) {
    boost::unordered_flat_set<TermId> seen;
    for (const TermId stem : std::exchange(stems, {})) {
      if (stems.size() >= kMaxDerivedWords) break;
      std::ranges::copy_if(forms_of(stem, step), std::back_inserter(stems),
                           [&](TermId form) { return seen.insert(form).second; });
    }
  }
  return stems;
}

const std::vector<TermId>& DerivedWords::forms_of(TermId stem, TermId step) {
  const auto [entry, is_new] = forms_.try_emplace(pair_key(stem, step));
  std::vector<TermId>& forms = entry->second;
  if (!is_new) return forms;
  unifier_.clear();
  const Frame frame = unifier_.open_frame(inflects_.tag_count);
  const Parts call = unifier_.parts({inflects_.head, frame});
  unifier_.unify(call[1], {stem});
  unifier_.unify(unifier_.compound(kGroup, std::array{call[2], call[3]}),
                 unifier_.instantiate(step));
  lexicon_.solver().solve(inflects_, frame, [&](double) {
    const TermId form = unifier_.resolve(call[0]).term;
    if (is_constant(form)) forms.push_back(form);
    return true;
  });
  return forms;
}

}  // namespace concord::detail
