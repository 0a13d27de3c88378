// Word look-up in a TDL grammar.
//
// Spelling rules are undone until a stem is left. Each entry of that stem is then given with the
// rules that it waits for (see grammar/tdl_grammar.hpp), and the chart applies them. An entry's
// structure is built when it is first needed. Letter case is ignored.
//
// It belongs to one thread. Its terms are in the unifier's store, and its calls clear the unifier.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <boost/unordered/unordered_flat_map.hpp>

#include "grammar/tdl_grammar.hpp"
#include "lexicon/lexicon.hpp"

namespace concord::detail {

class TdlLexicon {
 public:
  TdlLexicon(const GrammarModel& model, Unifier& unifier)
      : grammar_(*model.tdl), unifier_(unifier), describer_(unifier), freezer_(unifier.store()) {}

  /// Several words have a space between them.
  std::vector<Entry> entries(std::string_view word);

  /// The word, and what is left of it when spelling rules are undone, the fewest first.
  std::vector<std::string> bases_of(std::string_view word);

  /// The runs, from the first token on, that may be an entry of several words.
  Collocations::Match match(std::span<const Token> tokens);

  /// Without the hidden features. Throws DescriptionFault if the entry is inconsistent.
  TermId structure_of(const TdlInstance& entry);

  Unifier& unifier() const { return unifier_; }
  std::size_t memory() const;

 private:
  struct Form;

  std::vector<Form> undo_spelling(const std::string& word);
  std::vector<TermId> affix_lists(const std::vector<Form>& forms, std::string_view stem);
  std::vector<TermId> without_overlaps(const std::vector<TermId>& lists);
  const std::vector<std::string>& first_words(const std::string& word);

  const TdlGrammar& grammar_;
  Unifier& unifier_;
  Describer describer_;
  BlockFreezer freezer_;
  boost::unordered_flat_map<Place, TermId> structures_;
  std::map<std::string, std::vector<std::string>> first_words_;
};

}  // namespace concord::detail
