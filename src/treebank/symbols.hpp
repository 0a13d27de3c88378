// How an induced grammar names its categories. NLTK allows a name only letters, digits and
// `_/^<>-`.
//
//   PRP_dollar_        a label, with any other character spelled out between underscores
//   NP^VP^S            an NP whose mother is a VP, whose mother is an S
//   NP^S<DT/JJ>        the rest of an NP^S after a DT and a JJ
//   _dash_NONE_dash_/0 an empty element, and its kind
//
// A name says all that is needed to undo it, so saved grammars depend on nothing but this.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace concord::detail {

/// `ancestors` runs from the root down to the mother.
std::string phrase_symbol(std::string_view label, std::span<const std::string_view> ancestors = {});
std::string rest_symbol(std::string_view phrase_symbol, std::span<const std::string_view> sisters);
std::string empty_symbol(std::string_view kind);

struct SymbolMeaning {
  std::string label;
  bool is_rest = false;
  std::string empty_kind;  // Only of an empty element.
};

SymbolMeaning meaning_of_symbol(std::string_view symbol);

}  // namespace concord::detail
