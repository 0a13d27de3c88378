// Nonterminals that take other nonterminals as arguments, such as `many(X) --> X, many(X)`.
//
// Built from the bottom up, `many` would take itself for `X` for ever. So where every call writes
// out what it hands over, the rule is made once for each of those.
#pragma once

#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "notation/prolog/program.hpp"

namespace concord::detail {

class Closures {
 public:
  Closures(Unifier& unifier, const Program& program, TermId start);

  /// What an argument of the category may be, if it is called and all of that is known. No two of
  /// the terms unify.
  const std::vector<TermId>* candidates(TermId name, std::size_t position) const;

 private:
  /// A closure gains arguments at its end, so the arity is no part of this.
  using Parameter = std::pair<TermId, std::size_t>;
  struct Values {
    std::vector<TermId> terms;
    bool is_complete = true;
  };

  void scan(TermId mother, TermId body);
  void scan_variable(TermId mother, TermId variable, Values* passed_to);
  void add(Values& values, TermId term);
  TermId generalisation(TermId a, TermId b);

  Unifier& unifier_;
  TermStore& store_;
  std::map<Parameter, Values> called_;
  bool has_changed_ = false;
};

}  // namespace concord::detail
