// The search for the analysis with the fewest clashes.
//
// It is an A* chart parser, guided by outside costs, and run with a bound on clashes that rises by
// one each time, so that nothing is kept that could not be part of an answer. If it spends its
// budget, it goes on as a beam search, and says so.
#pragma once

#include <optional>
#include <queue>
#include <set>
#include <vector>

#include "correct/analysis.hpp"
#include "explain/outside_costs.hpp"
#include "explain/transitions.hpp"

namespace concord::detail {

/// A node of an analysis. Sisters are adjacent, and come after their mother.
struct RelaxedNode {
  TermId category;  // Or a word.
  std::uint32_t start;
  std::uint32_t end;
  std::optional<RuleId> rule;  // None for a word, or for an entry that was looked up.
  Place place;
  double weight;
  std::optional<StepId> step;             // At which its mother read it.
  Place row = Place::nowhere;             // Of an entry that a lexical rule made.
  std::span<const std::uint32_t> tokens;  // Of a word or an entry.
  std::uint32_t first_daughter = 0;
  std::uint32_t daughter_count = 0;
  TermId failed_goal = kAny;  // As its mother read it.
  TermId bindings = kAny;     // Of its mother until then.
};

class ClashSearch {
 public:
  struct Answer {
    std::vector<RelaxedNode> nodes;  // None if no analysis was found.
    bool is_optimal = true;
  };

  ClashSearch(const GrammarModel& model, const Backbone& backbone,
              const OutsideCosts& outside_costs, Unifier& unifier, Matcher& matcher, Watch& watch);

  /// Of analyses with equally few clashes, those with more of these phrases will come first.
  void prefer(std::span<const Analysis::Phrase> phrases) {
    likely_ = {phrases.begin(), phrases.end()};
  }

  /// The sentence must have no parse.
  Answer run(std::size_t max_clashes, Effort effort);

  /// After an answer with one clash: the next best analysis whose one clash is somewhere else, or
  /// no nodes if none is nearly as likely.
  std::vector<RelaxedNode> next_best();

  std::size_t memory() const;

 private:
  using Index = Backbone::Index;
  static constexpr Index kNothing = ~0U;
  static constexpr StepId kFinished{~0U};

  /// Where a clash is: a rule, and the span of the daughter. The start category has no place.
  using ClashSite = std::tuple<Place, Index, Index>;

  /// An active item, or else a phrase, whose category is in place of the bindings.
  struct Edge {
    Partial partial;
    Index symbol;  // Its slot, or its mother in the backbone.
    Index start;
    Index end;
    Cost cost;
    Index rule;                 // In the backbone, or kNothing for a leaf.
    Index shorter = kNothing;   // The edge that read the last daughter.
    Index daughter = kNothing;  // That daughter. Of a leaf: its number.
    ClashSite site{};           // Of one of its clashes.
    TermId failed_goal = kAny;  // In reading that daughter.

    bool is_phrase() const { return partial.step == kFinished; }
    TermId category() const { return partial.bindings; }
  };
  struct AgendaEntry {
    enum class Action : std::uint8_t { accept, add_to_chart, combine };

    Cost priority;  // The inside cost and the outside cost together. The lowest is taken first.
    Action action;
    Index edge;
    Index daughter = kNothing;
    Cost penalty = 0;

    friend auto operator<=>(const AgendaEntry&, const AgendaEntry&) = default;
  };
  using Key = std::tuple<Index, Index, Index, StepId, TermId>;

  std::optional<Index> search();
  void begin();
  void push_edge(const Edge& edge);
  void add_to_chart(Index id);
  void push_combination(Index item, Index phrase, const Backbone::Match& match);
  TermId as_read(const Edge& phrase) const;
  bool is_entry(const Edge& phrase) const;
  void combine(const AgendaEntry& entry);
  Cost cost_of_reading(const Edge& item, const Edge& phrase, Cost clashes, Cost penalty) const;
  void push(const AgendaEntry& entry);
  Index slot_of(Index rule, Partial partial) const;
  std::size_t work() const { return work_ + transitions_.work(); }
  std::vector<RelaxedNode> analysis(Index top);

  const GrammarModel& model_;
  const Backbone& backbone_;
  const OutsideCosts& outside_costs_;
  Unifier& unifier_;
  Matcher& matcher_;
  Watch& watch_;
  Transitions transitions_;
  std::vector<Edge> initial_edges_;  // The edges that begin at every position.
  std::size_t work_ = 0;
  std::size_t combinations_ = 0;
  std::optional<AgendaEntry> answer_;
  std::set<ClashSite> excluded_sites_;
  std::set<Analysis::Phrase> likely_;

  // For one round.
  Cost bound_ = 0;
  std::size_t beam_width_ = 0;  // How many edges may have one symbol and span.
  std::size_t budget_ = 0;
  bool is_cut_short_ = false;
  std::vector<Edge> edges_;
  std::priority_queue<AgendaEntry, std::vector<AgendaEntry>, std::greater<>> agenda_;
  boost::unordered_flat_set<Key> in_chart_;
  boost::unordered_flat_map<Key, std::size_t> beam_sizes_;  // By symbol and span.
  std::vector<std::vector<Index>> active_;                  // By end, and then by pattern.
  std::vector<std::vector<Index>> phrases_;                 // By start, and then by mother.
};

}  // namespace concord::detail
