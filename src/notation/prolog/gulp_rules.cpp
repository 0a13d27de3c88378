#include "notation/prolog/gulp_rules.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "notation/prolog/closures.hpp"
#include "notation/prolog/daughters.hpp"
#include "notation/prolog/early_goals.hpp"
#include "notation/prolog/rule_writer.hpp"
#include "solver/compile.hpp"
#include "solver/control.hpp"
#include "terms/walk.hpp"
#include "text/watch.hpp"

namespace concord::detail {
namespace {

class Expander {
 public:
  Expander(Program& program, const Reach& reach, Solver& solver, Unifier& unifier,
           GrammarModel& model, Faults& faults)
      : program_(program),
        reach_(reach),
        solver_(solver),
        unifier_(unifier),
        model_(model),
        faults_(faults) {
    find_sensitive_categories();
  }

  void add_precedences(const Clause& clause) {
    const Frame frame = open(clause);
    solver_.solve(clause, frame, [&](double) {
      writer_.add_precedence(unifier_.parts({clause.head, frame}));
      return true;
    });
  }

  void add(const WrittenRule& written) {
    written_ = &written;
    style_ = &program_.style_at(written.clause.place);
    writer_.begin(written.clause.place, style_->is_plain);
    if (written.form == WrittenRule::Form::word) return add_word(written.clause);
    has_word_clause_ = false;
    written.has_body() ? add_with_body() : add_schema();
    if (!first_mother) first_mother = writer_.first_mother();
    if (writer_.commit() == 0 && !has_word_clause_ && written.is_reached) {
      unsatisfied.push_back(written.clause.place);
    }
  }

  void finish() { writer_.add_hidden_rules(); }

  std::optional<TermId> first_mother;
  std::vector<Place> unsatisfied;

 private:
  Frame open(const Clause& clause) {
    unifier_.clear();
    return unifier_.open_frame(clause.tag_count);
  }

  BodyStyle style_of(const WrittenRule& rule) const {
    return {rule.clause.place, program_.style_at(rule.clause.place).is_plain,
            [this](PredicateId category) {
              return reach_.is_category(category) || has_word_of(category);
            }};
  }

  bool has_word_of(PredicateId category) const {
    return std::ranges::any_of(program_.rules, [&](const WrittenRule& rule) {
      return rule.form == WrittenRule::Form::word &&
             predicate_of(store_, rule.mother(store_)) == category;
    });
  }

  // Those with an ordered goal on more than their own words, and those above them.
  void find_sensitive_categories() {
    if (model_.library.empty()) return;
    std::vector<PredicateId> categories;
    for (const WrittenRule& rule : program_.rules) {
      if (!rule.has_body() || !rule.is_reached) continue;
      const Frame frame = open(rule.clause);
      if (has_ordered_goal({rule.body(store_), frame}))
        categories.push_back(predicate_of(store_, rule.mother(store_)));
    }
    sensitive_ = reach_.ancestors_of(std::move(categories));
  }

  bool has_ordered_goal(Value body) {
    std::vector<TermId> words;
    for (const Value part : conjuncts(unifier_, body)) {
      const std::vector<TermId> variables = tags_in(store_, part.term);
      const auto is_word = [&](TermId variable) { return std::ranges::count(words, variable) > 0; };
      if (store_.is_compound(unmarked(unifier_, part).term, kCons)) {
        words.insert(words.end(), variables.begin(), variables.end());
      } else if (!std::ranges::all_of(variables, is_word) &&
                 traits_.of_rule(part.term).is_ordered) {
        return true;
      }
    }
    return false;
  }

  bool is_sensitive(Value daughters) {
    if (sensitive_.empty()) return false;
    bool found = false;
    for_each_call_in_rule(store_, model_.clauses, unifier_.freeze(daughters),
                          [&](const CallSite& site) {
                            found = found || site.kind != CallSite::Kind::predicate ||
                                    sensitive_.contains(category_for(site.predicate));
                          });
    return found;
  }

