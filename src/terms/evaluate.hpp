// Evaluating NLTK's sums and logic expressions once their variables have values.
//
// `(?a + ?b)`, `{?a + ?b}` and `<?vp(?subj)>` are stored as pending compounds. When a rule
// finishes, the pending values in its mother are worked out as far as its bindings allow: sums are
// spliced, and expressions substituted and beta-reduced. One that still holds a variable stays
// pending.
#pragma once

#include "terms/unifier.hpp"

namespace concord::detail {

TermId evaluate_pending(Unifier& unifier, TermId term);

/// Leaves the unifier as it was.
inline TermId evaluate(Unifier& unifier, TermId term) {
  return unifier.store().is_pending(term) ? evaluate_pending(unifier, term) : term;
}

/// Gives each `@x` in the term's expressions a name that is new in its tree: z1, z2 and so on.
/// `names` counts those that have been given.
TermId name_fresh_variables(Unifier& unifier, TermId term, std::size_t& names);

/// The term with kAny for each expression or pending value. Its tags keep their numbers.
TermId blank_expressions(TermStore& store, TermId term);

}  // namespace concord::detail
