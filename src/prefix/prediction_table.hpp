// A grammar as it looks from the top down: which rules may build a predicted category, and what
// they predict next.
//
// Phrases are built from their daughters alone, by the parser's own matcher, so they are exact.
// Predictions flow the other way: an active arc and the prediction for its mother give the
// prediction for its next daughter, with every feature that the two bind, restricted to a depth.
// That is how a subject's number comes to the verb, however many words lie between them. Each
// answer is worked out once.
//
// A table belongs to one thread, and is of no more use once it has thrown.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <vector>

#include "chart/quick_check.hpp"
#include "grammar/matcher.hpp"
#include "lexicon/lexicon.hpp"
#include "terms/depth_restrictor.hpp"

namespace concord::detail {

/// A prediction, the category of a phrase, or a word that a rule names.
enum class SymbolId : std::uint32_t {};

/// An active arc: a dotted rule with its bindings, which waits for a daughter.
enum class ArcId : std::uint32_t {};

class PredictionTable {
 public:
  /// The levels of a prediction that are kept.
  static constexpr std::size_t kMaxDepth = 12;

  struct Symbol {
    TermId term;
    Name name;
    Signature signature;
  };
  struct Arc {
    Partial partial;
    Step step;
    SymbolId mother;  // These two are restricted, and bound by the daughters so far.
    SymbolId daughter;
    TermId link;  // The two as a group, so that they keep what they share.
  };
  struct InitialArc {
    ArcId arc;
    SymbolId prediction;
  };
  struct EmptyPhrase {
    RuleId rule;
    SymbolId category;
  };
  /// The rules that may build a prediction, but for the entries of single words.
  struct Expansion {
    std::vector<InitialArc> initial_arcs;
    std::vector<EmptyPhrase> empty_phrases;
  };
  struct Advance {
    std::vector<SymbolId> mothers;
    std::vector<ArcId> arcs;
  };

  /// The model must outlive it. A sentence is a phrase of `start`, or else of the model's own.
  explicit PredictionTable(const GrammarModel& model, std::optional<TermId> start = {});

  const GrammarModel& model() const { return model_; }
  TermId start() const { return start_; }
  Unifier& unifier() { return unifier_; }
  TermStore& store() { return store_; }
  Lexicon& lexicon() { return lexicon_; }

  const Symbol& operator[](SymbolId id) const { return symbols_[static_cast<std::size_t>(id)]; }
  const Arc& operator[](ArcId id) const { return arcs_[static_cast<std::size_t>(id)]; }
  bool is_word(SymbolId id) const { return kind_of((*this)[id].term) == Kind::word; }

  SymbolId symbol(TermId term);
  /// The symbol of a mother or an entry, without the values that only build output.
  SymbolId category(TermId mother) {
    return symbol(model_.deferral.strip(unifier_, without_choices(unifier_, mother)));
  }
  /// The mother of a rule whose daughters bind nothing.
  TermId lone_mother(RuleId rule);
  SymbolId restrict(TermId prediction, std::size_t depth = kMaxDepth) {
    return symbol(restrictor_.restrict(prediction, depth));
  }

  /// Whether the phrase, over a whole text, makes that a sentence.
  bool is_sentence(SymbolId phrase);

  bool unifies(SymbolId a, SymbolId b);
  bool subsumes(SymbolId general, SymbolId specific);

  /// The references that these return last as long as the table.
  const Expansion& expand(SymbolId prediction);
  const Advance& advance(ArcId arc, SymbolId daughter);

  /// What the arc's next daughter must be if its mother is to be the prediction, if it can be.
  std::optional<SymbolId> predict_daughter(ArcId arc, SymbolId prediction);

  /// How many answers are kept. Unlike the memory, it is the same on every platform.
  std::size_t size() const {
    return daughter_predictions_.size() + advances_.size() + unifiable_.size();
  }
  std::size_t memory() const;

 private:
  struct Family {
    std::vector<ArcId> arcs;
    std::vector<EmptyPhrase> empty_phrases;
  };

  bool may_unify(SymbolId a, SymbolId b) const;
  ArcId arc_of(Partial partial);
  const Family& family_of(Name name);
  std::optional<SymbolId> follow_link(const Arc& arc, SymbolId prediction);

  const GrammarModel& model_;
  TermId start_;
  TermStore store_;
  Unifier unifier_{store_};
  Lexicon lexicon_{model_, unifier_};
  Matcher matcher_{model_.rules, unifier_, lexicon_.goal_runner()};
  QuickCheck quick_check_{model_, store_};
  DepthRestrictor restrictor_{unifier_};

  std::deque<Symbol> symbols_;
  boost::unordered_flat_map<TermId, SymbolId> symbol_ids_;
  std::deque<Arc> arcs_;
  boost::unordered_flat_map<std::uint64_t, ArcId> arc_ids_;
  std::vector<std::optional<Family>> families_;  // By name.
  std::deque<Expansion> expansions_;
  boost::unordered_flat_map<SymbolId, const Expansion*> expansion_of_;
  std::deque<Advance> outcomes_{1};  // The first is that of no match.
  boost::unordered_flat_map<std::uint64_t, const Advance*> advances_;
  boost::unordered_flat_map<std::uint64_t, std::optional<SymbolId>> daughter_predictions_;
  boost::unordered_flat_map<std::uint64_t, bool> unifiable_;
  boost::unordered_flat_map<std::uint64_t, bool> subsumed_;
  std::size_t initial_arc_count_ = 0;
};

/// Whether a rule does no more than give one word a category.
inline bool is_single_entry(const Rule& rule) {
  return rule.daughters.size() == 1 && rule.is_lexical();
}

/// Calls `visit(value)` for the members of a map by name whose names may unify with this one.
template <typename Map, typename Visit>
void for_each_matching_name(Map& by_name, const RuleIndex& index, Name name, Visit visit) {
  if (name == Name::open) {
    for (auto& [other, value] : by_name) {
      if (!index.is_word(other)) visit(value);
    }
    return;
  }
  if (const auto own = by_name.find(name); own != by_name.end()) visit(own->second);
  const auto open = index.is_word(name) ? by_name.end() : by_name.find(Name::open);
  if (open != by_name.end()) visit(open->second);
}

}  // namespace concord::detail
