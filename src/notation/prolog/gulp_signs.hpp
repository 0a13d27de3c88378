// Looks through clauses for what only GULP would write.
#pragma once

#include <algorithm>
#include <set>
#include <string>

#include "notation/prolog/gulp_values.hpp"

namespace concord::detail {

class GulpSigns {
 public:
  void note(const Syntax& syntax) {
    if (are_found_) return;
    if (syntax.is("op", 3)) {
      own_operators_.insert(syntax[2].text);
      for (const Syntax& name : syntax[2].arguments) own_operators_.insert(name.text);
    }
    // Prolog has none of these operators, but a program may have made one for ends of its own.
    const bool joins = syntax.is("..", 2) || syntax.is("::", 2);
    are_found_ = (joins && std::ranges::any_of(syntax.arguments, is_feature_pair)) ||
                 (syntax.is("~", 2) && syntax.is_operation && !own_operators_.contains("~"));
    for (const Syntax& argument : syntax.arguments) note(argument);
  }

  bool are_found() const { return are_found_; }

 private:
  std::set<std::string> own_operators_;
  bool are_found_ = false;
};

}  // namespace concord::detail
