// Reads the GULP and Prolog files of a grammar, and settles which of the two they are in.
//
// A program that shows no sign of GULP is first read as GULP all the same, since that is what it
// means if it keeps to GULP's part of Prolog. If it does not, loading begins again. So it does at
// the first declaration of a type, and then no value is read until all the types are known.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>

#include "grammar/model.hpp"
#include "notation/prolog/directives.hpp"
#include "notation/prolog/gulp_signs.hpp"
#include "notation/prolog/type_declarations.hpp"
#include "solver/solver.hpp"

namespace concord::detail {

/// Thrown when the grammar must be read again, with Guess::prolog.
struct IsPlainProlog {};
/// The same for Guess::typed.
struct HasTypes {};

class GulpReader {
 public:
  /// The notation of programs for which nothing settles it.
  enum class Guess : std::uint8_t { gulp, prolog, typed };

  GulpReader(GrammarModel& model, const LoadOptions& options, Guess guess, Faults& faults,
             Include include);

  void read(const Source& source, Inclusion how);

  /// The file of `:- morphology(File)`, or an empty path.
  const std::filesystem::path& morphology() const { return directives_.morphology(); }
  const OrthographyDirectives& orthography() const { return directives_.orthography(); }

  /// The same for `:- weights(File)`.
  const std::filesystem::path& weights() const { return directives_.weights(); }

  /// Whether the first file is plain Prolog.
  bool is_plain() const;

  /// Throws IsPlainProlog if what has been read so far shows that.
  void reconsider_guess() const;

  /// Builds the types, if there are any, once every file has been read, and reads what waited for
  /// them. `store` is the model's. Returns false if they are too faulty for that.
  bool settle_types(const std::shared_ptr<TermStore>& store);

  /// Readies the model's clauses for a solver, once every file has been read.
  void index_clauses();

  /// Checks the goals and features, makes the rules, and chooses the start category if there is
  /// none. Throws IsPlainProlog.
  void finish(Solver& solver, Unifier& unifier);

 private:
  /// A clause or a directive that waits for the types.
  struct Postponed {
    Syntax syntax;
    const Source* source;
    FileStyle style;
    std::string_view text;
    bool is_directive = false;
  };

  FileStyle style_for(const Source& source, Inclusion how);
  Operators& operators_for(const FileStyle& style) {
    return style.is_plain ? prolog_operators_ : gulp_operators_;
  }
  void read_clause(const Syntax& syntax, const FileStyle& style);
  void refuse(Fault fault, std::string_view clause, const FileStyle& style);
  void read_directives(const Syntax& directives, const Source& source, std::string_view clause,
                       FileStyle& style, bool follows_clause);
  void declare_type(const Syntax& directive, const Source& source, std::string_view clause);
  void read_postponed(Postponed& each);
  void read_notation(const Syntax& directive, FileStyle& style, bool follows_clause);
  void add_listed_words();
  void check_features();
  bool is_guessing_gulp() const;
  void warn_of_guess();

  GrammarModel& model_;
  const LoadOptions& options_;
  Guess guess_;
  Faults& faults_;
  Unifier unifier_;
  Operators gulp_operators_;
  Operators prolog_operators_{true};
  Program program_;
  FeatureUses features_;
  Directives directives_;
  std::optional<TypeDeclarations> types_;
  std::vector<Postponed> postponed_;
  const FileStyle* includer_ = nullptr;  // Of the file that is being read.

  bool is_open_to_guess_ = false;
  GulpSigns signs_;
  std::optional<Place> gulp_value_;  // The first set, equation or empty structure among values.
};

/// The text of a source as one term. Throws Fault.
TermId read_gulp_term(const Source& source, TermStore& store, bool is_plain = false);

}  // namespace concord::detail
