// The entries that lexical rules build on. A lexical rule is a clause that calls `word/2`.
#pragma once

#include <map>
#include <set>
#include <string_view>
#include <utility>
#include <vector>

#include "lexicon/lexicon.hpp"

namespace concord::detail {

/// The category, as it is written, of each `word/2` goal in the clause and in the helpers that it
/// calls. Those within `unlisted/1` count too.
std::vector<TermId> base_categories(const GrammarModel& model, const Clause& clause);

/// Finds the `word/2` facts and clauses that went into given entries. Each goal of a proof is
/// solved again as the answer left it, so look-up itself keeps no record. It belongs to one thread.
class BaseEntries {
 public:
  explicit BaseEntries(const GrammarModel& model);

  /// That of the categories that `add` takes.
  TermStore& store() { return store_; }

  /// Whether the clause at this place is a lexical rule.
  bool is_lexical_rule(Place place) const { return lexical_rules_.contains(place); }

  /// Traces the entry that the lexical rule at a place gave.
  void add(Place rule, TermId category, std::string_view word);

  /// Whether the fact or clause at a place was used, for any word or for one.
  bool contains(Place place) const { return words_.contains(place); }
  bool contains(Place place, TermId word) const;

 private:
  using Call = std::pair<const Clause*, TermId>;

  void follow(const Clause& clause, TermId goal);
  void add_calls(Value goal);
  bool calls_entries(const Clause& clause);

  const GrammarModel& model_;
  TermStore store_{&model_.store};
  Unifier unifier_{store_};
  Lexicon lexicon_{model_, unifier_};
  TermId word_ = store_.atom("word");
  std::map<Place, const Clause*> lexical_rules_;
  std::map<const Clause*, bool> calls_entries_;
  std::set<Call> seen_;
  std::vector<Call> agenda_;
  std::map<Place, std::set<TermId>> words_;  // As words, or kAny where the goal named none.
};

}  // namespace concord::detail
