// What can follow a phrase, by the names of categories: the FOLLOW sets of the backbone.
//
// Leo's chains make right recursion linear only where each step is the only one possible, and in a
// lattice it seldom is. So there a phrase is not built unless something that may follow it begins
// at its end. It belongs to one thread.
#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <vector>

#include "chart/look_ahead.hpp"

namespace concord::detail {

class Followers {
 public:
  explicit Followers(const GrammarModel& model);

  /// Call this whenever the look-ahead has moved on.
  void forget() { ++moment_; }

  /// Whether a phrase can end before what the look-ahead has.
  bool may_end_here(Name phrase, const LookAhead& look_ahead);

 private:
  struct Uses {
    std::set<Name> next;     // The daughters that come straight after one of this name.
    std::set<Name> mothers;  // Those that may end with one.
    std::optional<std::vector<Name>> followers;
    std::uint64_t asked = 0;  // The moment of the answer.
    bool answer = false;
  };

  Uses& at(Name name) { return uses_[static_cast<std::size_t>(name)]; }
  std::vector<Name> find_followers(Name phrase);

  std::vector<Uses> uses_;
  std::uint64_t moment_ = 1;
};

}  // namespace concord::detail
