// One token of look-ahead: the names of the daughters that can be read from a position.
//
// These are Voss's links, followed upwards from the next word. It belongs to one thread.
#pragma once

#include <algorithm>
#include <vector>

#include "chart/bit_set.hpp"
#include "grammar/model.hpp"

namespace concord::detail {

class LookAhead {
 public:
  /// If it is not `enabled`, it lets every category through.
  LookAhead(const RuleIndex& index, bool enabled);

  /// Begins a position, from which only empty daughters can be read until more are added.
  void begin();

  /// A word, or the name of an entry, that begins here.
  void add(Name name);

  bool admits(Name daughter) const { return can_begin(daughter) || index_.is_nullable(daughter); }

  /// Whether a daughter that is not empty can be read.
  bool can_begin(Name daughter) const {
    return index_.is_word(daughter) ? std::ranges::find(words_, daughter) != words_.end()
                                    : names_.contains(daughter);
  }

  std::size_t memory() const { return (begun_by_.size() + 2) * names_.memory(); }

 private:
  BitSet<Name> names_begun_by(Name corner) const;

  const RuleIndex& index_;
  BitSet<Name> always_;
  boost::unordered_flat_map<Name, BitSet<Name>> begun_by_;
  BitSet<Name> names_;
  std::vector<Name> words_;
};

}  // namespace concord::detail
