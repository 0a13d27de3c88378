// Reads the spelling rules of a TDL grammar, and its table of irregular forms.
#pragma once

#include "morphology/affix_rules.hpp"
#include "notation/tdl/text.hpp"

namespace concord::detail {

void add_spelling_rules(const TdlText& text, AffixRules& rules, Faults& faults);

/// Each line has a form, and then one or more pairs of a rule and a stem. The name of a rule may
/// lack `suffix`.
void read_irregular_forms(const Source& source, const TdlText& text, const TermStore& store,
                          std::string_view suffix, AffixRules& rules, Faults& faults);

}  // namespace concord::detail
