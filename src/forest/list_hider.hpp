// Lets the readings of a TDL grammar pack although their meanings differ.
//
// Rules join the difference lists of the packing restrictor, such as RELS, but seldom look into
// those of a phrase. So each such list is replaced by a stand-in, which keeps only the way to its
// open end. That is exact as long as nothing is unified into a stand-in, and no member that was
// dropped can lead back to one. Both are checked, and where they do not hold the sentence is
// unpacked in full.
//
// A phrase is here a group: its sign, and then the stand-ins in it. It belongs to one thread.
#pragma once

#include <set>
#include <vector>

#include "grammar/model.hpp"
#include "terms/block_freezer.hpp"
#include "terms/types.hpp"
#include "terms/walk.hpp"

namespace concord::detail {

class ListHider {
 public:
  /// Thrown where the outcome may depend on what was hidden.
  struct Unsure {};

  ListHider(const GrammarModel& model, Unifier& unifier, BlockFreezer& freezer);

  /// As `apply_rule`, with kAny for a failure. Words are given and made whole.
  TermId apply(const Rule& rule, std::span<const TermId> daughters);

  bool unifies(TermId root, TermId phrase);

  /// Call this once all rules have been applied.
  void check_for_cycles() const;

  /// Of a phrase or a word.
  static TermId sign_of(const TermStore& store, TermId phrase) {
    return kind_of(phrase) == Kind::compound ? store.arguments(phrase).front() : phrase;
  }

 private:
  Value open(TermId phrase);
  void check_stand_ins();
  TermId hide(TermId sign);
  boost::unordered_flat_set<TermId> lists_in(TermId sign) const;
  TermId stand_in_for(TermId list, const boost::unordered_flat_set<TermId>& lists);
  bool is_cons(TermId term) const;
  TermId value_of(TermId term, TermId feature) const;

  const TdlGrammar& grammar_;
  Unifier& unifier_;
  TermStore& store_;
  const TypeHierarchy& types_;
  BlockFreezer& freezer_;
  std::optional<Type> cons_;

  std::vector<std::pair<Value, TermId>> stand_ins_;  // In the unifier, each with its label.
  std::set<Type> dropped_;                           // Of the shared values in dropped members.
  std::set<Type> holders_;                           // Of the values that hold a stand-in.
};

}  // namespace concord::detail
