// The rules that a sentence could use, as a weighted context-free grammar.
//
// A category is cut down to its skeleton: the values that are written in it and shared with
// nothing. A mother may stand for a daughter of the same name, at the cost of the clashes between
// their skeletons. No analysis has fewer clashes than its backbone has.
#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "chart/engine.hpp"
#include "explain/relaxed_unifier.hpp"
#include "terms/walk.hpp"
#include "text/watch.hpp"

namespace concord::detail {

class Backbone {
 public:
  using Index = std::uint32_t;

  /// A rule with the dot before one daughter, whose skeleton is the pattern. The slots of a rule
  /// are adjacent, and in its order.
  struct Slot {
    Index pattern;
    Index mother;
    bool may_end;
    std::vector<Index> next;
  };
  struct UsableRule {
    RuleId id;
    Index first_slot;
    Index mother;
    Cost cost;
    bool may_be_empty;
    std::vector<Index> initial_slots;
  };
  /// A token, or an entry that was looked up.
  struct Leaf {
    TermId category;
    Index mother;
    std::uint32_t start;
    std::uint32_t end;
    Cost cost = 0;
    Place place = Place::nowhere;
    double weight = 1;
    Place row = Place::nowhere;
    std::span<const std::uint32_t> tokens;
  };
  /// A mother that may stand for a pattern.
  struct Match {
    Index pattern;
    Index mother;
    Cost cost;
    Cost penalty;  // The part of the cost that the categories themselves do not show.
  };

  /// The sentence must outlive it.
  Backbone(const GrammarModel& model, const Sentence& sentence, Unifier& unifier, Watch& watch);

  std::uint32_t length = 0;
  std::vector<Slot> slots;
  std::vector<UsableRule> rules;
  std::vector<Leaf> leaves;
  std::vector<TermId> rests;  // By position, if any rule looks ahead.
  std::vector<std::vector<Match>> matches_by_pattern;
  std::vector<std::vector<Match>> matches_by_mother;
  std::vector<TermId> written_by_rule;  // By mother: its skeleton, or kAny for a word's.
  Index start_pattern = 0;

 private:
  void add_rule(RuleId id, const Rule& rule);
  void find_matches(Watch& watch);
  TermId skeleton(TermId category);
  Index pattern_for(TermId daughter);
  Index mother_for(TermId category, bool is_lexical);

  const GrammarModel& model_;
  Unifier& unifier_;
  TermMap skeletons_;
  std::map<TermId, Index> patterns_;
  std::map<std::pair<TermId, bool>, Index> mothers_;
};

}  // namespace concord::detail
