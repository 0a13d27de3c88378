// The Earley chart, over the states of the rule automaton.
//
// An item is (state, start, end) and a phrase is (category, start, end), between positions of the
// sentence's lattice. The chart goes from left to right, and at each position finds everything that
// ends there. What does not depend on the end is worked out once: an *opening* (state, start) knows
// the phrases that it finishes, and a *beginning* (category, start) knows the items that it
// extends. So the cubic inner loop does no hashing.
//
// Empty phrases are the one case where what is predicted at a start is not yet settled. They are
// joined with waiting items as either arrives, and what begins here lies dormant until it is
// predicted. Right recursion is linear by Leo's (1991) chains: see leo.cpp.
//
// It belongs to one thread, and keeps its memory from one sentence to the next.
#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <set>
#include <span>
#include <vector>

#include "chart/automaton.hpp"
#include "chart/demand.hpp"
#include "chart/followers.hpp"
#include "chart/look_ahead.hpp"
#include "forest/growth_limit.hpp"
#include "forest/packed.hpp"
#include "lexicon/sentence.hpp"
#include "text/watch.hpp"

namespace concord::detail {

/// How many categories the empty phrases at one position may have. They can multiply by each other
/// long before any has grown far.
inline constexpr std::size_t kMaxEmptyPhrases = 10'000;

class Chart {
 public:
  Chart(const GrammarModel& model, const Devices& devices, Unifier& unifier, Automaton& automaton,
        Predictor& predictor, Statistics& statistics);

  /// Finds all phrases. Those of the categories `pieces` are sought everywhere, whatever lies on
  /// either side.
  void fill(const Sentence& sentence, Watch& watch, std::span<const TermId> pieces = {});

  /// The phrases of a category over the whole sentence that was filled in.
  PackedForest forest(TermId start);

  /// A forest whose tops are all the pieces that were sought, wherever they lie.
  PackedForest forest_of_pieces();

  /// The nodes of the last sentence. Leo's chains leave out phrases that no parse uses.
  const ForestBuilder& nodes() const { return builder_; }

  /// A rule that has kept building on its own results, if any has.
  std::optional<RuleId> growing_rule() const;

  std::size_t memory() const;

 private:
  using Position = std::uint32_t;
  enum class OpeningId : std::uint32_t {};
  enum class BeginningId : std::uint32_t { none = ~0U };
  static constexpr Position kNever = ~0U;

  // Ordinary grammars have a few empty categories.
  static constexpr std::size_t kUsualEmptyPhrases = 1000;

  /// The node, if any, that an opening or a beginning has at the position being filled.
  struct Latest {
    Position end = kNever;
    NodeId node = NodeId::none;
    std::uint32_t growth = 0;
  };
  struct Word {
    CategoryId category;
    NodeId node;
    Position end;
  };
  struct Opening {
    StateId state;
    Position start;
    Latest latest;
    Slice groups;    // In `live_groups_`: those whose rules are predicted at the start.
    Slice finishes;  // In `live_finishes_`, likewise.
    bool is_sifted = false;
  };
  struct LiveFinish {
    BeginningId phrase;
    Finish finish;
  };
  struct Beginning {
    CategoryId category;
    Position start;
    Latest latest;
    std::optional<Slice> extensions;
    BeginningId chain_top = BeginningId::none;
    std::uint32_t chain_length = 0;
  };
  /// Reading a phrase after `item` makes an item of `opening`.
  struct Extension {
    NodeId item;
    OpeningId opening;
  };
  /// An item that waits for a daughter of some name.
  struct Waiting {
    Name name;
    NodeId item;
    StateId state;
    Position start;
    std::uint32_t growth;
    GroupId group{};  // Of that name. The root has none.
  };
  /// A group or a finish of an item that covers no words.
  struct Dormant {
    Waiting item;
    std::optional<Finish> finish;  // If not, it is the group of the item.
  };
  struct EmptyPhrase {
    BeginningId id;
    CategoryId category;
    Name name;
  };
  /// A phrase whose chain leads to the phrase that keeps this.
  struct Shortcut {
    BeginningId beginning;
    NodeId node;
  };

