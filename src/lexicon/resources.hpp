// What a grammar's built-in predicates draw on. Each part is made when it is first needed, so a
// grammar pays only for what it uses. Safe to share between threads.
#pragma once

#include <filesystem>
#include <functional>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "grammar/model.hpp"
#include "lexicon/wordnet.hpp"
#include "morphology/morphology.hpp"

namespace concord::detail {

struct LexiconSettings {
  std::filesystem::path wordnet;     // Empty for the usual places.
  std::filesystem::path morphology;  // Of `:- morphology(File)`; empty for English.
  /// Reads a file into the grammar's sources. It is used only while the grammar loads.
  std::function<const Source&(const std::filesystem::path&)> open;
};

/// What the clauses of a grammar may say of words.
struct ClauseVocabulary {
  bool uses_wordnet = false;
  bool uses_morphology = false;
  std::vector<std::string_view> atoms;    // Any of them may be a word, or the lemma of one.
  std::vector<std::string> collocations;  // Those that have spaces, sorted, as `index_key` gives.
};

class LexicalResources {
 public:
  /// Throws Error if the grammar's own morphology has faults.
  LexicalResources(const GrammarModel& model, const LexiconSettings& settings);

  /// Throws Error, with advice, if there is no database.
  const WordNet& wordnet() const;
  const Morphology& morphology() const;
  bool has_own_morphology() const { return has_own_morphology_; }

  /// Only for a model that has finished loading.
  const ClauseVocabulary& vocabulary() const;

 private:
  const GrammarModel& model_;
  std::filesystem::path wordnet_folder_;
  bool has_own_morphology_;

  mutable std::mutex mutex_;
  mutable std::optional<WordNet> wordnet_;
  mutable std::optional<Morphology> morphology_;
  mutable std::optional<ClauseVocabulary> vocabulary_;
};

}  // namespace concord::detail
