// The spelling rules of a TDL grammar, and its irregular forms. All is in lower case.
//
// A rule has changes such as `(!ty !ties)`, each of which replaces one end of a word. A letter set
// stands for the same letter throughout a change, and a wild card for any of its letters each time.
// A form may be read by any change that fits it, but is written by the one that fits the most.
//
// Once filled, it is safe to share between threads.
#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "terms/term_id.hpp"

namespace concord::detail {

class AffixRules {
 public:
  struct Letter {
    std::u32string choices;
    char32_t set = 0;  // The name of a letter set.
  };
  using Pattern = std::vector<Letter>;

  struct Change {
    TermId rule;  // Its name.
    bool is_prefix;
    Pattern before;
    Pattern after;
  };

  void add(Change change) { changes_.push_back(std::move(change)); }
  /// The rule then gives that stem no regular form.
  void add_irregular(const std::string& form, TermId rule, const std::string& stem);

  /// A text from which some rules make a form.
  struct Base {
    std::string text;
    std::vector<TermId> rules;
    bool is_irregular = false;  // If so, it must be a stem.
  };
  /// Of a form of several words, a prefix is on the first, and all else on the last.
  std::vector<Base> bases_of(std::string_view form) const;

  std::vector<std::string> forms_of(std::string_view base, TermId rule) const;

  /// Whether the rule has changes or irregular forms.
  bool is_spelling_rule(TermId rule) const;

 private:
  using Irregulars = std::multimap<std::string, std::pair<TermId, std::string>, std::less<>>;

  std::vector<Change> changes_;
  Irregulars stems_by_form_;
  Irregulars forms_by_stem_;
  std::set<TermId> irregular_rules_;
};

}  // namespace concord::detail
