// A loaded grammar. Once loading is over it never changes, and is safe to share between threads.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "concord/grammar.hpp"
#include "grammar/deferral.hpp"
#include "grammar/index.hpp"
#include "grammar/modes.hpp"
#include "grammar/rule.hpp"
#include "solver/clauses.hpp"
#include "terms/restrictor.hpp"
#include "text/source.hpp"

namespace concord::detail {

class Labels;
class LexicalResources;
struct Orthography;
struct TdlGrammar;
class WeightsFile;

struct GrammarModel {
  Notation notation = Notation::gulp;
  /// In NLTK's notation: whether categories are feature structures, and not atoms.
  bool has_nltk_features = false;
  /// In GULP's: whether terms are Prolog's own, with no features.
  bool is_plain_prolog = false;
  Sources sources;
  std::vector<Diagnostic> warnings;
  TermStore store;

  Rules rules;
  Clauses clauses;
  Clauses library;  // Empty unless some goal may need it.

  /// Whether any goal is left for the parse, or any rule has a hidden category among its daughters.
  bool has_goals = false;
  bool reads_any_token = false;

  /// Whether any rule marks its daughters, and the trained weights that rank such trees, if any.
  bool has_marks = false;
  std::shared_ptr<const WeightsFile> weights;

  /// The `word/2` clauses that are solved when a word is looked up.
  std::vector<Clause> word_clauses;
  std::shared_ptr<const LexicalResources> lexical_resources;
  /// Null unless written words are divided.
  std::shared_ptr<const Orthography> orthography;

  /// Null unless the notation is TDL.
  std::shared_ptr<const TdlGrammar> tdl;
  /// Null unless the grammar gives labels to the nodes of trees.
  std::shared_ptr<const Labels> labels;

  TermId start = kAny;
  /// If there are any, a sentence must also unify with one of these, which `start` subsumes.
  std::vector<TermId> roots;
  /// Of the directive that gave the start category, if one did.
  Place start_place = Place::nowhere;
  bool start_is_default = true;

  /// The paths of `:- restrict`, if the grammar has one.
  std::optional<std::vector<Path>> restrictor;
  /// The features of `g_features`, if the grammar has one.
  std::optional<std::vector<TermId>> declared_features;
  /// The names of the categories that goals call as predicates.
  std::vector<TermId> categories_called_as_goals;
  /// The named variables that a clause uses only once, and where.
  std::vector<std::pair<std::string, Place>> lone_variables;

  RuleIndex index;
  Deferral deferral;
  Modes modes;

  /// Whether some entries are not rules, but come from a Lexicon.
  bool looks_words_up() const { return !word_clauses.empty() || tdl != nullptr; }

  bool looks_ahead() const { return index.name_of(store, kRest) != Name::foreign; }

  /// The rule as the grammar's notation would write it.
  std::string describe(RuleId rule) const;
};

struct GrammarAccess {
  static Grammar wrap(std::shared_ptr<const GrammarModel> model);
  static const std::shared_ptr<const GrammarModel>& model(const Grammar& grammar) {
    return grammar.model_;
  }
};

}  // namespace concord::detail
