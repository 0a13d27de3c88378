#include "mrs/layout.hpp"

#include <fmt/core.h>

#include "concord/mrs.hpp"
#include "grammar/tdl_grammar.hpp"
#include "text/unicode.hpp"

namespace concord {
namespace detail {
namespace {

constexpr std::string_view kUsualSemanticsPath = "SYNSEM LOCAL CONT";

std::vector<std::string_view> setting_or(const GrammarModel& model, std::string_view setting,
                                         std::string_view usual) {
  const TdlSettings::Setting& given = model.tdl->settings[setting];
  if (given.place == Place::nowhere) return split_at_space(usual);
  return {given.values.begin(), given.values.end()};
}

TermId feature_named(const GrammarModel& model, std::string_view name) {
  return model.store.find_atom(feature_spelling(name)).value_or(kNone);
}

}  // namespace

MrsLayout::MrsLayout(const GrammarModel& model) {
  if (std::optional<Diagnostic> lack = lack_of_mrs(model)) throw Error(std::move(*lack));
  const auto features = [&](std::string_view setting, std::string_view usual) {
    Features found;
    for (const std::string_view name : setting_or(model, setting, usual))
      found.push_back(feature_named(model, name));
    return found;
  };
  const auto last_name = [&](std::string_view setting, std::string_view usual) {
    const std::vector<std::string_view> names = setting_or(model, setting, usual);
    return lower_case(names.empty() ? usual : names.back());
  };
  const TdlSettings& settings = model.tdl->settings;

  semantics = features("semantics-path", kUsualSemanticsPath);
  const TermId hook = feature_named(model, "HOOK");
  if (model.store.types()->introducer(hook)) top = index = {hook};
  top.push_back(feature_named(model, "LTOP"));
  index.push_back(feature_named(model, "INDEX"));
  relations = features("mrs-rels-list", "RELS");
  handle_constraints = features("mrs-hcons-list", "HCONS");
  individual_constraints =
      settings.is_on("enable-icons") ? features("mrs-icons-list", "ICONS") : Features{kNone};

  predicate = feature_named(model, last_name("lex-pred-path", "PRED"));
  label = feature_named(model, "LBL");
  constant = feature_named(model, last_name("lex-carg-path", "CARG"));
  deleted_roles = features("mrs-deleted-roles", "IDIOMP LNK CFROM CTO --PSV WLINK PARAMS");
  high = feature_named(model, "HARG");
  low = feature_named(model, "LARG");
  left = feature_named(model, last_name("icons-left", "IARG1"));
  right = feature_named(model, last_name("icons-right", "IARG2"));

  variable_type = model.store.find_atom(last_name("semarg-type", "semarg")).value_or(kNone);
  if (settings.is_on("invent-ltop")) top_relation = last_name("top-hcons-type", "qeq");
}

std::optional<Diagnostic> lack_of_mrs(const GrammarModel& model) {
  if (!model.tdl) {
    return Diagnostic{.message = "the grammar is not in TDL, so its parses have no MRS",
                      .suggestion = "give the config.tdl of an ACE grammar"};
  }
  for (const std::string_view name : setting_or(model, "semantics-path", kUsualSemanticsPath)) {
    if (model.store.types()->introducer(feature_named(model, name))) continue;
    return model.sources.diagnostic(
        model.tdl->settings["semantics-path"].place,
        fmt::format("the grammar has no feature {}, so its parses have no MRS", name),
        "set semantics-path, in its configuration, to the path from a sign to its meaning");
  }
  return std::nullopt;
}

}  // namespace detail

bool has_mrs(const Grammar& grammar) {
  return !detail::lack_of_mrs(*detail::GrammarAccess::model(grammar));
}

void require_mrs(const Grammar& grammar) {
  if (auto lack = detail::lack_of_mrs(*detail::GrammarAccess::model(grammar)))
    throw Error(std::move(*lack));
}

}  // namespace concord