  // In chart.cpp.
  void reset(std::size_t length);
  void begin_position(const Sentence& sentence, std::span<const LexicalEdge> starting);
  void add_words(std::span<const Word> ending);
  void add_entries(const Sentence& sentence, std::span<const LexicalEdge> ending);
  bool rules_give(TermId category, std::span<const std::uint32_t> tokens);
  void close_position();
  void complete(BeginningId id);
  void add_item(OpeningId id, NodeId shorter, NodeId daughter, std::uint32_t growth);
  bool start_item(Opening& opening, std::uint32_t growth);
  void process_item(OpeningId id);
  void wait(const Waiting& waiting);
  NodeId add_phrase(BeginningId id, std::uint32_t growth);
  void finish(const LiveFinish& live, NodeId item, std::uint32_t growth);
  Reason reason_for(const Finish& finish) const;
  Slice extensions_of(BeginningId id);
  void sift(OpeningId id);
  bool is_predicted(GroupId group, Position start) const {
    const auto is_admitted = [&](Head head) { return predictor_.admits(predicted_[start], head); };
    return std::ranges::any_of(automaton_.heads(automaton_[group]), is_admitted);
  }
  bool is_predicted(CategoryId category, Position start) const {
    return predictor_.admits(predicted_[start], automaton_[category].head) &&
           (!demand_ || demand_->admits(automaton_[category].term, start));
  }
  OpeningId opening_for(StateId state, Position start);
  BeginningId beginning_for(CategoryId category, Position start);
  Opening& at(OpeningId id) { return openings_[static_cast<std::size_t>(id)]; }
  Beginning& at(BeginningId id) { return beginnings_[static_cast<std::size_t>(id)]; }

  // In empty_phrases.cpp.
  void lay_dormant(const Waiting& item);
  bool wake_dormant();
  void offer_empty(BeginningId id);
  void await_empty(const Waiting& waiting);
  bool may_read(const Waiting& waiting, const EmptyPhrase& phrase);
  void join_empty(const Waiting& waiting, const EmptyPhrase& phrase);

  // In growth.cpp.
  void check_growth(RuleId rule, std::uint32_t growth);

  // In leo.cpp.
  std::optional<LiveFinish> only_consequence(BeginningId id);
  void find_chain(BeginningId id);
  bool take_shortcut(BeginningId id);
  void expand_shortcuts(NodeId top);

  const GrammarModel& model_;
  const Devices& devices_;
  Unifier& unifier_;
  Automaton& automaton_;
  Predictor& predictor_;
  Statistics& statistics_;
  LookAhead look_ahead_;
  std::unique_ptr<Demand> demand_;        // Null unless it is among the devices.
  std::unique_ptr<Followers> followers_;  // Null until a lattice needs it.
  Watch* watch_ = nullptr;

  // For the sentence.
  ForestBuilder builder_;
  std::span<const TermId> pieces_;
  Position checks_followers_until_ = 0;
  std::vector<Word> words_;         // By token.
  std::vector<TermId> rests_;       // By position, if any rule looks ahead.
  std::vector<GoalSet> predicted_;  // By position.
  std::vector<Waiting> waiting_;    // By position, and then by name.
  std::vector<Slice> waiting_at_;
  std::vector<Opening> openings_;
  std::vector<Beginning> beginnings_;
  boost::unordered_flat_map<std::uint64_t, OpeningId> opening_ids_;
  boost::unordered_flat_map<std::uint64_t, BeginningId> beginning_ids_;
  std::vector<GroupId> live_groups_;
  std::vector<LiveFinish> live_finishes_;
  std::vector<Extension> extensions_;
  boost::unordered_flat_map<NodeId, boost::container::small_vector<Shortcut, 1>> shortcuts_;
  std::set<RuleId> suspects_;  // The rules that have taken part in more growth than is usual.

  // For the position.
  Position position_ = 0;
  std::size_t next_token_ = 0;  // The first that starts at a later position.
  std::size_t empty_phrases_made_ = 0;
  std::vector<BeginningId> new_phrases_;
  std::vector<OpeningId> new_items_;
  std::vector<Dormant> dormant_;
  std::vector<EmptyPhrase> empty_phrases_;
  std::vector<Waiting> awaiting_empty_;
  boost::unordered_flat_set<std::uint64_t> joined_;
};

}  // namespace concord::detail