  void add_word(const Clause& clause) {
    const std::span<const TermId> arguments = store_.arguments(clause.head);
    const bool is_listed =
        kind_of(arguments[1]) == Kind::set && store_.node(arguments[1]).label() == kOneOf;
    if (!clause.is_fact() || (!store_.is_closed(arguments[1]) && !is_listed)) {
      model_.word_clauses.push_back(clause);
      return;
    }
    for (const TermId word :
         is_listed ? store_.node(arguments[1]).arguments() : arguments.last(1)) {
      writer_.add_entry({arguments[0], open(clause)}, word);
    }
  }

  // The solver cannot be used while it solves, so from the first answer that has goals of its own
  // the answers are put off.
  void add_schema() {
    const Clause& clause = written_->clause;
    const Frame frame = open(clause);
    const Value head{clause.head, frame};
    std::vector<std::pair<TermId, double>> put_off;
    std::size_t parts = 0;
    solver_.solve(clause, frame, [&](double weight) {
      Value list = unifier_.parts(head)[1];
      const std::vector<Value> daughters = unifier_.take_elements(list);
      RuleWriter::check_size(parts += 1 + daughters.size());
      if (list.term != kNil) throw Error("the daughters of a rule must be a list");
      const std::array rule{unifier_.parts(head)[0],
                            daughters.empty() ? Value{kNil} : conjunction(unifier_, daughters)};
      if (put_off.empty() && !has_goals(unifier_, rule[1], style_of(*written_))) {
        add_rows(rule[0], rule[1], weight);
      } else {
        put_off.emplace_back(unifier_.freeze_group(rule), weight);
      }
      return true;
    });
    for (const auto& [answer, weight] : put_off) {
      unifier_.clear();
      const Parts rule = unifier_.parts(unifier_.instantiate(answer));
      add_rows(rule[0], rule[1], weight);
    }
  }

  void add_with_body() {
    const Frame frame = open(written_->clause);
    add_for_closures({written_->mother(store_), frame}, {written_->body(store_), frame}, 0);
  }

  void add_for_closures(Value mother, Value body, std::size_t position) {
    const std::span<const TermId> arguments = store_.arguments(mother.term);
    if (!closures_ || position == arguments.size()) return add_rows(mother, body, 1);
    const std::vector<TermId>* candidates =
        closures_->candidates(store_.node(mother.term).label(), position);
    if (candidates == nullptr || arguments[position] == kAny)
      return add_for_closures(mother, body, position + 1);
    has_word_clause_ = true;
    for (const TermId candidate : *candidates) {
      const Unifier::Mark mark = unifier_.mark();
      const Value closure = unifier_.with_all_tags(unifier_.instantiate(candidate));
      if (unifier_.unify({arguments[position], mother.frame}, closure))
        add_for_closures(mother, body, position + 1);
      unifier_.undo(mark);
    }
  }

  void add_rows(Value mother, Value body, double weight) {
    const bool is_free = store_.text(store_.node(written_->clause.head).label()) == "id";
    for_each_row(unifier_, body, style_of(*written_), [&](const Row& row) {
      writer_.count_parts(1);
      const Unifier::Mark mark = unifier_.mark();
      const std::optional<Value> word = lone_word_in(row);
      if (!word || !add_as_gulp_word_clause(mother, *word, row))
        add_row(mother, row, word, weight, is_free);
      unifier_.undo(mark);
    });
  }

  void add_row(Value mother, const Row& row, std::optional<Value> word, double weight,
               bool is_free) {
    const Value shared = writer_.variables_shared_by_repeats(row);
    const std::size_t rules_before = writer_.size();
    const auto is_lexical = [&](const BodyPart& part) {
      return part.is_goal() && goals_.traits_of(part.value).is_lexical;
    };
    bool needs_word = word && std::ranges::any_of(row, is_lexical);
    const auto visit = [&](const SolvedRow& solved) {
      needs_word = word && unifier_.resolve(*word).term == kAny;
      if (needs_word) return false;
      refuse_late_weights(solved.row);
      const RuleWriter::Outcome outcome = writer_.add(
          mother, solved.row, shared, weight * solved.weight, is_free, written_->is_reached);
      if (outcome == RuleWriter::Outcome::impossible && !style_->is_plain &&
          std::ranges::none_of(row, &BodyPart::is_goal)) {
        throw Error(RuleWriter::kBadWord);
      }
      if (solved.needs_parse || outcome != RuleWriter::Outcome::plain)
        program_.note_beyond_gulp(written_->clause.place);
      return true;
    };
    if (!needs_word) goals_.solve(mother, row, visit);
    if (!needs_word) return;
    writer_.truncate(rules_before);
    program_.note_beyond_gulp(written_->clause.place);
    if (written_->is_reached) add_word_clause(mother, *word, row, true);
  }

