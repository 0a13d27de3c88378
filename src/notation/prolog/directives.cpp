#include "notation/prolog/directives.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include <fmt/core.h>

#include "notation/prolog/label_directive.hpp"
#include "text/spelling.hpp"

namespace concord::detail {
namespace {

bool is_among(std::string_view name, std::initializer_list<std::string_view> names) {
  return std::ranges::find(names, name) != names.end();
}

bool only_matters_to_prolog(const Syntax& directive) {
  return is_among(directive.text, {"discontiguous", "multifile", "table", "style_check",
                                   "set_prolog_flag", "encoding", "public", "meta_predicate",
                                   "module_transparent", "thread_local", "volatile"});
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

Direction direction_named_by(const Syntax& syntax) {
  if (syntax.is("analyser", 0) || syntax.is("analyzer", 0)) return Direction::analyser;
  if (syntax.is("generator", 0)) return Direction::generator;
  throw Fault{syntax.place, "expected analyser or generator",
              "an analyser has written words in its third column, and a generator in its fourth"};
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

void read_operator(const Syntax& directive, Operators& operators) {
  const int priority = small_number(directive[0], 1200);
  for (const Syntax* name : one_or_each(directive[2])) {
    if (name->type != Syntax::Type::atom || name->text == ",") {
      throw Fault{name->place, "this cannot be an operator"};
    }
    if (!operators.define(priority, directive[1].text, name->text)) {
      throw Fault{directive[1].place, "expected xfx, xfy, yfx, fx, fy, xf or yf"};
    }
  }
}

[[noreturn]] void refuse_directive(const Syntax& directive) {
  constexpr auto kKnown = std::to_array<std::string_view>(
      {"start", "restrict", "g_features", "include", "morphology", "ensure_loaded", "notation",
       "weights", "morphemes", "unspaced", "spelling", "transducer", "type", "subtypes", "label"});
  const std::string near = did_you_mean(directive.text, kKnown);
  throw Fault{directive.place,
              fmt::format("the directive {}/{} cannot be honoured", directive.text,
                          directive.arguments.size()),
              near.empty() ? "a grammar file never runs a program" : near};
}

}  // namespace

void Directives::read(const Syntax& directive, const Source& source, FileStyle& style,
                      Operators& operators) {
  if (read_own(directive, source, style) || read_orthography(directive, source, style) ||
      read_loading(directive, source, style))
    return;
  if (directive.is("op", 3)) {
    read_operator(directive, operators);
  } else if (directive.is("label", 2) && !style.is_program) {
    read_label(directive, style);
  } else if (directive.is("module", 2)) {
    for (const Syntax* exported : one_or_each(directive[1])) {
      if (exported->is("op", 3)) read_operator(*exported, operators);
    }
  } else if (directive.text == "dynamic" ||
             (style.is_plain && is_among(directive.text, {"discontiguous", "multifile"}))) {
    for (const Syntax& argument : directive.arguments) read_declared(argument);
  } else if (style.is_plain && (directive.is("set_prolog_flag", 2) || directive.is("unknown", 2))) {
    read_flag(directive, style);
  } else if (!only_matters_to_prolog(directive)) {
    if (!style.is_program && directive.text != "initialization") refuse_directive(directive);
    program_.note_beyond_gulp(directive.place);
  }
}

// A program may have a start/1 of its own, so there a directive is ours only if it has our form.
bool Directives::read_own(const Syntax& directive, const Source& source, const FileStyle& style) {
  if (style.is_module || directive.arguments.size() != 1) return false;
  const Syntax& argument = directive[0];
  if (directive.text == "start") {
    if (style.is_plain &&
        model_.clauses.find(predicate_id(model_.store.atom("start"), 1)) != nullptr)
      return false;
    Unifier unifier(model_.store);
    model_.start = unifier.freeze(ValueReader(unifier, features_, style).value(argument));
    model_.start_place = directive.place;
    model_.start_is_default = false;
  } else if (directive.text == "restrict") {
    read_restrictor(argument);
  } else if (directive.text == "g_features") {
    read_feature_list(argument);
  } else if (directive.text == "morphology") {
    morphology_ = file_named_by(argument, source);
  } else if (directive.text == "weights" &&
             (!style.is_program || argument.text.ends_with(".weights"))) {
    weights_ = file_named_by(argument, source);
  } else {
    return false;
  }
  show_gulp_ |= directive.text != "start";
  return true;
}

void Directives::read_label(const Syntax& directive, const FileStyle& style) {
  if (!labels_) model_.labels = labels_ = std::make_shared<Labels>(Labels::Fit::subsumes);
  Unifier unifier(model_.store);
  ValueReader values(unifier, features_, style);
  add_label(directive, values, *labels_);
}

bool Directives::read_orthography(const Syntax& directive, const Source& source,
                                  const FileStyle& style) {
  const auto is_program_predicate = [&] {
    const TermId name = model_.store.atom(directive.text);
    return style.is_program &&
           model_.clauses.find(predicate_id(name, directive.arguments.size())) != nullptr;
  };
  if (style.is_module || is_program_predicate()) return false;
  if (directive.is("morphemes", 0)) {
    orthography_.has_morphemes = true;
  } else if (directive.is("unspaced", 0)) {
    orthography_.is_unspaced = true;
  } else if (directive.is("spelling", 1)) {
    if (orthography_.spelling) {
      throw Fault{directive.place, "the grammar has spelling rules already",
                  "put them all in one file, and join them with .o."};
    }
    orthography_.has_morphemes = true;
    orthography_.spelling = {file_named_by(directive[0], source), directive.place};
  } else if (directive.is("transducer", 1) || directive.is("transducer", 2)) {
    orthography_.transducers.push_back(
        {file_named_by(directive[0], source), directive.place,
         directive.arguments.size() == 1 ? Direction::detect : direction_named_by(directive[1])});
  } else {
    return false;
  }
  return true;
}

bool Directives::read_loading(const Syntax& directive, const Source& source,
                              const FileStyle& style) {
  if (directive.type == Syntax::Type::list) {
    read_files(directive, source, style, Inclusion::once);
  } else if (directive.is("include", 1)) {
    read_files(directive[0], source, style, Inclusion::text);
  } else if (directive.is("ensure_loaded", 1) || directive.is("consult", 1)) {
    read_files(directive[0], source, style, Inclusion::once);
  } else if (!directive.arguments.empty() &&
             is_among(directive.text, {"load_files", "reconsult", "compile"})) {
    program_.note_beyond_gulp(directive.place);
    read_files(directive[0], source, style, Inclusion::once);
  } else if (!directive.arguments.empty() && is_among(directive.text, {"use_module", "reexport"})) {
    read_files(directive[0], source, style, Inclusion::module);
  } else {
    return false;
  }
  return true;
}

void Directives::read_files(const Syntax& files, const Source& source, const FileStyle& style,
                            Inclusion how) {
  for (const Syntax* each : one_or_each(files)) {
    if (each->is("library", 1)) {
      note_library((*each)[0]);
      continue;
    }
    const auto include = [&] {
      const std::filesystem::path path = file_named_by(*each, source);
      show_gulp_ |= path.stem().string().starts_with("gulp") && is_prolog_program(path);
      if (!is_prolog_program(path)) include_(path, how);
    };
    if (!style.is_program && how != Inclusion::module) {
      attempt(faults_, each->place, include);
      continue;
    }
    try {
      include();
      continue;
    } catch (const Fault& fault) {
      program_.missing_files.push_back({each->place, "a file was not loaded: " + fault.message});
    } catch (const Error& error) {
      program_.missing_files.push_back({each->place, error.diagnostics().front().message});
    }
    if (how != Inclusion::module) program_.note_beyond_gulp(each->place);
  }
}

void Directives::note_library(const Syntax& library) {
  std::string name;
  for (const Syntax* part : operands(library, {"/"}))
    name += (name.empty() ? "" : "/") + part->text;
  if (is_among(name, {"lists", "apply", "yall", "pairs", "dif", "when", "tabling", "debug",
                      "strings", "aggregate"}))
    return;
  program_.missing_files.push_back(
      {library.place, fmt::format("library({}) is not built in", name), name.starts_with("dcg")});
}

void Directives::read_flag(const Syntax& directive, FileStyle& style) {
  if ((directive.text == "unknown" || directive[0].is("unknown", 0)) &&
      directive[1].is("fail", 0)) {
    program_.undefined_goals_fail = true;
  } else if (directive[0].is("double_quotes", 0)) {
    style.double_quotes = directive[1].is("codes", 0)   ? FileStyle::Quotes::codes
                          : directive[1].is("chars", 0) ? FileStyle::Quotes::chars
                                                        : FileStyle::Quotes::atom;
  }
}

void Directives::read_declared(const Syntax& predicates) {
  for (const Syntax* each : one_or_each(predicates)) {
    if (each->is("as", 2)) read_declared((*each)[0]);
    if (!each->is("/", 2)) continue;
    const auto arity = static_cast<std::size_t>(small_number((*each)[1], 1000));
    model_.clauses.declare(predicate_id(model_.store.atom((*each)[0].text), arity));
  }
}

void Directives::read_restrictor(const Syntax& paths) {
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

void Directives::read_feature_list(const Syntax& features) {
  show_gulp_ = true;
  if (!model_.declared_features) model_.declared_features.emplace();
  for (const Syntax* feature : one_or_each(features)) {
    if (feature->type != Syntax::Type::atom)
      throw Fault{feature->place, "a feature must be an atom"};
    model_.declared_features->push_back(model_.store.atom(feature->text));
  }
}

}  // namespace concord::detail
