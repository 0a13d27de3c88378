#include "notation/prolog/gulp_reader.hpp"

#include <algorithm>
#include <charconv>

#include <fmt/core.h>

#include "notation/fault.hpp"
#include "terms/print.hpp"
#include "text/spelling.hpp"

namespace concord::detail {
namespace {

bool is_among(std::string_view name, std::initializer_list<std::string_view> names) {
  return std::ranges::find(names, name) != names.end();
}

bool only_matters_to_prolog(const Syntax& directive) {
  return is_among(
      directive.text,
      {"discontiguous", "multifile", "use_module", "table", "style_check", "set_prolog_flag",
       "encoding", "public", "meta_predicate", "module_transparent", "thread_local", "volatile"});
}

// The Prolog programs whose work Concord does itself.
bool is_prolog_program(const std::filesystem::path& file) {
  const std::string stem = file.stem().string();
  return (!file.has_extension() || file.extension() == ".pl") &&
         is_among(stem, {"earley", "subsumes", "gulp", "gulp3", "gulp3swi", "gulp4", "gulp4swi",
                         "pronto_morph", "pronto_morph_engine", "wn_s"});
}

// An atom, or atoms joined by slashes.
std::filesystem::path file_named_by(const Syntax& syntax, const Source& source) {
  std::filesystem::path file = std::filesystem::path(source.name()).parent_path();
  for (const Syntax* part : operands(syntax, {"/"})) {
    if (part->type != Syntax::Type::atom && part->type != Syntax::Type::string) {
      throw Fault{part->place, "expected the name of a file", "put it in single quotes"};
    }
    file /= part->text;
  }
  return file.lexically_normal();
}

std::vector<const Syntax*> one_or_each(const Syntax& syntax) {
  if (syntax.type != Syntax::Type::list) return operands(syntax, {","});
  std::vector<const Syntax*> parts;
  for (const Syntax& part : syntax.arguments) parts.push_back(&part);
  return parts;
}

int small_number(const Syntax& syntax, int most) {
  int value = -1;
  const char* end = syntax.text.data() + syntax.text.size();
  const bool read = std::from_chars(syntax.text.data(), end, value).ptr == end;
  if (syntax.type != Syntax::Type::number || !read || value < 0 || value > most) {
    throw Fault{syntax.place, fmt::format("expected a number from 0 to {}", most)};
  }
  return value;
}

}  // namespace

GulpReader::GulpReader(GrammarModel& model, Faults& faults, Include include)
    : model_(model), faults_(faults), include_(std::move(include)), unifier_(model.store) {}

void GulpReader::read(const Source& source) {
  PrologParser parser(source, operators_);
  while (const std::optional<Syntax> syntax = parser.next_clause(faults_)) {
    if (!syntax->is(":-", 1) && !syntax->is("?-", 1)) {
      attempt(faults_, syntax->place, [&] { read_clause(*syntax); });
      continue;
    }
    for (const Syntax* directive : operands((*syntax)[0], {","})) {
      attempt(faults_, directive->place, [&] { read_directive(*directive, source); });
    }
  }
}

void GulpReader::read_clause(const Syntax& syntax) {
  if (syntax.is("g_features", 1)) return read_feature_list(syntax[0]);
  unifier_.clear();
  ValueReader values(unifier_, features_);
  CompiledClause compiled = compile_clause(syntax, values);
  for (const ValueReader::Variable& variable : values.variables()) {
    if (variable.uses == 1 && !variable.name.starts_with('_')) {
      model_.lone_variables.emplace_back(variable.name, variable.place);
    }
  }
  const Syntax& head = syntax.is(":-", 2) ? syntax[0] : syntax;
  if (!compiled.is_dcg) model_.clauses.add(model_.store, compiled.clause);
  if (head.is("lp", 2)) {
    rule_clauses_.precedences.push_back(std::move(compiled.clause));
  } else if (compiled.is_dcg || head.is("rule", 2) || head.is("word", 2) || head.is("id", 2)) {
    rule_clauses_.rules.push_back(std::move(compiled));
  }
}

void GulpReader::read_directive(const Syntax& directive, const Source& source) {
  if (directive.is("start", 1)) {
    unifier_.clear();
    model_.start = unifier_.freeze(ValueReader(unifier_, features_).value(directive[0]));
    model_.start_place = directive.place;
    model_.start_is_default = false;
  } else if (directive.is("restrict", 1)) {
    read_restrictor(directive[0]);
  } else if (directive.is("g_features", 1)) {
    read_feature_list(directive[0]);
  } else if (directive.is("morphology", 1)) {
    morphology_ = file_named_by(directive[0], source);
  } else if (directive.is("include", 1)) {
    read_file_directive(directive[0], source, false);
  } else if (directive.is("ensure_loaded", 1) || directive.is("consult", 1)) {
    read_file_directive(directive[0], source, true);
  } else if (directive.type == Syntax::Type::list) {
    read_file_directive(directive, source, true);
  } else if (directive.is("op", 3)) {
    read_operator(directive);
  } else if (directive.is("module", 2)) {
    for (const Syntax* exported : one_or_each(directive[1])) {
      if (exported->is("op", 3)) read_operator(*exported);
    }
  } else if (directive.text == "dynamic") {
    for (const Syntax& argument : directive.arguments) read_dynamic(argument);
  } else if (!only_matters_to_prolog(directive)) {
    constexpr std::array<std::string_view, 6> kKnown{"start",   "restrict",   "g_features",
                                                     "include", "morphology", "ensure_loaded"};
    const std::string near = did_you_mean(directive.text, kKnown);
    throw Fault{directive.place,
                fmt::format("the directive {}/{} cannot be honoured", directive.text,
                            directive.arguments.size()),
                near.empty() ? "a grammar file never runs a program" : near};
  }
}

void GulpReader::read_file_directive(const Syntax& file, const Source& source, bool once) {
  for (const Syntax* each : one_or_each(file)) {
    if (each->is("library", 1)) continue;
    const std::filesystem::path path = file_named_by(*each, source);
    if (!is_prolog_program(path)) attempt(faults_, each->place, [&] { include_(path, once); });
  }
}

void GulpReader::read_operator(const Syntax& directive) {
  const int priority = small_number(directive[0], 1200);
  for (const Syntax* name : one_or_each(directive[2])) {
    if (name->type != Syntax::Type::atom || name->text == ",") {
      throw Fault{name->place, "this cannot be an operator"};
    }
    if (!operators_.define(priority, directive[1].text, name->text)) {
      throw Fault{directive[1].place, "expected xfx, xfy, yfx, fx, fy, xf or yf"};
    }
  }
}

void GulpReader::read_dynamic(const Syntax& predicates) {
  for (const Syntax* each : one_or_each(predicates)) {
    if (each->is("as", 2)) read_dynamic((*each)[0]);
    if (!each->is("/", 2)) continue;
    const auto arity = static_cast<std::size_t>(small_number((*each)[1], 1000));
    declared_dynamic_.insert(predicate_id(model_.store.atom((*each)[0].text), arity));
  }
}

void GulpReader::read_restrictor(const Syntax& paths) {
  if (!model_.restrictor) model_.restrictor.emplace();
  for (const Syntax* written : one_or_each(paths)) {
    Path path;
    for (const Syntax* step : operands(*written, {":", "~"})) {
      if (step->type != Syntax::Type::atom) {
        throw Fault{step->place, "expected a path of features, such as agr:num"};
      }
      path.push_back(model_.store.atom(step->text));
      features_.emplace_back(path.back(), step->place);
    }
    model_.restrictor->push_back(std::move(path));
  }
}

void GulpReader::read_feature_list(const Syntax& features) {
  if (!model_.declared_features) model_.declared_features.emplace();
  for (const Syntax* feature : one_or_each(features)) {
    if (feature->type != Syntax::Type::atom)
      throw Fault{feature->place, "a feature must be an atom"};
    model_.declared_features->push_back(model_.store.atom(feature->text));
  }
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

void GulpReader::check_goals(const Clause& clause, const Solver& solver) {
  TermStore& store = model_.store;
  for (const Goal& goal : clause.goals) {
    if (goal.action != Goal::Action::call || faults_.is_full()) continue;
    TermId term = goal.term;
    const PredicateId unlisted = predicate_id(store.atom("unlisted"), 1);
    while (predicate_of(store, term) == unlisted && model_.clauses.find(unlisted) == nullptr &&
           kind_of(store.node(term).arguments()[0]) == Kind::compound) {
      term = store.node(term).arguments()[0];
    }
    const PredicateId id = predicate_of(store, term);
    if (solver.is_defined(id) || declared_dynamic_.contains(id)) continue;
    const std::string_view name = store.text(name_atom(store, term));
    const std::vector<std::string_view> names = solver.predicate_names();
    faults_.error(goal.place,
                  fmt::format("{}/{} is not defined", gulp_atom(name),
                              is_node(term) ? store.node(term).size() : 0),
                  std::ranges::find(names, name) != names.end()
                      ? "it is defined with another number of arguments"
                      : did_you_mean(name, names));
  }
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

std::optional<TermId> GulpReader::finish(Solver& solver, Unifier& unifier) {
  model_.clauses.for_each([&](const Predicate& predicate) {
    for (const Clause& clause : predicate.clauses()) check_goals(clause, solver);
  });
  for (const CompiledClause& rule : rule_clauses_.rules) {
    if (rule.is_dcg) check_goals(rule.clause, solver);
  }
  check_features();
  return expand_rules(rule_clauses_, solver, unifier, model_, faults_);
}

TermId read_gulp_term(const Source& source, TermStore& store) {
  const Operators operators;
  const Syntax syntax = PrologParser(source, operators).whole_term();
  Unifier unifier(store);
  FeatureUses features;
  return unifier.freeze(ValueReader(unifier, features).value(syntax));
}

}  // namespace concord::detail
