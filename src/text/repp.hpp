// REPP, the tokenizer of DELPH-IN's grammars: rules rewrite a sentence, and a pattern splits it.
//
// A sentence has a budget of steps in proportion to its length, so rules that run away end at a
// limit. It is safe to share between threads.
#pragma once

#include <cstddef>
#include <string_view>
#include <variant>
#include <vector>

#include "text/source.hpp"
#include "text/token.hpp"
#include "text/traced_text.hpp"

namespace concord::detail {

struct Repp {
  struct Rewrite {
    Regex pattern;
    Replacement replacement;
  };
  struct Mask {
    Regex pattern;
  };
  struct Call {
    std::size_t group;
  };
  struct Step {
    std::variant<Rewrite, Mask, Call> action;
    Place place;
  };
  struct Group {
    std::vector<Step> steps;
    bool repeats = false;  // Until it changes nothing.
  };

  std::vector<Group> groups;  // The first is the main one.
  Regex separator{R"([ \t]+)"};
  Place separator_place = Place::nowhere;

  /// The tokens have their text and their characters. Throws LimitError, at a place in `sources`.
  std::vector<Token> tokenize(std::string_view sentence, const Sources& sources) const;
};

}  // namespace concord::detail
