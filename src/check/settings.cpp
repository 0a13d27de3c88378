// Settings of an ACE configuration that name what the grammar lacks.
#include <algorithm>

#include <fmt/core.h>

#include "check/inspection.hpp"
#include "lexicon/signs.hpp"
#include "text/spelling.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

using KnownNames = std::vector<std::string_view>;

KnownNames feature_names(const TermStore& store) {
  KnownNames names;
  for (std::uint32_t i = 0; i < store.symbol_count(); ++i) {
    const TermId atom = make_term(Kind::atom, i);
    if (store.types()->introducer(atom)) names.push_back(store.text(atom));
  }
  return names;
}

KnownNames names_of_types(const TermStore& store) {
  KnownNames names;
  for (std::uint32_t i = 0; i < store.types()->size(); ++i)
    names.push_back(store.text(store.types()->name(Type{i})));
  return names;
}

/// Configurations are copied between grammars, so some lists name features that a grammar never
/// had.
enum class Strangers : std::uint8_t { faults, allowed };

void check_setting(Inspection& inspection, std::string_view name, std::string_view noun,
                   const KnownNames& known, Strangers strangers = Strangers::faults) {
  const TdlSettings::Setting& setting = inspection.model.tdl->settings[name];
  for (const std::string& value : setting.values) {
    const auto is_meant = [&](std::string_view each) {
      return lower_case(each) == lower_case(value);
    };
    if (std::ranges::any_of(known, is_meant)) continue;
    const auto is_slip = [&](std::string_view each) { return edit_distance(value, each) == 1; };
    if (strangers == Strangers::allowed && std::ranges::none_of(known, is_slip)) continue;
    inspection.report(Finding::Kind::undefined, inspection.place_of(value, setting.place),
                      fmt::format("{} names {}, but there is no such {}", name, value, noun),
                      did_you_mean(value, known));
  }
}

}  // namespace

void check_settings(Inspection& inspection) {
  const GrammarModel& model = inspection.model;
  const KnownNames features = feature_names(model.store);
  for (const char* name : {"orth-path", "semantics-path"})
    check_setting(inspection, name, "feature", features);
  for (const char* name : {"deleted-daughters", "parsing-packing-restrictor"})
    check_setting(inspection, name, "feature", features, Strangers::allowed);
  const KnownNames types = names_of_types(model.store);
  for (const char* name : {"semarg-type", "handle-type", "list-type", "cons-type", "null-type"})
    check_setting(inspection, name, "type", types);
  KnownNames rules;
  model.rules.for_each([&](RuleId, const Rule& rule) {
    rules.push_back(model.store.text(model.tdl->name_at(rule.place)));
  });
  check_setting(inspection, "spanning-only-rules", "rule", rules);
}

}  // namespace concord::detail
