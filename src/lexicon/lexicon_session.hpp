// A lexicon with a store of its own, for questions about words that need no chart.
#pragma once

#include "concord/grammar.hpp"
#include "lexicon/lexicon.hpp"

namespace concord::detail {

/// The grammar must outlive it.
struct LexiconSession {
  explicit LexiconSession(const Grammar& grammar) : model(*GrammarAccess::model(grammar)) {}

  const GrammarModel& model;
  TermStore store{&model.store};
  Unifier unifier{store};
  Lexicon lexicon{model, unifier};
};

}  // namespace concord::detail
