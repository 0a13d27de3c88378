// The context-free backbone of a grammar: its rules by the names of their categories.
//
// Everything here errs on the generous side. Categories with different names never unify, but
// those with one name need not.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "grammar/buckets.hpp"
#include "grammar/rule.hpp"

namespace concord::detail {

/// The functor of a category, or its NLTK name, as a small number. The words follow the categories.
enum class Name : std::uint32_t {
  open,     // No fixed name, as with a variable: it may unify with a category of any name.
  foreign,  // A name that no rule mentions.
};

/// Safe to share between threads.
class RuleIndex {
 public:
  RuleIndex() = default;
  RuleIndex(const TermStore& store, const Rules& rules, TermId start);

  /// Of a category or word in the grammar's store, or in one over it.
  Name name_of(const TermStore& store, TermId term) const;

  std::size_t category_names() const { return category_names_; }
  bool is_word(Name name) const { return static_cast<std::size_t>(name) >= category_names_; }

  /// Whether some rule has this word as a daughter.
  bool has_word(TermId word) const {
    return payload_of(word) < words_.size() && words_[payload_of(word)];
  }

  std::span<const RuleId> rules_for(Name mother) const { return by_mother_[mother]; }
  std::span<const RuleId> rules_opening_with(Name daughter) const { return by_opening_[daughter]; }
  std::span<const RuleId> empty_rules() const { return empty_rules_; }

  /// Whether a daughter of this name may cover no words.
  bool is_nullable(Name name) const {
    return !is_word(name) && nullable_[static_cast<std::size_t>(name)];
  }

  /// The mothers that may begin with this daughter, past any empty ones: Voss's links.
  std::span<const Name> mothers_begun_by(Name corner) const { return links_[corner]; }

 private:
  void number_names(const TermStore& store, const Rules& rules, TermId start);
  void find_nullable(const TermStore& store, const Rules& rules);

  /// Calls `visit(daughter)` for each daughter that only nullable ones need precede, and returns
  /// whether the whole rule may be empty.
  template <typename Visit>
  bool for_each_corner(const TermStore& store, const Rule& rule, Visit visit) const;

  std::size_t category_names_ = 2;
  std::vector<Name> names_;  // By symbol.
  std::vector<bool> words_;  // By symbol.
  std::vector<bool> nullable_;
  std::vector<RuleId> empty_rules_;
  Buckets<Name, RuleId> by_mother_;
  Buckets<Name, RuleId> by_opening_;
  Buckets<Name, Name> links_;
};

}  // namespace concord::detail
