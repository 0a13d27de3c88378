// What a grammar in TDL has beside its types and rules.
//
// Its rules and lexical rules are ordinary rules: the daughters are the members of ARGS, and the
// mother is the rest, less the deleted daughters. Two hidden features keep them in their places.
// kLexical is true of an entry and of what lexical rules make of it. kAffixes lists the spelling
// rules that a word's written form still calls for, the innermost first, each as a set of the rules
// that would spell it so. A spelling rule takes the first of that list, and all else needs it
// empty.
//
// Entries are kept as descriptions, since a sentence needs few of them: see
// lexicon/tdl_lexicon.hpp. Once loading is over, it is safe to share between threads.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "grammar/rule.hpp"
#include "terms/description.hpp"
#include "terms/restrictor.hpp"

namespace concord::detail {

class AffixRules;
struct Repp;
class VariableMapping;

/// The settings of an ACE configuration.
class TdlSettings {
 public:
  struct Setting {
    std::vector<std::string> values;
    Place place = Place::nowhere;
  };

  void set(std::string name, Setting setting) { settings_[std::move(name)] = std::move(setting); }

  /// It has no values and no place if it is not set.
  const Setting& operator[](std::string_view name) const;

  /// Whether it is `true`, `yes` or `enabled`.
  bool is_on(std::string_view name) const;

 private:
  std::map<std::string, Setting, std::less<>> settings_;
};

struct TdlInstance {
  TermId name;
  Place place;
  std::uint32_t first_statement = 0;
  std::uint32_t statement_count = 0;
};

struct TdlGrammar {
  TdlSettings settings;
  std::shared_ptr<const Repp> preprocessor;  // Null if sentences are split at spaces.
  std::shared_ptr<const VariableMapping> variable_mapping;  // Null if there is none.

  /// The atoms of the types and features that lists are made of.
  struct {
    TermId list, cons, null, diff_list, first, rest, members, last;
  } lists{};

  std::vector<Statement> statements;
  Description description(const TdlInstance& instance) const {
    return std::span(statements).subspan(instance.first_statement, instance.statement_count);
  }

  struct Stem {
    std::string text;  // In lower case, with a space between words.
    TdlInstance entry;
  };
  std::vector<Stem> stems;  // In order of text, and then as they were written.
  std::span<const Stem> stems_spelled(std::string_view text) const;
  bool has_stem_beginning(std::string_view text) const;

  std::shared_ptr<const AffixRules> affix_rules;
  std::size_t max_affixes = 0;

  /// The instances that are neither rules nor entries, such as roots and labels, as they were
  /// written.
  struct Named {
    TdlInstance instance;
    TermId value;
  };
  std::vector<Named> others;

  /// Of the rule or entry that is defined at a place, or kAny.
  TermId name_at(Place place) const;
  std::vector<std::pair<Place, TermId>> names;  // In order of place.

  /// What the chart leaves out so that more phrases pack, as a BlockFreezer takes it.
  std::vector<bool> omitted_for_packing;
  /// The rules whose phrases must cover the whole sentence.
  std::vector<RuleId> spanning_rules;
};

/// Features are kept in capitals, types in lower case, and strings in their quotes.
std::string feature_spelling(std::string_view written);
std::string string_spelling(std::string_view text);
/// The text of a string, or nothing for any other term.
std::optional<std::string_view> string_text(const TermStore& store, TermId term);

/// The structure with the hidden features of a category.
TermId as_category(TermStore& store, TermId structure, TermId affixes, TermId is_lexical);

}  // namespace concord::detail