  void refuse_late_weights(const Row& row) {
    for (const BodyPart& part : row) {
      if (!part.is_goal() || !goals_.traits_of(part.value).has_weight) continue;
      throw Fault{place_of_goal(store_, unifier_.freeze(part.value)),
                  "a rule's weight must be known when the grammar is loaded",
                  "write a rule for each weight, and let their goals choose among them"};
    }
  }

  // `C --> [W], {Goals}` is an entry for look-up if only the word can tell what W is. An ordered
  // goal before the word must not see it.
  std::optional<Value> lone_word_in(const Row& row) {
    if (written_->form != WrittenRule::Form::dcg) return std::nullopt;
    const auto first = std::ranges::find_if_not(row, &BodyPart::is_goal);
    if (first == row.end() || !std::all_of(first + 1, row.end(), std::mem_fn(&BodyPart::is_goal)))
      return std::nullopt;
    const std::optional<Parts> list = unifier_.as_compound(first->value, kCons, 2);
    if (!list || unifier_.resolve((*list)[0]).term != kAny ||
        unifier_.resolve((*list)[1]).term != kNil)
      return std::nullopt;
    const auto is_ordered = [&](const BodyPart& part) {
      return goals_.traits_of(part.value).is_ordered;
    };
    return std::any_of(row.begin(), first, is_ordered) ? std::nullopt : std::optional((*list)[0]);
  }

  bool add_as_gulp_word_clause(Value mother, Value word, const Row& row) {
    Traits traits;
    for (const BodyPart& part : row) {
      if (part.is_goal()) traits |= goals_.traits_of(part.value);
    }
    if (style_->is_plain || traits.is_beyond_gulp || (row.size() > 1 && !traits.is_lexical))
      return false;
    add_word_clause(mother, word, row, false);
    return true;
  }

  void add_word_clause(Value mother, Value word, const Row& row, bool may_wait) {
    std::vector<Value> goals;
    for (const BodyPart& part : row) {
      if (part.is_goal()) goals.push_back(may_wait ? goals_.for_parse(part.value) : part.value);
    }
    const Value body = goals.empty()
                           ? located(unifier_, written_->clause.place, {store_.atom("true")})
                           : conjunction(unifier_, goals);
    Clause& clause = model_.word_clauses.emplace_back(
        compile_clause(unifier_, unifier_.compound(store_.atom("word"), {mother, word}), body,
                       written_->clause.place));
    clause.is_from_rule = may_wait;
    model_.has_goals |= may_wait;
    has_word_clause_ = true;
  }

  // Prolog would object only to a sentence that came to the goal.
  void report_hopeless(const GoalError& error) {
    if (!written_->is_reached || std::exchange(last_hopeless_, written_) == written_) return;
    const Diagnostic& cause = error.diagnostics().front();
    style_->is_plain ? faults_.warning(written_->clause.place, cause.message, cause.suggestion)
                     : faults_.add(error, written_->clause.place);
  }

  std::optional<Closures> find_closures() {
    const auto is_call = [&](const CallSite& site) {
      return site.is_daughter && site.kind == CallSite::Kind::predicate &&
             store_.text(functor_of(site.predicate)) == "call";
    };
    const auto is_plain_variable = [&](const CallSite& site) {
      return site.is_daughter && site.kind == CallSite::Kind::unknown &&
             program_.style_at(site.place).is_plain;
    };
    if (std::ranges::none_of(reach_.sites(), is_call) &&
        std::ranges::none_of(reach_.sites(), is_plain_variable))
      return std::nullopt;
    return Closures(unifier_, program_, model_.start);
  }

