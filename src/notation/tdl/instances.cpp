#include "notation/tdl/instances.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "morphology/affix_rules.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

// A larger lexicon would slow every run, so `check` builds its entries.
constexpr std::size_t kMostEntriesChecked = 1000;

bool is_rule_status(std::string_view status) { return status == "rule" || status == "lex-rule"; }

void add_stem_word(std::string& stem, std::string_view word) {
  for (const std::string_view piece : split_at_space(word))
    stem += (stem.empty() ? "" : " ") + lower_case(piece);
}

}  // namespace

InstanceCompiler::InstanceCompiler(GrammarModel& model, TdlGrammar& grammar, Faults& faults)
    : model_(model),
      store_(model.store),
      types_(*model.store.types()),
      grammar_(grammar),
      faults_(faults),
      stem_path_(features_in("orth-path", {"STEM", "ORTH"})),
      deleted_(features_in("deleted-daughters", {"ARGS", "HEAD-DTR", "NON-HEAD-DTR", "DTR"})) {
  if (grammar.settings["orth-path"].values.empty() && stem_path_.size() > 1) stem_path_.resize(1);
}

// Where the setting is absent, those of the usual features that the grammar has.
Path InstanceCompiler::features_in(std::string_view setting,
                                   std::initializer_list<const char*> usual) const {
  const TdlSettings::Setting& given = grammar_.settings[setting];
  Path features;
  for (const std::string& name : given.values)
    features.push_back(store_.atom(feature_spelling(name)));
  for (const char* name : usual) {
    if (given.place == Place::nowhere && types_.introducer(store_.atom(name)))
      features.push_back(store_.atom(name));
  }
  return features;
}

void InstanceCompiler::compile(const TdlText& text) {
  const auto entries = std::ranges::count(text.instances, "lex-entry", &TdlText::Instance::status);
  for (const TdlText::Instance& instance : text.instances) {
    try {
      if (is_rule_status(instance.status)) add_rule(instance);
      if (instance.status.empty()) add_other(instance);
      if (instance.status == "lex-entry")
        add_entry(instance, static_cast<std::size_t>(entries) <= kMostEntriesChecked);
    } catch (DescriptionFault& fault) {
      faults_.error(fault.place, std::move(fault.message), std::move(fault.suggestion));
    } catch (const LimitError& error) {
      faults_.add(error, instance.place);
    }
    if (faults_.is_full()) return;
    grammar_.names.emplace_back(instance.place, instance.name);
  }
  std::ranges::sort(grammar_.names);
  std::ranges::stable_sort(grammar_.stems, {}, &TdlGrammar::Stem::text);
  choose_omissions(text);
}

TermId InstanceCompiler::value_of(const TdlText::Instance& instance) {
  unifier_.clear();
  const TermId value =
      describer_.finish(describer_.describe(instance.description), freezer_, instance.place);
  if (kind_of(value) != Kind::structure)
    throw DescriptionFault{instance.place, "this must be a structure, such as a sign"};
  return value;
}

Value InstanceCompiler::value_under(Value node, TermId feature) {
  node = unifier_.resolve(node);
  if (kind_of(node.term) != Kind::structure) return {};
  const Parts parts = unifier_.parts(node);
  const auto found = std::ranges::find(parts.features(), feature);
  if (found == parts.features().end()) return {};
  return parts[static_cast<std::size_t>(found - parts.features().begin())];
}

std::vector<Value> InstanceCompiler::daughters_of(Value rule, Place place) {
  const auto is_a = [&](Value value, TermId name) {
    const std::optional<Type> type = types_.find(name);
    return type && types_.is_subtype(describer_.type_of(value), *type);
  };
  std::vector<Value> daughters;
  for (Value list = value_under(rule, store_.atom("ARGS")); is_a(list, grammar_.lists.cons);
       list = value_under(list, grammar_.lists.rest)) {
    daughters.push_back(unifier_.variable(value_under(list, grammar_.lists.first)));
  }
  if (daughters.empty()) throw DescriptionFault{place, "this rule has no daughters in its ARGS"};
  return daughters;
}

Value InstanceCompiler::without_daughters(Value rule) {
  const Parts parts = unifier_.parts(rule);
  std::vector<TermId> features;
  std::vector<Value> values;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (std::ranges::count(deleted_, parts.features()[i]) > 0) continue;
    features.push_back(parts.features()[i]);
    values.push_back(parts[i]);
  }
  return unifier_.variable(unifier_.structure(parts.label(), features, values));
}

