// Word look-up: the entries that a grammar's `word/2` clauses give for the tokens of a sentence.
//
// Entries that are written out are rules, and the chart finds them by itself.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include <boost/unordered/unordered_flat_map.hpp>

#include "grammar/model.hpp"
#include "grammar/solver.hpp"
#include "text/tokenizer.hpp"

namespace concord::detail {

struct LexiconSettings {
  std::filesystem::path wordnet;     // Empty for the usual places.
  std::filesystem::path morphology;  // Of `:- morphology(File)`, or empty.
  /// Reads a file as one of the grammar's own sources. It works only while the grammar is loading.
  std::function<const Source&(const std::filesystem::path&)> open;
};

/// What the built-in predicates draw on. Safe to share between threads.
class LexicalResources {
 public:
  /// The model has its clauses by now, but not yet its rules.
  LexicalResources(const GrammarModel& /*model*/, LexiconSettings settings)
      : settings_(std::move(settings)) {}

 private:
  LexiconSettings settings_;
};

struct Entry {
  TermId category;
  Place place;
  double weight = 1;
};

/// An entry over the tokens from `start` up to `end`.
struct LexicalEdge {
  std::uint32_t start;
  std::uint32_t end;
  Entry entry;
};

/// Belongs to one thread. Its terms are in the unifier's store, and its calls clear the unifier.
class Lexicon {
 public:
  Lexicon(const GrammarModel& model, Unifier& unifier);

  /// A solver for the grammar's clauses that has the built-in predicates.
  Solver& solver() { return solver_; }

  /// Whether a rule or an entry has this word.
  bool knows(std::string_view word);

  /// The same category may come more than once for a span.
  std::vector<LexicalEdge> edges(std::span<const Token> tokens);

  std::size_t memory() const;

 private:
  const std::vector<Entry>& entries(std::string_view word);

  const GrammarModel& model_;
  Unifier& unifier_;
  Solver solver_;
  boost::unordered_flat_map<TermId, std::vector<Entry>> cache_;
};

}  // namespace concord::detail