  Program& program_;
  const Reach& reach_;
  Solver& solver_;
  Unifier& unifier_;
  GrammarModel& model_;
  Faults& faults_;
  TermStore& store_ = model_.store;
  TraitFinder traits_{store_, model_.clauses, model_.library, solver_};
  EarlyGoals goals_{solver_, traits_, unifier_,
                    [this](Value daughters) { return is_sensitive(daughters); },
                    [this](const GoalError& error) { report_hopeless(error); }};
  RuleWriter writer_{model_, unifier_};
  std::optional<Closures> closures_ = find_closures();
  std::set<PredicateId> sensitive_;

  // For the clause at hand.
  const WrittenRule* written_ = nullptr;
  const FileStyle* style_ = nullptr;
  const WrittenRule* last_hopeless_ = nullptr;
  bool has_word_clause_ = false;
};

// Of the first cut in a body, or else the rule's own if a condition has daughters.
std::optional<Place> find_cut(const TermStore& store, TermId body, Place rule,
                              bool is_goal = false) {
  const std::span<const TermId> parts = store.arguments(body);
  const TermId functor = parts.empty() ? kAny : store.node(body).label();
  if (functor == kAt && parts[1] == kCut) return place_from(store, parts[0]);
  if (functor == kIf && !is_goal && !store.is_compound(parts[0], kBraces)) return rule;
  if (functor != kAt && functor != kBraces && functor != kMark &&
      (functor < kAnd || functor > kSoftIf))
    return std::nullopt;
  for (const TermId part : parts) {
    if (const auto found = find_cut(store, part, rule, is_goal || functor == kBraces)) return found;
  }
  return std::nullopt;
}

void warn_of_first_cut(const Program& program, const TermStore& store, Faults& faults) {
  for (const WrittenRule& rule : program.rules) {
    if (!rule.has_body() || !rule.is_reached) continue;
    if (const std::optional<Place> cut = find_cut(store, rule.body(store), rule.clause.place)) {
      return faults.warning(
          *cut, "a cut or condition among daughters prunes nothing here, so all parses are counted",
          "Prolog may find fewer; \\+ before a daughter rules out what should not come");
    }
  }
}

}  // namespace

std::optional<TermId> expand_rules(Program& program, const Reach& reach, Solver& solver,
                                   Unifier& unifier, GrammarModel& model, const LoadOptions& limits,
                                   Faults& faults) {
  Expander expander(program, reach, solver, unifier, model, faults);
  const ParseOptions options{.timeout = limits.timeout, .max_memory = limits.max_memory};
  std::optional<Watch> watch;
  solver.set_pulse([&] {
    const std::size_t before = model.store.memory();
    const auto memory = [&, before] {
      return std::max(model.store.memory(), before) - before + solver.memory() + unifier.memory();
    };
    (watch ? *watch : watch.emplace(options, memory)).check();
  });
  // A limit takes a second to meet, and every other rule may call the same clause.
  bool met_limit = false;
  const auto expand = [&](Place place, bool matters, auto add) {
    if (met_limit) return;
    watch.reset();
    Faults ignored(model.sources);
    const bool is_added = attempt(matters ? faults : ignored, place, [&] {
      try {
        add();
      } catch (const LimitError&) {
        met_limit = matters;
        throw;
      }
    });
    if (!is_added) program.note_beyond_gulp(place);
  };
  for (const Clause& clause : program.precedences)
    expand(clause.place, true, [&] { expander.add_precedences(clause); });
  for (const WrittenRule& rule : program.rules) {
    if (rule.is_reached || !program.style_at(rule.clause.place).is_module)
      expand(rule.clause.place, rule.is_reached, [&] { expander.add(rule); });
  }
  solver.set_pulse({});
  expander.finish();
  for (const Place place : expander.unsatisfied) {
    faults.warning(place, "the goals of this rule have no answer, so it adds nothing");
  }
  if (!model.library.empty()) warn_of_first_cut(program, model.store, faults);
  return expander.first_mother;
}

}  // namespace concord::detail
