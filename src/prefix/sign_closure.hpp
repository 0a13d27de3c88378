// The categories that the phrasal rules of a typed grammar make of some words, and how they make
// them: see approximation.hpp. It belongs to one thread.
#pragma once

#include <optional>
#include <vector>

#include "prefix/clash_sieve.hpp"
#include "prefix/remainders.hpp"
#include "text/watch.hpp"

namespace concord::detail {

class SignClosure {
 public:
  /// A category or a remainder, by its number.
  using Symbol = std::uint32_t;
  static constexpr Symbol kSentence = 0;

  struct Production {
    Symbol mother;
    std::optional<Symbol> remainder;  // Nothing for the first daughter of a rule.
    Symbol daughter;
  };

  SignClosure(const GrammarModel& model, Unifier& unifier, Watch& watch);

  /// See ListRestrictor.
  void coarsen() { remainders_.coarsen(); }

  /// The shorter must come first. The length is in tokens.
  Symbol add_word(TermId category, std::size_t length);

  /// If it stops at its limit, it returns the length up to which it has made all phrases.
  std::optional<std::size_t> close(std::size_t max_length);

  /// Those that some sentence may use.
  std::vector<Production> useful_productions() const;

  std::size_t memory() const;

 private:
  struct Member {
    TermId term;
    ClashSieve::Row row;  // Of the category, or of the next daughter.
    std::optional<Symbol> symbol;
  };
  /// What has so many tokens at the least.
  struct Layer {
    std::vector<Member> categories;
    std::vector<Member> remainders;
  };

  Member member(TermId term, std::optional<Symbol> symbol);
  Symbol add(TermId term, std::size_t length);
  bool fill(std::size_t length);
  void read(Member remainder, Member category, std::size_t length);
  bool is_spent() const;

  Unifier& unifier_;
  Watch& watch_;
  Remainders remainders_;
  ClashSieve sieve_;
  std::vector<Member> openings_;  // The whole rules, and the roots.
  std::vector<Layer> layers_;     // By length.
  boost::unordered_flat_map<TermId, Symbol> symbols_{{kNil, kSentence}};
  std::vector<Production> productions_;
  boost::unordered_flat_map<TermId, Symbol> words_;
  std::size_t work_before_ = 0;
};

}  // namespace concord::detail
