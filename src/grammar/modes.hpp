// Which arguments of a category are outputs: those that no rule above can have said anything of by
// the time that Prolog would call the category. A goal need not wait to hear about them.
#pragma once

#include <set>
#include <utility>

#include "grammar/rule.hpp"
#include "solver/clauses.hpp"

namespace concord::detail {

/// Safe to share between threads.
class Modes {
 public:
  /// Knows no outputs.
  Modes() = default;
  Modes(const TermStore& store, const Rules& rules, TermId start);

  /// The category without its outputs.
  Value inputs_of(Unifier& unifier, Value category) const;

 private:
  using Argument = std::pair<PredicateId, std::size_t>;

  bool is_known_ = false;
  std::set<Argument> inputs_;
};

}  // namespace concord::detail
