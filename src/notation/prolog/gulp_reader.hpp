// Reads GULP files: clauses, rules and directives.
#pragma once

#include <filesystem>
#include <functional>
#include <set>

#include "grammar/model.hpp"
#include "notation/prolog/gulp_rules.hpp"
#include "notation/prolog/parser.hpp"

namespace concord::detail {

class GulpReader {
 public:
  /// Reads the file that a directive names. Throws Error if there is none.
  using Include = std::function<void(const std::filesystem::path& file, bool once)>;

  GulpReader(GrammarModel& model, Faults& faults, Include include);

  void read(const Source& source);

  /// The file of `:- morphology(File)`, or an empty path.
  const std::filesystem::path& morphology() const { return morphology_; }

  /// Readies the model's clauses for a solver, once every file has been read.
  void index_clauses();

  /// Checks the goals and features, and makes the rules. Returns the first rule's mother.
  std::optional<TermId> finish(Solver& solver, Unifier& unifier);

 private:
  void read_clause(const Syntax& syntax);
  void read_directive(const Syntax& directive, const Source& source);
  void read_file_directive(const Syntax& file, const Source& source, bool once);
  void read_operator(const Syntax& directive);
  void read_dynamic(const Syntax& predicates);
  void read_restrictor(const Syntax& paths);
  void read_feature_list(const Syntax& features);
  void add_listed_words();
  void check_goals(const Clause& clause, const Solver& solver);
  void check_features();

  GrammarModel& model_;
  Faults& faults_;
  Include include_;
  Unifier unifier_;
  Operators operators_;
  RuleClauses rule_clauses_;
  FeatureUses features_;
  std::set<PredicateId> declared_dynamic_;
  std::filesystem::path morphology_;
};

/// The text of a source as one term. Throws Fault.
TermId read_gulp_term(const Source& source, TermStore& store);

}  // namespace concord::detail
