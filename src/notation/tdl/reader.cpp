#include "notation/tdl/reader.hpp"

#include <algorithm>
#include <charconv>

#include <fmt/format.h>

#include "notation/fault.hpp"
#include "notation/tdl/instances.hpp"
#include "notation/tdl/lone_tags.hpp"
#include "notation/tdl/parser.hpp"
#include "notation/tdl/repp_reader.hpp"
#include "notation/tdl/spelling_reader.hpp"
#include "notation/tdl/vpm_reader.hpp"
#include "terms/generalize.hpp"
#include "text/spelling.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

void name_list_types(std::span<Statement> description, const TdlText::ListTypes& written,
                     const TdlGrammar& grammar) {
  for (auto& [verb, type, place] : description) {
    if (verb != Statement::Verb::has_type) continue;
    type = type == written.list        ? grammar.lists.list
           : type == written.cons      ? grammar.lists.cons
           : type == written.null      ? grammar.lists.null
           : type == written.diff_list ? grammar.lists.diff_list
                                       : type;
  }
}

std::optional<TermId> instance_named(std::string_view name, const TdlGrammar& grammar,
                                     const TermStore& store) {
  for (const auto& [instance, value] : grammar.others) {
    if (lower_case(store.text(instance.name)) == lower_case(name)) return value;
  }
  return std::nullopt;
}

class TdlReader {
 public:
  TdlReader(const TdlFiles& files, const std::shared_ptr<GrammarModel>& model, Faults& faults)
      : files_(files), model_(model), store_(model->store), faults_(faults) {}

  // Each stage would only repeat the faults of the one before.
  void read(std::string_view start) {
    model_->tdl = grammar_;
    read_files();
    if (faults_.error_count() > 0) return;
    note_lone_tags(text_, *model_);
    settle_lists();
    read_spelling();
    read_tokenizer();
    for_each_file("variable-property-mapping", [&](const auto& file) {
      grammar_->variable_mapping = read_variable_mapping(files_.open(file), store_, faults_);
    });
    const TypeNames names{store_.atom("*top*"), store_.atom("top"),
                          type_in("semarg-type", {"semarg"})};
    std::erase_if(text_.types, [&](const TypeDefinition& type) { return type.name == names.top; });
    attempt(faults_, first_place(), [&] {
      if (!TypeBuilder::build({model_, &store_}, text_.types, names, faults_)) return;
      InstanceCompiler(*model_, *grammar_, faults_).compile(text_);
      if (faults_.error_count() == 0) settle_roots(start);
    });
    warn_of_unused();
  }

 private:
  Place first_place() const { return files_.grammars.front()->place(0); }

  // Calls `read(file)` for each that a setting names.
  void for_each_file(std::string_view name, const auto& read) {
    const TdlSettings::Setting& setting = grammar_->settings[name];
    for (const std::string& value : setting.values) {
      const std::filesystem::path from = model_->sources.locate(setting.place).file;
      attempt(faults_, setting.place,
              [&] { read((from.parent_path() / value).lexically_normal()); });
    }
  }

  void read_files() {
    TdlParser parser(store_, faults_, files_.open);
    for (const Source* source : files_.grammars) {
      if (!is_ace_configuration(source->text())) {
        parser.read(*source);
        continue;
      }
      parser.read_settings(*source, grammar_->settings);
      if (faults_.error_count() > 0) return;
      if (grammar_->settings["grammar-top"].values.empty())
        faults_.error(source->place(0), "this configuration has no grammar-top");
      for_each_file("grammar-top", [&](const auto& file) { parser.read(files_.open(file)); });
    }
    for_each_file("parse-node-labels", [&](const auto& file) {
      if (!parser.has_read(file) && faults_.error_count() == 0) parser.read(files_.open(file), "");
    });
    for (const Source* source : files_.lexicons) parser.read(*source, "lex-entry");
    text_ = parser.finish();
  }

  // Where the setting is absent, the first of the usual types that the grammar has.
  TermId type_in(std::string_view setting, std::initializer_list<const char*> usual) {
    const std::vector<std::string>& given = grammar_->settings[setting].values;
    if (!given.empty()) return store_.atom(lower_case(given.front()));
    for (const char* name : usual) {
      if (std::ranges::count(text_.types, store_.atom(name), &TypeDefinition::name) > 0)
        return store_.atom(name);
    }
    return store_.atom(*usual.begin());
  }

  void settle_lists() {
    grammar_->lists = {type_in("list-type", {"list", "*list*"}),
                       type_in("cons-type", {"cons", "*cons*", "*ne-list*", "ne-list"}),
                       type_in("null-type", {"null", "*null*"}),
                       type_in("diff-list-type", {"diff-list", "*diff-list*", "*dlist*"}),
                       store_.atom("FIRST"),
                       store_.atom("REST"),
                       store_.atom("LIST"),
                       store_.atom("LAST")};
    for (TypeDefinition& type : text_.types)
      name_list_types(type.description, text_.list_types, *grammar_);
    for (TdlText::Instance& instance : text_.instances)
      name_list_types(instance.description, text_.list_types, *grammar_);
  }

