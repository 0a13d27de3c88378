// The predicates through which clauses reach WordNet, the morphology and the shapes of words.
//
// Each gives its answers for the word that it is asked about, and the solver unifies them with the
// goal. A predicate of WordNet that is given no word goes through the whole database. An object
// belongs to one thread.
#pragma once

#include <cstdint>
#include <functional>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <boost/unordered/unordered_flat_map.hpp>

#include "lexicon/resources.hpp"
#include "solver/solver.hpp"

namespace concord::detail {

class BuiltIns {
 public:
  /// Defines the predicates in the solver, which must not outlive this object.
  BuiltIns(const GrammarModel& model, TermStore& store, Solver& solver);
  BuiltIns(const BuiltIns&) = delete;
  BuiltIns& operator=(const BuiltIns&) = delete;

  struct Needs {
    bool wordnet = false;
    bool morphology = false;
  };
  /// Nothing, if no predicate has this name and arity.
  static Needs needs_of(std::string_view name, std::size_t arity);

 private:
  using Arguments = std::span<const TermId>;
  using Senses = std::span<const Sense>;

  struct Definition {
    std::string_view name;
    std::size_t arity;
    void (BuiltIns::*run)(Arguments);
    Needs needs;
  };
  static std::span<const Definition> definitions();

  // In built_ins.cpp.
  void morph_atoms(Arguments arguments);
  void inflection(Arguments arguments);
  void inflects(Arguments arguments);
  void capitalised(Arguments arguments);
  void hyphenated(Arguments arguments);
  void numeral(Arguments arguments);
  void collocation(Arguments arguments);
  void lower_case_of(Arguments arguments);
  void ends_with(Arguments arguments);
  void starts_with(Arguments arguments);
  void word_shape(Arguments arguments);
  void made_of(Arguments arguments);
  void word_parts(Arguments arguments);
  void separated_parts(Arguments arguments);

  // In wordnet_predicates.cpp.
  void s(Arguments arguments);
  void wn_sense(Arguments arguments);
  void wn_usage(Arguments arguments);
  void wn_file(Arguments arguments);
  void wn_frame(Arguments arguments);
  void wn_position(Arguments arguments);
  void wn_name(Arguments arguments);

  /// The senses in which the word is written just so, by part of speech and then by number. They
  /// last until the next call.
  Senses senses_of(TermId word);
  Senses senses_of(std::string_view word) { return senses_of(store_.atom(word)); }
  /// Calls `visit` with the senses of the word, or of each word in turn if the argument is open.
  void for_each_lemma(TermId word, const std::function<void(Senses)>& visit);
  bool is_common_word(TermId lemma, TermId pos);

  struct Analysis {
    TermId lemma;
    TermId pos;
    TermId suffix;
  };
  /// The strict analyses of a form as any part of speech. They last until the next call.
  std::span<const Analysis> analyses_of(TermId form);
  Analysis terms_of(const Inflected& inflected);
  void answer_inflected(const Inflected& inflected);
  TermId suffix_term(std::string_view suffix);

  std::optional<std::string_view> text_of(TermId argument) const;
  std::string_view required_text(TermId argument) const;
  /// The atom for an argument that was open; otherwise what leaves the argument as it is.
  TermId unless_given(TermId argument, std::string_view text);
  TermId integer(std::uint32_t value);
  /// The atom for a name that is a literal, and so is known by its address.
  TermId literal(std::string_view name);
  void answer(std::initializer_list<TermId> terms) { answers_->insert(answers_->end(), terms); }

  const LexicalResources& resources() const { return *model_.lexical_resources; }

  const GrammarModel& model_;
  TermStore& store_;
  std::vector<TermId>* answers_ = nullptr;
  boost::unordered_flat_map<std::uint32_t, TermId> integers_;
  boost::unordered_flat_map<const char*, TermId> literals_;

  // The clauses for one word ask about it and its lemmas again and again, and then never more.
  static constexpr std::size_t kRecentWords = 256;
  boost::unordered_flat_map<TermId, std::vector<Sense>> recent_senses_;
  boost::unordered_flat_map<TermId, std::vector<Analysis>> recent_analyses_;
};

}  // namespace concord::detail
