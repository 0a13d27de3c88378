// The public questions about words, as a TDL grammar answers them.
#pragma once

#include <string_view>
#include <vector>

#include "concord/lexicon.hpp"
#include "lexicon/lexicon_session.hpp"
#include "lexicon/word_builder.hpp"
#include "terms/access.hpp"

namespace concord::detail {

/// The grammar must outlive it. Its methods throw LimitError if there are too many answers.
class SignLookup {
 public:
  explicit SignLookup(const Grammar& grammar) : session_(grammar) {}

  std::vector<LexicalEntry> entries(std::string_view word);
  std::vector<RefusedEntry> refusals(std::string_view word);
  std::vector<Inflection> analyses(std::string_view word);
  std::vector<Inflection> forms(std::string_view stem);

 private:
  LexicalEntry entry_for(const BuiltWord& word);
  std::string reason_for(const WordBuilder::Refusal& refusal);
  std::vector<Inflection> inflections_of(std::span<const BuiltWord> words) const;

  LexiconSession session_;
  const GrammarModel& model_ = session_.model;
  WordBuilder builder_{session_.lexicon, WordBuilder::Detail::whole};
  Exporter exporter_{session_.store, model_.notation};
};

}  // namespace concord::detail