  void read_spelling() {
    const auto rules = std::make_shared<AffixRules>();
    grammar_->affix_rules = rules;
    add_spelling_rules(text_, *rules, faults_);
    const std::vector<std::string>& suffix = grammar_->settings["lex-rule-suffix"].values;
    for_each_file("irregular-forms", [&](const auto& file) {
      read_irregular_forms(files_.open(file), text_, store_, suffix.empty() ? "" : suffix.front(),
                           *rules, faults_);
    });
    const TdlSettings::Setting& most = grammar_->settings["ortho-max-rules"];
    const std::string number = most.values.empty() ? "20" : most.values.front();
    const char* end = number.data() + number.size();
    if (std::from_chars(number.data(), end, grammar_->max_affixes).ptr != end)
      faults_.error(most.place, "ortho-max-rules must be a number");
  }

  void read_tokenizer() {
    std::vector<const Source*> modules;
    for_each_file("preprocessor-modules",
                  [&](const auto& file) { modules.push_back(&files_.open(file)); });
    for_each_file("preprocessor", [&](const auto& file) {
      grammar_->preprocessor = read_repp(files_.open(file), modules, files_.open, faults_);
    });
  }

  TermId root_named(std::string_view name, Place place) const {
    if (const auto root = instance_named(name, *grammar_, store_)) return *root;
    std::vector<std::string_view> names;
    for (const auto& each : grammar_->others) names.push_back(store_.text(each.instance.name));
    throw Fault{place, fmt::format("there is no root {}", name), did_you_mean(name, names)};
  }

  std::vector<TermId> given_roots(std::string_view start) {
    const Source& source = model_->sources.add("<start>", std::string(start));
    const std::vector<std::string_view> names = split_at_space(source.text());
    if (names.size() == 1 || start.find_first_of("[&") != std::string_view::npos)
      return {read_tdl_term(source, *grammar_, store_)};
    std::vector<TermId> roots;
    roots.reserve(names.size());
    for (const std::string_view name : names)
      roots.push_back(root_named(name, source.place_of(name.data())));
    return roots;
  }

  void settle_roots(std::string_view start) {
    const TdlSettings::Setting& setting = grammar_->settings["parsing-roots"];
    std::vector<TermId> roots;
    if (!start.empty()) {
      roots = given_roots(start);
    } else {
      for (const std::string& name : setting.values)
        roots.push_back(root_named(name, setting.place));
      model_->start_place = setting.place;
    }
    if (roots.empty() && !instance_named("root", *grammar_, store_)) {
      throw Fault{first_place(), "the grammar has no root",
                  "give its ACE configuration, with parsing-roots, or an instance called root"};
    }
    if (roots.empty()) roots.push_back(root_named("root", first_place()));
    for (const TermId root : roots) {
      if (is_constant(root))
        throw Fault{first_place(), "a root must be a structure, such as a sign"};
      model_->roots.push_back(as_category(store_, root, kNil, kAny));
    }
    model_->start = generalize(store_, model_->roots);
    model_->start_is_default = false;
  }

  void warn_of_unused() {
    static constexpr std::pair<std::string_view, std::string_view> kUnused[] = {
        {"token-mapping-rule", "token mapping"},
        {"lexical-filtering-rule", "lexical filtering"},
        {"generic-lex-entry", "generic entries"}};
    std::vector<std::string> unused;
    Place place = Place::nowhere;
    const auto note = [&](std::string_view what, Place where) {
      if (where == Place::nowhere || std::ranges::count(unused, what) > 0) return;
      unused.emplace_back(what);
      if (place == Place::nowhere) place = where;
    };
    for (const TdlText::Instance& instance : text_.instances) {
      for (const auto& [status, what] : kUnused) {
        if (instance.status == status) note(what, instance.place);
      }
    }
    note("idiom rules", grammar_->settings["idiom-rules"].place);
    if (!grammar_->settings["chart-dependencies"].values.empty())
      note("chart dependencies", grammar_->settings["chart-dependencies"].place);
    if (unused.empty()) return;
    faults_.warning(
        place, fmt::format("Concord does not use {}, so it may find other readings than ACE does",
                           fmt::join(unused, " or ")));
  }

  const TdlFiles& files_;
  const std::shared_ptr<GrammarModel>& model_;
  TermStore& store_;
  Faults& faults_;
  std::shared_ptr<TdlGrammar> grammar_ = std::make_shared<TdlGrammar>();
  TdlText text_;
};

}  // namespace

void read_tdl(const TdlFiles& files, std::string_view start,
              const std::shared_ptr<GrammarModel>& model, Faults& faults) {
  TdlReader(files, model, faults).read(start);
}

TermId read_tdl_term(const Source& source, const TdlGrammar& grammar, TermStore& store) {
  if (const auto instance = instance_named(trim(source.text()), grammar, store)) return *instance;
  const Sources none;
  Faults unused(none);
  TdlParser parser(store, unused, {});
  std::vector<Statement> description = parser.read_value(source);
  name_list_types(description, parser.list_types(), grammar);
  Unifier unifier(store);
  Describer describer(unifier);
  BlockFreezer freezer(store);
  try {
    return describer.finish(describer.describe(description), freezer, source.place(0));
  } catch (DescriptionFault& fault) {
    throw Fault{fault.place, std::move(fault.message), std::move(fault.suggestion)};
  }
}

}  // namespace concord::detail
