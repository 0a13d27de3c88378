#include "notation/prolog/gulp_reader.hpp"

#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "notation/file_format.hpp"
#include "notation/prolog/gulp_clause.hpp"
#include "notation/prolog/gulp_rules.hpp"
#include "notation/prolog/linker.hpp"
#include "terms/print.hpp"
#include "text/spelling.hpp"

namespace concord::detail {

GulpReader::GulpReader(GrammarModel& model, const LoadOptions& options, Guess guess, Faults& faults,
                       Include include)
    : model_(model),
      options_(options),
      guess_(guess),
      faults_(faults),
      unifier_(model.store),
      directives_(model, program_, faults, features_, std::move(include)) {}

FileStyle GulpReader::style_for(const Source& source, Inclusion how) {
  FileStyle style{
      .is_program = is_named_as_program(source.name()) || how == Inclusion::module,
      .is_module = how == Inclusion::module || (includer_ != nullptr && includer_->is_module)};
  if (program_.styles.empty())
    is_open_to_guess_ = style.is_program && options_.notation == PrologNotation::detect;
  if (source.name().starts_with("bundled:")) return style;
  style.is_plain =
      options_.notation == PrologNotation::prolog ||
      (style.is_program && (includer_ != nullptr ? includer_->is_plain : guess_ == Guess::prolog));
  style.is_program |= style.is_plain;
  return style;
}

void GulpReader::read(const Source& source, Inclusion how) {
  const FileStyle initial = style_for(source, how);
  FileStyle& style = program_.styles[source.place(0)] = initial;
  const FileStyle* const outer = std::exchange(includer_, &style);
  const std::size_t held_before = program_.held_faults.size();
  const auto on_fault = [&](Fault fault, std::string_view text) {
    refuse(std::move(fault), text, style);
  };
  PrologParser parser(source, operators_for(style));
  std::size_t clauses = 0;
  while (const std::optional<Syntax> syntax = parser.next_clause(on_fault)) {
    if (is_open_to_guess_ && guess_ == Guess::gulp) signs_.note(*syntax);
    // Outside a rule, a program's `@` is more likely an operator of a library than a mark.
    if (style.is_program && parser.last_clause_has_mark() && !syntax->is("-->", 2))
      program_.note_beyond_gulp(syntax->place);
    try {
      if (syntax->is(":-", 1) || syntax->is("?-", 1)) {
        read_directives((*syntax)[0], source, parser.last_clause(), style, clauses > 0);
        parser.use(operators_for(style));
      } else {
        guess_ == Guess::typed
            ? postponed_.push_back({*syntax, &source, style, parser.last_clause()})
            : read_clause(*syntax, style);
        ++clauses;
      }
    } catch (Fault& fault) {
      refuse(std::move(fault), parser.last_clause(), style);
    } catch (const Error& error) {
      faults_.add(error, syntax->place);
    }
  }
  includer_ = outer;
  // A file with more faults than clauses is no program, and the loader may know what it is.
  if (!style.is_module && program_.held_faults.size() - held_before > clauses) {
    for (const HeldFault& held : std::span(program_.held_faults).subspan(held_before)) {
      faults_.error(held.fault.place, held.fault.message, held.fault.suggestion);
    }
    program_.held_faults.resize(held_before);
  }
}

void GulpReader::refuse(Fault fault, std::string_view clause, const FileStyle& style) {
  if (!style.is_program)
    return faults_.error(fault.place, std::move(fault.message), std::move(fault.suggestion));
  program_.note_beyond_gulp(fault.place);
  program_.held_faults.push_back({std::move(fault), read_prolog_token(clause, 0).text,
                                  clause.find("-->") != std::string_view::npos});
}

void GulpReader::read_directives(const Syntax& directives, const Source& source,
                                 std::string_view clause, FileStyle& style, bool follows_clause) {
  for (const Syntax* directive : operands(directives, {","})) {
    if (directive->is("notation", 1)) {
      attempt(faults_, directive->place, [&] { read_notation(*directive, style, follows_clause); });
    } else if (!style.is_program && is_type_declaration(*directive)) {
      declare_type(*directive, source, clause);
    } else if (guess_ == Guess::typed && (directive->is("start", 1) || directive->is("label", 2))) {
      postponed_.push_back({*directive, &source, style, clause, true});
    } else if (style.is_plain && directive->arguments.size() == 1 &&
               directive->text.starts_with("assert")) {
      read_clause((*directive)[0], style);
    } else if (style.is_program) {
      directives_.read(*directive, source, style, operators_for(style));
    } else {
      attempt(faults_, directive->place,
              [&] { directives_.read(*directive, source, style, operators_for(style)); });
    }
  }
}

void GulpReader::declare_type(const Syntax& directive, const Source& source,
                              std::string_view clause) {
  if (guess_ != Guess::typed) throw HasTypes{};
  if (!types_) types_.emplace(model_.store);
  const TypeHierarchy::Passage passage{source.place_of(clause.data()),
                                       source.place_of(clause.data() + clause.size())};
  attempt(faults_, directive.place, [&] { types_->add(directive, passage); });
}

bool GulpReader::settle_types(const std::shared_ptr<TermStore>& store) {
  bool is_built = !types_;
  if (types_)
    attempt(faults_, Place::nowhere, [&] { is_built = types_->build(store, features_, faults_); });
  if (!is_built) return false;
  for (Postponed& each : std::exchange(postponed_, {})) read_postponed(each);
  return true;
}

void GulpReader::read_postponed(Postponed& each) {
  try {
    each.is_directive
        ? directives_.read(each.syntax, *each.source, each.style, operators_for(each.style))
        : read_clause(each.syntax, each.style);
  } catch (Fault& fault) {
    refuse(std::move(fault), each.text, each.style);
  } catch (const Error& error) {
    faults_.add(error, each.syntax.place);
  }
}

void GulpReader::read_notation(const Syntax& directive, FileStyle& style, bool follows_clause) {
  const bool is_plain = directive[0].is("prolog", 0);
  if (!is_plain && !directive[0].is("gulp", 0))
    throw Fault{directive[0].place, "expected gulp or prolog"};
  if (&style == &program_.styles.begin()->second) is_open_to_guess_ = false;
  if (options_.notation != PrologNotation::detect || is_plain == style.is_plain) return;
  if (follows_clause)
    throw Fault{directive.place, "the notation must be settled before the first clause",
                "move this directive to the top"};
  style.is_plain = is_plain;
  style.is_program |= is_plain;
}

void GulpReader::read_clause(const Syntax& syntax, const FileStyle& style) {
  if (syntax.is("g_features", 1) && !style.is_plain)
    return directives_.read_feature_list(syntax[0]);
  unifier_.clear();
  ValueReader values(unifier_, features_, style);
  ReadClause read = detail::read_clause(syntax, values);
  for (const ValueReader::Variable& variable : values.variables()) {
    if (variable.uses == 1 && !variable.name.starts_with('_')) {
      model_.lone_variables.emplace_back(variable.name, variable.place);
    }
  }
  if (!gulp_value_) gulp_value_ = values.first_gulp_value();
  if (read.rule) program_.rules.push_back(std::move(*read.rule));
  if (!read.clause) return;
  if ((syntax.is(":-", 2) ? syntax[0] : syntax).is("lp", 2))
    program_.precedences.push_back(*read.clause);
  model_.clauses.add(model_.store, std::move(*read.clause));
}

// listed(Word, Table) is a fact for each word of each words(Table, List), so that both are indexed.
void GulpReader::add_listed_words() {
  TermStore& store = model_.store;
  const TermId listed = store.atom("listed");
  const Predicate* tables = model_.clauses.find(predicate_id(store.atom("words"), 2));
  if (tables == nullptr || model_.clauses.find(predicate_id(listed, 2)) != nullptr) return;
  std::vector<Clause> facts;
  for (const Clause& table : tables->clauses()) {
    const std::span<const TermId> arguments = store.node(table.head).arguments();
    for (const TermId word : store.elements(arguments[1]).value_or(std::vector<TermId>{})) {
      facts.emplace_back(table).head = store.compound(listed, {word, arguments[0]});
    }
  }
  for (Clause& fact : facts) model_.clauses.add(store, std::move(fact));
}

void GulpReader::index_clauses() {
  add_listed_words();
  model_.clauses.index(model_.store);
}

void GulpReader::check_features() {
  if (!model_.declared_features) return;
  const std::set declared(model_.declared_features->begin(), model_.declared_features->end());
  std::vector<std::string_view> names;
  for (const TermId feature : *model_.declared_features)
    names.push_back(model_.store.text(feature));
  for (const auto& [feature, place] : features_) {
    if (declared.contains(feature) || faults_.is_full()) continue;
    const std::string_view name = model_.store.text(feature);
    faults_.error(place, fmt::format("the feature {} is not in g_features", gulp_atom(name)),
                  did_you_mean(name, names));
  }
}

void GulpReader::reconsider_guess() const {
  const bool is_refused = program_.is_beyond_gulp || faults_.error_count() > 0;
  if (is_guessing_gulp() && is_refused) throw IsPlainProlog{};
}

bool GulpReader::is_guessing_gulp() const {
  return is_open_to_guess_ && guess_ == Guess::gulp && !signs_.are_found() &&
         !directives_.show_gulp();
}

// With one feature, and no sets or equations among values, the two readings agree.
void GulpReader::warn_of_guess() {
  const auto second = std::ranges::find_if(
      features_, [&](const auto& use) { return use.first != features_.front().first; });
  if (!is_guessing_gulp() || (second == features_.end() && !gulp_value_)) return;
  faults_.warning(second != features_.end() ? second->second : gulp_value_.value_or(Place::nowhere),
                  second != features_.end()
                      ? fmt::format("this file is read as GULP, where {}:X and {}:Y unify, though "
                                    "in Prolog they do not",
                                    gulp_atom(model_.store.text(features_.front().first)),
                                    gulp_atom(model_.store.text(second->first)))
                      : "this file is read as GULP, where this is a set or a shared value, though "
                        "in Prolog it is a plain term",
                  "begin the file with :- notation(gulp). or :- notation(prolog).");
}

bool GulpReader::is_plain() const {
  return !program_.styles.empty() && program_.styles.begin()->second.is_plain;
}

void GulpReader::finish(Solver& solver, Unifier& unifier) {
  if (program_.styles.empty()) return;
  reconsider_guess();
  const Reach reach(program_, model_, unifier);
  survey_goals(program_, model_, reach, solver);
  reconsider_guess();
  link_goals(program_, model_, reach, solver, unifier);
  check_goals(program_, model_, reach, solver, faults_);
  check_features();
  const std::optional<TermId> first_mother =
      expand_rules(program_, reach, solver, unifier, model_, options_, faults_);
  reconsider_guess();
  warn_of_guess();
  if (!reach.lacks_start() || model_.rules.size() == 0) return;
  const TermId mother = first_mother.value_or(model_.rules[RuleId{0}].mother);
  model_.start =
      kind_of(mother) == Kind::compound
          ? model_.store.rebuild(mother, std::vector(model_.store.node(mother).size(), kAny))
          : unifier.freeze(unifier.instantiate(mother));
}

TermId read_gulp_term(const Source& source, TermStore& store, bool is_plain) {
  const Operators operators(is_plain);
  const Syntax syntax = PrologParser(source, operators).whole_term();
  Unifier unifier(store);
  FeatureUses features;
  return unifier.freeze(ValueReader(unifier, features, {.is_plain = is_plain}).value(syntax));
}

}  // namespace concord::detail