void InstanceCompiler::add_rule(const TdlText::Instance& rule) {
  const Value whole = unifier_.instantiate(value_of(rule));
  std::vector<Value> parts = daughters_of(whole, rule.place);
  parts.insert(parts.begin(), without_daughters(whole));
  const bool spells = grammar_.affix_rules->is_spelling_rule(rule.name);
  const bool is_lexical = spells || rule.status == "lex-rule";
  if (is_lexical && parts.size() != 2)
    throw DescriptionFault{rule.place, "a lexical rule must have one daughter"};

  const Value left = is_lexical ? unifier_.variable() : Value{kNil};
  const Value awaited = spells ? unifier_.list(std::array{Value{rule.name}}, left) : left;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const std::array values{i == 0 ? left : awaited, Value{is_lexical ? kTrue
                                                           : i == 0   ? kFalse
                                                                      : kAny}};
    if (!unifier_.unify(parts[i],
                        unifier_.structure(kGulpStructure, std::array{kAffixes, kLexical}, values)))
      throw DescriptionFault{rule.place, "a daughter of this rule is not a structure"};
  }
  std::vector<TermId> terms(parts.size());
  unifier_.freeze(parts, terms);
  const RuleId id = model_.rules.add(store_, {terms[0], std::span(terms).subspan(1), rule.place});
  for (const std::string& name : grammar_.settings["spanning-only-rules"].values) {
    if (lower_case(name) == lower_case(store_.text(rule.name)))
      grammar_.spanning_rules.push_back(id);
  }
}

TdlInstance InstanceCompiler::keep(const TdlText::Instance& instance) {
  const auto first = static_cast<std::uint32_t>(grammar_.statements.size());
  grammar_.statements.insert(grammar_.statements.end(), instance.description.begin(),
                             instance.description.end());
  return {instance.name, instance.place, first,
          static_cast<std::uint32_t>(instance.description.size())};
}

// Most entries write their stem out, and then it is found without unifying. Otherwise it is empty.
std::string InstanceCompiler::written_stem(Description description) const {
  Path path;
  Path next_word = stem_path_;
  next_word.push_back(grammar_.lists.first);
  std::string stem;
  for (const auto& [verb, operand, place] : description) {
    if (verb == Statement::Verb::enter) path.push_back(operand);
    if (verb == Statement::Verb::leave) path.pop_back();
    if (verb == Statement::Verb::is && path == next_word) {
      add_stem_word(stem, string_text(store_, operand).value_or(""));
      next_word.insert(next_word.end() - 1, grammar_.lists.rest);
    }
    if (verb == Statement::Verb::has_type && operand == grammar_.lists.null &&
        std::ranges::equal(path, std::span(next_word).first(next_word.size() - 1)))
      return stem;
  }
  return {};
}

std::string InstanceCompiler::inherited_stem(TermId entry) const {
  const auto at = [&](TermId term, TermId feature) {
    return store_.untagged(types_.value_of(store_, term, feature).value_or(kAny));
  };
  for (const TermId feature : stem_path_) entry = at(entry, feature);
  std::string stem;
  add_stem_word(stem, string_text(store_, entry).value_or(""));
  for (; const auto word = string_text(store_, at(entry, grammar_.lists.first));
       entry = at(entry, grammar_.lists.rest))
    add_stem_word(stem, *word);
  return stem;
}

// As in ACE, a grammar loads without the entries that describe no word.
void InstanceCompiler::add_entry(const TdlText::Instance& entry, bool is_checked) {
  check_names(store_, entry.description);
  std::string stem = written_stem(entry.description);
  try {
    const TermId value = is_checked || stem.empty() ? value_of(entry) : kAny;
    if (stem.empty()) stem = inherited_stem(value);
    if (stem.empty()) throw DescriptionFault{entry.place, "this has no spelling"};
    grammar_.stems.push_back({std::move(stem), keep(entry)});
  } catch (const DescriptionFault& fault) {
    faults_.warning(fault.place, fmt::format("{}, so the entry {} is left out", fault.message,
                                             store_.text(entry.name)));
  }
}

void InstanceCompiler::add_other(const TdlText::Instance& other) {
  try {
    const TermId value = value_of(other);
    grammar_.others.push_back({keep(other), value});
  } catch (const DescriptionFault& fault) {
    faults_.warning(fault.place,
                    fmt::format("{}, so {} is left out", fault.message, store_.text(other.name)),
                    fault.suggestion);
  }
}

// Beside what the configuration names, the chart does without spellings and the strings that only
// entries have, so that words of one kind have one category.
void InstanceCompiler::choose_omissions(const TdlText& text) {
  Path features = features_in("parsing-packing-restrictor", {"RELS", "HCONS", "ICONS", "RNAME"});
  if (!stem_path_.empty()) features.push_back(stem_path_.back());
  std::vector<bool>& omitted = grammar_.omitted_for_packing;
  omitted.resize(store_.symbol_count());
  const auto mark_strings = [&](Description description, bool is_omitted) {
    for (const Statement& each : description) {
      if (each.verb == Statement::Verb::is) omitted[payload_of(each.operand)] = is_omitted;
    }
  };
  mark_strings(grammar_.statements, true);
  for (const TypeDefinition& type : text.types) mark_strings(type.description, false);
  for (const TdlText::Instance& instance : text.instances) {
    if (is_rule_status(instance.status)) mark_strings(instance.description, false);
  }
  for (const TermId feature : features)
    omitted[payload_of(feature)] = types_.introducer(feature).has_value();
}

}  // namespace concord::detail
