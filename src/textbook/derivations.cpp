#include "textbook/derivations.hpp"

#include <algorithm>
#include <map>

#include "chart/slice.hpp"
#include "grammar/buckets.hpp"

namespace concord::detail::textbook {
namespace {

// Of two reasons for one tree, the fast engine keeps a rule before an entry, and then the heavier.
bool is_preferred(const Reason& a, const Reason& b) {
  return std::tuple(a.rule == Reason::kEntry, -a.weight, a.rule) <
         std::tuple(b.rule == Reason::kEntry, -b.weight, b.rule);
}

template <typename Record, typename Key>
Buckets<Key, const Record*> grouped_by(const std::vector<Record>& records, Key Record::*key,
                                       std::size_t keys) {
  return {keys, [&](auto add) {
            for (const Record& record : records) add(record.*key, &record);
          }};
}

}  // namespace

// The subset construction. Each set of useful states becomes one item of the forest.
class Derivations::Packer {
 public:
  Packer(Derivations& all, Watch& watch)
      : all_(all),
        watch_(watch),
        links_(grouped_by(all.links_, &Link::shorter, all.states_.size())),
        endings_(grouped_by(all.endings_, &Ending::state, all.states_.size())),
        phrase_nodes_(all.phrases_.size()) {}

  PackedForest pack(std::span<const PhraseId> tops) {
    std::map<Position, StateSet> beginnings;
    for (std::uint32_t i = 0; i < all_.states_.size(); ++i) {
      const State& state = all_.states_[i];
      if (state.is_beginning && all_.useful_states_[i])
        beginnings[state.start].push_back(StateId{i});
    }
    for (auto& [position, states] : beginnings) agenda_.emplace_back(states, NodeId::none);
    while (!agenda_.empty()) {
      const auto [states, item] = std::move(agenda_.back());
      agenda_.pop_back();
      add_mothers(states, item);
      add_daughters(states, item);
    }
    std::vector<NodeId> top_nodes;
    for (const PhraseId top : tops) top_nodes.push_back(node_of(top));
    return all_.builder_.finish(top_nodes);
  }

 private:
  using StateSet = std::vector<StateId>;

  void add_mothers(const StateSet& states, NodeId item) {
    std::map<PhraseId, Reason> mothers;
    for (const StateId state : states) {
      for (const Ending* ending : endings_[state]) {
        if (!all_.is_useful(ending->phrase)) continue;
        Reason& best = mothers.try_emplace(ending->phrase, ending->reason).first->second;
        if (is_preferred(ending->reason, best)) best = ending->reason;
      }
    }
    for (const auto& [phrase, reason] : mothers)
      all_.builder_.add_derivation(node_of(phrase), item, reason);
  }

  void add_daughters(const StateSet& states, NodeId item) {
    std::map<PhraseId, StateSet> successors;
    for (const StateId state : states) {
      watch_.tick(1 + links_[state].size());
      for (const Link* link : links_[state]) {
        if (all_.is_useful(link->longer)) successors[link->daughter].push_back(link->longer);
      }
    }
    for (auto& [daughter, longer] : successors) {
      const NodeId longer_item = item_of(std::move(longer));
      all_.builder_.add_daughter(longer_item, item, node_of(daughter));
    }
  }

  NodeId item_of(StateSet states) {
    std::ranges::sort(states);
    states.erase(std::unique(states.begin(), states.end()), states.end());
    NodeId& item = items_[states];
    if (item == NodeId::none) {
      const State& any = all_.states_[index(states.front())];
      item = all_.builder_.add_node({NodeRole::item, kAny, any.start, any.end});
      agenda_.emplace_back(std::move(states), item);
    }
    return item;
  }

  NodeId node_of(PhraseId phrase) {
    NodeId& node = phrase_nodes_[index(phrase)];
    if (node == NodeId::none) node = all_.builder_.add_node(all_[phrase]);
    return node;
  }

  Derivations& all_;
  Watch& watch_;
  Buckets<StateId, const Link*> links_;
  Buckets<StateId, const Ending*> endings_;
  std::vector<NodeId> phrase_nodes_;
  boost::unordered_flat_map<StateSet, NodeId> items_;
  std::vector<std::pair<StateSet, NodeId>> agenda_;
};

Derivations::Derivations(Position tokens) {
  for (Position i = 0; i < tokens; ++i) phrases_.emplace_back(NodeRole::word, kAny, i, i + 1, i);
  for (Position i = 0; i <= tokens; ++i) mark_as_beginning(add_state(i, i));
}

StateId Derivations::add_state(Position start, Position end) {
  states_.push_back({start, end, false});
  return StateId{static_cast<std::uint32_t>(states_.size() - 1)};
}

StateId Derivations::extend(StateId shorter, PhraseId daughter) {
  const auto [entry, is_new] = extensions_.try_emplace({shorter, daughter});
  if (is_new) {
    entry->second = add_state(states_[index(shorter)].start, (*this)[daughter].end);
    link(shorter, daughter, entry->second);
  }
  return entry->second;
}

StateId Derivations::words(Position start, Position end) {
  StateId state = beginning(start);
  for (Position i = start; i < end; ++i) state = extend(state, word(i));
  return state;
}

PhraseId Derivations::finish(StateId state, const Reason& reason) {
  const State& span = states_[index(state)];
  const auto [entry, is_new] = phrase_ids_.try_emplace(
      {reason.mother, span.start, span.end}, PhraseId{static_cast<std::uint32_t>(phrases_.size())});
  if (is_new) phrases_.emplace_back(NodeRole::phrase, reason.mother, span.start, span.end);
  const PhraseId phrase = entry->second;

  const auto [number, is_first] = ending_numbers_.try_emplace({state, phrase}, endings_.size());
  if (is_first) endings_.push_back({state, phrase, reason});
  Reason& best = endings_[number->second].reason;
  if (is_preferred(reason, best)) best = reason;
  return phrase;
}

void Derivations::find_useful(std::span<const PhraseId> tops) {
  const auto links = grouped_by(links_, &Link::longer, states_.size());
  const auto endings = grouped_by(endings_, &Ending::phrase, phrases_.size());
  useful_states_.assign(states_.size(), false);
  useful_phrases_.assign(phrases_.size(), false);
  std::vector<StateId> agenda;
  const auto use_state = [&](StateId state) {
    if (is_useful(state)) return;
    useful_states_[index(state)] = true;
    agenda.push_back(state);
  };
  const auto use_phrase = [&](PhraseId phrase) {
    if (is_useful(phrase)) return;
    useful_phrases_[index(phrase)] = true;
    for (const Ending* ending : endings[phrase]) use_state(ending->state);
  };
  std::ranges::for_each(tops, use_phrase);
  while (!agenda.empty()) {
    const StateId state = agenda.back();
    agenda.pop_back();
    for (const Link* link : links[state]) {
      use_state(link->shorter);
      use_phrase(link->daughter);
    }
  }
}

PackedForest Derivations::pack(std::span<const PhraseId> tops, Watch& watch) {
  find_useful(tops);
  return Packer(*this, watch).pack(tops);
}

std::size_t Derivations::memory() const {
  return bytes_in(phrases_, states_, links_, endings_) +
         bytes_in_tables(phrase_ids_, extensions_, ending_numbers_) + builder_.memory();
}

}  // namespace concord::detail::textbook
