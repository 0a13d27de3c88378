// Small questions about the rules and categories of a TDL grammar, and the words for the answers.
#pragma once

#include <string>
#include <vector>

#include "grammar/model.hpp"
#include "grammar/tdl_grammar.hpp"
#include "terms/types.hpp"
#include "terms/unifier.hpp"

namespace concord::detail {

/// Whether it is an entry, or what a lexical rule makes.
bool is_word_sign(const TermStore& store, TermId category);

/// Whether its written form calls for a spelling rule that has not been applied.
bool awaits_affix(const TermStore& store, TermId category);

/// Of the rule, entry or root that is defined at a place. It is empty in other notations.
std::string instance_name(const GrammarModel& model, Place place);

/// The first type that an entry is said to have.
Type lexical_type(const GrammarModel& model, const TdlInstance& entry);

/// Where one of the model's roots is defined, unless it was given as text.
Place place_of_root(const GrammarModel& model, TermStore& store, TermId root);

/// Its name. A meet that was added has none that a reader knows, and goes by its parents.
std::string type_text(const TermStore& store, Type type);
/// The same of a value's type. A string stands for itself.
std::string type_text(const TermStore& store, TermId value);

/// Such as `nom at HEAD.CASE, not acc`. The two must not unify. Clears the unifier.
std::string wanted_and_found(Unifier& unifier, TermId wanted, TermId found);

/// For a BlockFreezer: what the chart leaves out, and also the features that only record how a
/// phrase was built. Far fewer categories are then distinct. They admit all that the whole ones do,
/// and now and then more.
std::vector<bool> omitted_for_surveys(const GrammarModel& model);

}  // namespace concord::detail
