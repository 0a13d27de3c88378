// What a grammar's categories look like, so that a table may name them loosely: `N` for `n(_)`,
// `Number` for `number`, and a feature without the argument that holds it.
#pragma once

#include <cstddef>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include <boost/unordered/unordered_flat_map.hpp>

#include "grammar/model.hpp"

namespace concord::detail {

/// Atoms that can be found in any letter case.
class Spellings {
 public:
  void add(const TermStore& store, TermId atom);

  /// The atom that is spelled so, or else the first that differs only in letter case, or else kAny.
  TermId find(std::string_view text) const;

  std::vector<std::string_view> all() const;

 private:
  boost::unordered_flat_map<std::string_view, TermId> exact_;
  boost::unordered_flat_map<std::string, TermId> folded_;
};

class CategorySurvey {
 public:
  explicit CategorySurvey(const GrammarModel& model);

  const Spellings& names() const { return names_; }
  const Spellings& features() const { return features_; }
  /// The atoms that the grammar gives a feature; null if there are none.
  const Spellings* values_of(TermId feature) const;

  /// The arity at which the grammar uses a name. Of several, the least that suits.
  std::size_t arity_of(TermId name, bool has_features) const;

  /// The argument, from 0, in which the grammar has this feature, or else any; or else the last.
  std::size_t argument_for(TermId name, std::size_t arity, TermId feature) const;

  /// The features that lead to one that no category has outermost. For any other, none.
  std::vector<TermId> path_to(TermId feature) const;

  /// Whether a clause has a word/2 goal, as a lexical rule does.
  bool calls_words() const { return calls_words_; }

 private:
  void note_category(const TermStore& store, TermId category);
  void note_outermost(const TermStore& store, TermId term);
  void note_features(const TermStore& store, TermId term);

  Spellings names_;
  Spellings features_;
  std::map<TermId, Spellings> values_;
  std::set<std::pair<TermId, std::size_t>> arities_;
  std::map<std::tuple<TermId, std::size_t, TermId>, std::size_t> arguments_;
  std::set<TermId> outermost_;
  std::map<TermId, TermId> within_;  // For a feature, the first whose value was seen to have it.
  bool calls_words_ = false;
};

}  // namespace concord::detail
