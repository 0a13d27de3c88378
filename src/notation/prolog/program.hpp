// What the Prolog and GULP files of a grammar say, between reading them and making rules of it.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "notation/fault.hpp"
#include "solver/clauses.hpp"

namespace concord::detail {

/// How one file is read.
struct FileStyle {
  enum class Quotes : std::uint8_t { atom, codes, chars };

  /// Terms are Prolog's own: there are no features, sets or repeats.
  bool is_plain = false;
  /// It is named as a Prolog program, so only what the grammar reaches in it matters.
  bool is_program = false;
  /// It came by `use_module`.
  bool is_module = false;
  Quotes double_quotes = Quotes::atom;
};

/// A clause that describes rules.
struct WrittenRule {
  enum class Form : std::uint8_t {
    dcg,     // The head is a group of the mother and a DCG body.
    listed,  // The same, made from a clause of rule/2 whose daughters are written out.
    schema,  // Any other clause of rule/2, or one of id/2. Its answers are rules.
    word,    // A clause of word/2.
  };

  Form form;
  Clause clause;
  bool is_reached = true;
  bool is_from_clause = false;  // It was written with difference lists.

  bool has_body() const { return form == Form::dcg || form == Form::listed; }
  TermId mother(const TermStore& store) const { return store.arguments(clause.head)[0]; }
  TermId body(const TermStore& store) const { return store.arguments(clause.head)[1]; }
};

/// A clause that could not be read, in a file where that matters only if something needs it.
struct HeldFault {
  Fault fault;
  std::string name;  // Of its head.
  bool is_rule = false;
};

/// A file or a library that could not be loaded, in such a file.
struct MissingFile {
  Place place;
  std::string reason;
  bool may_have_rules = true;
};

struct Program {
  std::vector<WrittenRule> rules;   // In the order in which they were written.
  std::vector<Clause> precedences;  // For lp/2.
  std::vector<HeldFault> held_faults;
  std::vector<MissingFile> missing_files;
  std::map<Place, FileStyle> styles;  // By the first place of the file.

  /// Whether it uses more of Prolog than GULP's pure clauses, and goals that are solved at loading.
  bool is_beyond_gulp = false;

  bool undefined_goals_fail = false;

  const FileStyle& style_at(Place place) const {
    return std::prev(styles.upper_bound(place))->second;
  }

  void note_beyond_gulp(Place place) { is_beyond_gulp |= !style_at(place).is_module; }
};

}  // namespace concord::detail
