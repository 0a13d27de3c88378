// Reads the expressions that NLTK's grammars write in `<...>`, with the priorities of its parser.
#pragma once

#include <functional>
#include <string_view>

#include "terms/unifier.hpp"
#include "text/source.hpp"

namespace concord::detail {

struct Formula {
  Value value;         // A compound of kFormulaTemplate.
  bool is_understood;  // If not, it is carried as text.
};

/// `variable(name)` gives the rule's variable for `?x` or `@x`. Throws Fault, at `place`.
Formula read_logic(std::string_view text, Place place, Unifier& unifier,
                   const std::function<Value(std::string_view)>& variable);

}  // namespace concord::detail
