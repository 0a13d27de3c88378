#include "lexicon/resources.hpp"

#include <algorithm>

#include "lexicon/built_ins.hpp"
#include "terms/walk.hpp"

namespace concord::detail {
namespace {

ClauseVocabulary survey_clauses(const GrammarModel& model) {
  ClauseVocabulary vocabulary;
  const TermStore& store = model.store;
  std::vector<bool> seen(store.symbol_count());
  const auto note_atom = [&](TermId part) {
    if (kind_of(part) != Kind::atom || seen[payload_of(part)]) return true;
    seen[payload_of(part)] = true;
    const std::string_view text = store.text(part);
    vocabulary.atoms.push_back(text);
    if (text.find(' ') != std::string::npos) vocabulary.collocations.push_back(index_key(text));
    return true;
  };
  // A goal may stand inside another, as in unlisted/1.
  const auto note_goal = [&](TermId part) {
    if (kind_of(part) != Kind::compound) return note_atom(part);
    const Node goal = store.node(part);
    if (model.clauses.find(predicate_id(goal.label(), goal.size())) != nullptr) return true;
    const BuiltIns::Needs needs = BuiltIns::needs_of(store.text(goal.label()), goal.size());
    vocabulary.uses_wordnet |= needs.wordnet;
    vocabulary.uses_morphology |= needs.morphology;
    return true;
  };
  const auto note_clause = [&](const Clause& clause) {
    for_each_part(store, clause.head, note_atom);
    for (const Goal& goal : clause.goals) for_each_part(store, goal.term, note_goal);
  };
  std::ranges::for_each(model.word_clauses, note_clause);
  model.clauses.for_each([&](const Predicate& predicate) {
    // The tags and features that a grammar with marks gives its words are no words themselves.
    const TermId name = name_atom(store, predicate.clauses().front().head);
    if (!model.has_marks || !store.text(name).starts_with("ud_"))
      std::ranges::for_each(predicate.clauses(), note_clause);
  });
  std::ranges::sort(vocabulary.collocations);
  return vocabulary;
}

}  // namespace

LexicalResources::LexicalResources(const GrammarModel& model, const LexiconSettings& settings)
    : model_(model),
      wordnet_folder_(settings.wordnet),
      has_own_morphology_(!settings.morphology.empty()) {
  if (!has_own_morphology_) return;
  morphology_.emplace(settings.morphology, [&](const std::filesystem::path& path) {
    return std::string(settings.open(path).text());
  });
}

const WordNet& LexicalResources::wordnet() const {
  const std::lock_guard lock(mutex_);
  return wordnet_ ? *wordnet_ : wordnet_.emplace(wordnet_folder_);
}

const Morphology& LexicalResources::morphology() const {
  const std::lock_guard lock(mutex_);
  return morphology_ ? *morphology_ : morphology_.emplace();
}

const ClauseVocabulary& LexicalResources::vocabulary() const {
  const std::lock_guard lock(mutex_);
  return vocabulary_ ? *vocabulary_ : vocabulary_.emplace(survey_clauses(model_));
}

}  // namespace concord::detail
