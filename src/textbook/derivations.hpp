// What a strategy has found, and the forest that this makes.
//
// A state is some daughters read from a position, and a link leads from a state over one more.
// Strategies work a rule at a time, so one sequence of daughters may have many paths, as it has in
// a nondeterministic automaton. The subset construction leaves it one, which makes trees distinct.
#pragma once

#include <cstdint>
#include <span>
#include <tuple>
#include <vector>

#include <boost/unordered/unordered_flat_map.hpp>

#include "forest/packed.hpp"
#include "text/watch.hpp"

namespace concord::detail::textbook {

using Position = std::uint32_t;
enum class PhraseId : std::uint32_t {};
enum class StateId : std::uint32_t {};

class Derivations {
 public:
  explicit Derivations(Position tokens);

  /// A word or a phrase. There is one for each category and span.
  const ForestNode& operator[](PhraseId id) const { return phrases_[index(id)]; }
  static PhraseId word(Position position) { return PhraseId{position}; }
  std::size_t phrase_count() const { return phrases_.size(); }

  /// A state of no daughters.
  static StateId beginning(Position position) { return StateId{position}; }

  StateId add_state(Position start, Position end);
  /// Makes this a state of no daughters, whatever else leads to it.
  void mark_as_beginning(StateId state) { states_[index(state)].is_beginning = true; }
  void link(StateId shorter, PhraseId daughter, StateId longer) {
    links_.push_back({shorter, daughter, longer});
  }

  /// The state after one more daughter, for those who have no items to keep states by.
  StateId extend(StateId shorter, PhraseId daughter);
  /// The state after the words of a span.
  StateId words(Position start, Position end);

  /// Records that the daughters of the state make the reason's mother, and gives that phrase.
  PhraseId finish(StateId state, const Reason& reason);

  /// The forest whose trees are those of the `tops`. It settles what is useful.
  PackedForest pack(std::span<const PhraseId> tops, Watch& watch);

  bool is_useful(StateId state) const { return useful_states_[index(state)]; }
  bool is_useful(PhraseId phrase) const { return useful_phrases_[index(phrase)]; }

  std::size_t memory() const;

 private:
  class Packer;

  struct State {
    Position start;
    Position end;
    bool is_beginning;
  };
  struct Link {
    StateId shorter;
    PhraseId daughter;
    StateId longer;
  };
  struct Ending {
    StateId state;
    PhraseId phrase;
    Reason reason;
  };

  template <typename Id>
  static std::size_t index(Id id) {
    return static_cast<std::size_t>(id);
  }

  void find_useful(std::span<const PhraseId> tops);

  std::vector<ForestNode> phrases_;
  std::vector<State> states_;
  std::vector<Link> links_;
  std::vector<Ending> endings_;
  boost::unordered_flat_map<std::tuple<TermId, Position, Position>, PhraseId> phrase_ids_;
  boost::unordered_flat_map<std::pair<StateId, PhraseId>, StateId> extensions_;
  boost::unordered_flat_map<std::pair<StateId, PhraseId>, std::size_t> ending_numbers_;
  std::vector<bool> useful_states_;
  std::vector<bool> useful_phrases_;
  ForestBuilder builder_;
};

}  // namespace concord::detail::textbook
