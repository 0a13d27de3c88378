// The search for the cheapest faults that would account for a sentence of a typed grammar.
//
// Such a grammar has no names to make a backbone of, so this goes bottom up, the cheapest first. A
// fault is a daughter that clashes with its rule, or two daughters in the wrong order. Each round
// allows dearer faults than the last, and keeps fewer faulty phrases over the same words. Its work
// is counted and not timed, so the answer is the same on every machine. It belongs to one thread.
#pragma once

#include <queue>
#include <set>
#include <vector>

#include "explain/search.hpp"
#include "explain/sign_prices.hpp"
#include "prefix/remainders.hpp"

namespace concord::detail {

/// The rule takes the words from `middle` to `end` before those from `start` to `middle`.
struct Swap {
  RuleId rule;
  std::uint32_t start;
  std::uint32_t middle;
  std::uint32_t end;
};

class SignSearch {
 public:
  SignSearch(const GrammarModel& model, const Sentence& sentence, Unifier& unifier,
             Matcher& matcher, Watch& watch);

  /// A phrase over some tokens that is one of the roots.
  struct Goal {
    std::uint32_t start;
    std::uint32_t end;
    std::vector<TermId> roots;
    std::size_t max_clashes;
    Effort effort;
    std::size_t places_in_daughter = 2;  // The most at which any one may clash.
  };
  struct Answer {
    std::vector<RelaxedNode> nodes;  // None if no analysis was found.
    TermId root = kAny;
    Price price = 0;
    std::vector<Swap> swaps;  // If these are cheaper, and need no clash. The inner come first.
    bool is_complete = true;
  };
  Answer run(Goal goal);

  /// The next best analysis that clashes in other features, if one is nearly as cheap.
  Answer next_best();

  std::size_t memory() const;

 private:
  using Index = std::uint32_t;
  static constexpr Index kNothing = ~0U;
  static constexpr RuleId kEntry{~0U};
  static constexpr RuleId kRoot{~0U - 1};

  struct Round {
    Price bound;
    std::size_t beam_width;
  };

  /// A phrase, or the remainder of a rule.
  struct Edge {
    TermId term;
    ClashSieve::Row row;  // Of the phrase, or of the next daughter.
    RuleId rule;
    Index start = 0;
    Index end = 0;
    Index shorter = kNothing;   // The remainder that read the last daughter.
    Index daughter = kNothing;  // That daughter. Of an entry: its number.
    Index dot = 0;
    Price price = 0;
    Index size = 0;  // Its nodes and the words that it moves, which breaks ties.
    Index clashes = 0;
    bool has_swaps = false;
    TermId feature = kAny;  // Of one of its clashes.
  };
  /// A remainder is to read a phrase.
  struct Task {
    Price priority;
    Index remainder;
    Index phrase;

    friend auto operator<=>(const Task&, const Task&) = default;
  };
  struct Reading {
    std::vector<TypeClash> clashes;
    bool is_done = false;
    std::optional<TermId> result;
  };

  void add_written_entries(const Rule& rule);
  void open(RuleId rule, TermId remainder);
  void search(Round round, Answer& answer);
  void begin(Round round);
  void add(const Edge& edge);
  void offer_to_rules(Index phrase);
  void offer(Index remainder, Index phrase);
  void offer_with_clashes(Index remainder, Index phrase, std::size_t places);
  std::optional<Edge> joined(Index remainder, Index phrase, std::span<const TypeClash> clashes);
  std::optional<Edge> carry_out(const Task& task);
  void work_out(TermId remainder, TermId category, Reading& reading);
  Price price_of(const Edge& remainder, const Edge& phrase, std::span<const TypeClash> clashes);
  bool suits_affixes(const Edge& remainder, const Edge& phrase);
  bool is_swap(const Edge& remainder, const Edge& phrase) const;
  std::vector<RelaxedNode> analysis(const Edge& top);
  void add_swaps(const Edge& edge, std::vector<Swap>& swaps) const;
  std::size_t work() const { return unifier_.work() + sieve_.work() + work_; }

  const GrammarModel& model_;
  const Sentence& sentence_;
  Unifier& unifier_;
  TermStore& store_;
  Matcher& matcher_;
  Watch& watch_;
  Remainders remainders_{model_, unifier_};
  ClashSieve sieve_{store_};
  SignPrices prices_{model_, sieve_};
  std::vector<LexicalEdge> entries_;  // Those of the sentence, and the rules that are its words.
  std::vector<TermId> surveyed_;      // Their categories.
  boost::unordered_flat_map<std::uint64_t, Reading> readings_;  // By remainder and category.
  std::size_t work_ = 0;

  // For one goal.
  Goal goal_;
  std::set<TermId> excluded_features_;
  Price best_price_ = 0;
  bool seeks_swaps_ = false;

  // For one round.
  Round round_{};
  bool is_cut_short_ = false;
  std::vector<Edge> edges_;  // The whole rules and roots come first.
  Index openings_ = 0;
  std::priority_queue<Task, std::vector<Task>, std::greater<>> agenda_;
  boost::unordered_flat_set<std::tuple<TermId, Index, Index, bool>> in_chart_;
  boost::unordered_flat_map<std::tuple<RuleId, Index, Index>, std::size_t> beam_sizes_;
  struct Position {
    std::vector<Index> phrases_from, phrases_to, remainders_from, remainders_to;
  };
  std::vector<Position> positions_;
};

}  // namespace concord::detail
