// Word look-up: the entries that a grammar's `word/2` clauses, or a TDL grammar's lexicon, give
// for the tokens of a sentence.
//
// Entries that are written out are rules, and the chart finds them by itself.
#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <boost/unordered/unordered_flat_map.hpp>

#include "grammar/goal_runner.hpp"
#include "grammar/model.hpp"
#include "lexicon/built_ins.hpp"
#include "lexicon/collocations.hpp"
#include "lexicon/resources.hpp"
#include "solver/solver.hpp"
#include "text/lattice.hpp"
#include "text/tokenizer.hpp"

namespace concord::detail {

class TdlLexicon;

struct Entry {
  TermId category;
  Place place;
  double weight = 1;
  Place row = Place::nowhere;  // Of the table, or the written entry, that the clause drew on.
};

/// An entry between two positions.
struct LexicalEdge {
  std::uint32_t start;
  std::uint32_t end;
  Entry entry;

  // Its tokens, as a part of `Sentence::runs`. In a chain they follow from its positions.
  std::uint32_t first = start;
  std::uint32_t size = end - start;
};

/// For each position, the category that holds the tokens from there on, for rules that look ahead.
std::vector<TermId> rest_categories(TermStore& store, std::span<const Token> tokens);

struct SampledWord {
  std::string word;  // A collocation has spaces.
  std::vector<Entry> entries;
};

/// Belongs to one thread. Its terms are in the unifier's store, and its calls clear the unifier.
class Lexicon {
 public:
  Lexicon(const GrammarModel& model, Unifier& unifier);

  const GrammarModel& model() const { return model_; }

  /// Lets the owner of the unifier stop long work, by throwing.
  void pulse() const { unifier_.pulse(); }

  /// A solver for the grammar's clauses that has the built-in predicates.
  Solver& solver() { return solver_; }

  /// Null unless the grammar is in TDL.
  TdlLexicon* tdl() { return tdl_.get(); }

  /// For the goals of rules. It is null if the grammar has none.
  GoalRunner* goal_runner() { return model_.has_goals ? &goal_runner_ : nullptr; }

  /// Whether a rule or an entry has this word, or a goal of a rule that reads any token might. A
  /// token that is not known may still lie within the edge of a collocation, as "Angeles" does.
  bool knows(std::string_view word);
  KnowsWord knower() {
    return [this](std::string_view word) { return knows(word); };
  }

  /// What the clauses give for a word or collocation, once for each category and clause. The result
  /// lasts until the next call of any method.
  std::span<const Entry> entries(std::string_view word);

  /// The goals that kept rules of one token from taking the word, as they then stood.
  std::vector<TermId> failed_goals(std::string_view word);

  /// What a rule that reads any token reads.
  Entry token_entry(std::string_view word);

  /// Of tokens that follow each other. The same category may come more than once for a span.
  std::vector<LexicalEdge> edges(std::span<const Token> tokens);

  /// The same for a lattice. `runs` has each token in turn, and gains those of the collocations.
  std::vector<LexicalEdge> lattice_edges(std::span<const Token> tokens, TokenPath& runs);

  /// At most `count` words for which the clauses give entries, with those entries. The grammar's
  /// own words come first, and then WordNet's; with a seed, each of the
  /// two is in random order. Words that only their shape admits, such as numerals, are not found.
  std::vector<SampledWord> sample(std::size_t count, std::optional<std::uint64_t> seed = {});

  std::size_t memory() const;

 private:
  std::vector<Entry> solve_clauses(TermId word);
  void solve_clause(const Clause& clause, TermId word, std::vector<Entry>& entries);
  bool is_mentioned(std::string_view word);
  void add_collocations(std::span<const Token> tokens, std::uint32_t start,
                        std::vector<LexicalEdge>& edges);
  Collocations::Match match_collocations(std::span<const Token> tokens);

  const GrammarModel& model_;
  Unifier& unifier_;
  Solver solver_;
  BuiltIns built_ins_;
  GoalRunner goal_runner_;
  std::optional<std::set<std::string_view>> mentioned_;
  std::optional<Collocations> collocations_;
  std::shared_ptr<TdlLexicon> tdl_;
  boost::unordered_flat_map<TermId, std::vector<Entry>> cache_;
  std::size_t cached_entries_ = 0;
};

}  // namespace concord::detail
