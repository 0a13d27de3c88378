// What the strategies work out from a grammar before they see a sentence.
//
// The tables go by the names of categories, so they may offer a rule that then fails to unify, but
// never withhold one that would.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include <boost/unordered/unordered_map.hpp>

#include "grammar/model.hpp"

namespace concord::detail::textbook {

/// Belongs to one thread, since it fills in as it is asked. Rules come in the grammar's order.
class Tables {
 public:
  explicit Tables(const GrammarModel& model);

  /// The grammar's rules, and after them one whose only daughter is the start category.
  const Rules& rules() const { return rules_; }
  RuleId start_rule() const { return start_rule_; }

  /// The rules whose mother may be a category of this name.
  std::span<const RuleId> rules_for(Name mother);

  /// Kilbury's first-relation: the rules whose first daughter may have this name.
  std::span<const RuleId> first_relation(Name daughter);

  /// The same past any run of daughters that may be empty.
  std::span<const RuleId> rules_with_corner(Name corner);

  /// Voss's links: whether a phrase of the one name may be the other, or lie at its left edge.
  bool links(Name corner, Name goal);

  /// Whether all the daughters that the rule needs may be empty.
  bool may_cover_nothing(RuleId rule);

  /// Whether the rule is a lexical entry: its only daughter is a word.
  bool is_entry(RuleId rule) const {
    return rules_[rule].daughters.size() == 1 && rules_[rule].is_lexical();
  }

  Name mother_name(RuleId rule) const;

  /// That of the grammar, or else the paths at which its categories differ most.
  const Restrictor& restrictor();

 private:
  using RuleLists = boost::unordered_map<Name, std::vector<RuleId>>;

  struct LeftEdge {
    std::vector<Name> corners;
    bool may_cover_nothing = false;
  };

  template <typename Lookup>
  std::span<const RuleId> gather(RuleLists& lists, Name name, Lookup lookup);

  const LeftEdge& left_edge(RuleId rule);
  LeftEdge find_left_edge(const Rule& rule) const;
  std::vector<bool> names_below(Name goal);

  const GrammarModel& model_;
  Rules rules_;
  RuleId start_rule_;
  RuleLists by_mother_;
  RuleLists by_first_;
  RuleLists by_corner_;
  std::vector<LeftEdge> left_edges_;
  std::optional<Buckets<Name, RuleId>> corners_;
  boost::unordered_map<Name, std::vector<bool>> below_;
  std::optional<Restrictor> restrictor_;
};

}  // namespace concord::detail::textbook
