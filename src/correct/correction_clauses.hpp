// What a grammar's own clauses say of mistakes: see docs/correct.md.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "correct/analysis.hpp"
#include "correct/edit.hpp"
#include "lexicon/lexicon.hpp"

namespace concord::detail {

struct Advice {
  std::string message;
  std::vector<std::uint32_t> evidence;  // The words that it names.
};

/// It never changes, and edits point into it.
class CorrectionClauses {
 public:
  /// The model must outlive it. Throws Error, located, if a clause has the wrong shape.
  explicit CorrectionClauses(const GrammarModel& model);

  /// Whether the grammar has a table of mistakes, in place of the plain one.
  bool has_own_kinds() const { return has_own_kinds_; }

  /// Null if the table lacks it.
  const MistakeKind* kind(std::string_view name) const;

  /// In words. A longer sentence gets only the kinds of edit that a piece may have.
  std::size_t longest_for_any_edit() const { return longest_for_any_edit_; }

  const PieceCosts& piece_costs() const { return piece_costs_; }

  /// What `correction/3` proposes, of the kinds that are made for this gain.
  std::vector<Edit> edits(Lexicon& lexicon, Unifier& unifier, TypedWords words, Gain gain) const;

  /// The cost of taking an unknown word for a near one, or nothing if the grammar rules that out.
  std::optional<double> cost_of_spelling(Lexicon& lexicon, Unifier& unifier,
                                         const std::string& unknown, const std::string& near) const;

  /// What the edit must gain beyond its cost, now that its place in the tree is known.
  double doubt(Lexicon& lexicon, Unifier& unifier, const Edit& edit,
               const Analysis& analysis) const;

  /// For an edit that the analysis has, if the grammar has words for it.
  std::optional<Advice> advice(Lexicon& lexicon, Unifier& unifier, const Edit& edit,
                               const Analysis& analysis, TypedWords words) const;

 private:
  struct Pattern {
    const Clause* clause;
    const MistakeKind* kind;
    std::size_t length;
  };

  std::span<const Clause> clauses_of(std::string_view name, std::size_t arity) const;
  void read_kinds();
  void read_categories();
  std::size_t number_of_kind(const Clause& clause) const;
  void read_pieces();
  void read_length();
  void read_patterns();
  double cost_in(const Clause& clause, std::size_t argument) const;
  std::vector<std::string> words_in(const Clause& clause, Unifier& unifier, Value list) const;
  Advice advice_in(const Clause& clause, Unifier& unifier, Value parts, TypedWords words) const;
  [[noreturn]] void refuse(const Clause& clause, std::string_view what) const;

  const GrammarModel& model_;
  bool has_own_kinds_ = false;
  std::vector<MistakeKind> kinds_;
  std::size_t longest_for_any_edit_ = SIZE_MAX;
  PieceCosts piece_costs_;
  std::vector<Pattern> patterns_;
};

}  // namespace concord::detail
