// The data structure that the chart strategies share: a set of dotted rules over spans.
//
// As in Kilbury's statement of Earley's algorithm, a word is a finished item like any other, and
// CLOSURE is depth-first: all that follows from an item is added before that item's next sister.
// Here the recursion is an agenda, so its depth is no danger.
#pragma once

#include <functional>
#include <optional>
#include <tuple>
#include <vector>

#include <boost/unordered/unordered_flat_map.hpp>

#include "textbook/run.hpp"

namespace concord::detail::textbook {

enum class ItemId : std::uint32_t { none = ~0U };

struct Item {
  DottedRule dotted;
  Position start = 0;
  Position end = 0;

  // How it was first made.
  Operation operation = Operation::start;
  ItemId cause = ItemId::none;     // The item that predicted it, or whose dot was moved.
  ItemId daughter = ItemId::none;  // The finished item that the dot was moved over.
  std::uint32_t growth = 0;        // The rules in a row that have applied over its words.

  // Set when it is added.
  StateId state{};
  PhraseId phrase{};
  bool is_new_phrase = false;  // It is finished, and the first item of its category and span.
  StepNumber step = 0;

  bool is_active() const { return !dotted.is_finished(); }
};

/// Active items by the name of the daughter that they wait for.
class WaitingItems {
 public:
  void add(Name goal, ItemId item);

  /// Those that may take the phrase, the oldest first.
  std::vector<ItemId> for_phrase(const Run& run, PhraseId phrase) const;

 private:
  boost::unordered_flat_map<Name, std::vector<ItemId>> items_;
};

class ItemChart {
 public:
  /// Is given each new item, and proposes what follows from it.
  using Closure = std::function<void(ItemId)>;

  explicit ItemChart(Run& run);

  /// The reference lasts until the next item is added.
  const Item& operator[](ItemId id) const { return items_[static_cast<std::size_t>(id)]; }

  // These propose items, which `close` adds.

  /// The item that waits for the start category.
  void start();
  void scan(Position position);
  /// The entries that end at a position: those that `word/2` clauses give, and if asked, those that
  /// are rules of one word. It must be called for each position in turn.
  void look_up_ending_at(Position end, bool with_lexical_rules = false);
  /// The rule with the dot before its daughters, if it suits the goal.
  void predict(RuleId rule, TermId goal, Position position, ItemId cause);
  /// The rule finished with no daughters.
  void reduce_empty(RuleId rule, Position position);
  /// The rules that may begin with a finished item, with the dot after it.
  void begin_with(ItemId finished, Operation operation);
  /// The fundamental rule: the active item with its dot moved over the finished one.
  void combine(ItemId active, ItemId finished, Operation operation);
  /// The fundamental rule for a new item, and each older one that meets it.
  void complete(ItemId id);

  /// Adds what has been proposed, and all that follows.
  void close(const Closure& closure);

  /// Adds a prediction even if the chart has it already.
  void allow_repeated_predictions() { repeats_predictions_ = true; }
  /// Keeps items with the dot after their first daughter out of the record of steps.
  void hide_initial_items() { hides_initial_items_ = true; }

  /// Makes the forest, and marks the items that it uses.
  void conclude();

 private:
  struct Proposal {
    Item item;
    std::optional<Reason> entry;  // Of a preterminal.
  };
  using Key = std::tuple<RuleId, StepId, TermId, TermId, Position, Position>;

  void propose(const std::vector<DottedRule>& rules, Item item);
  std::optional<ItemId> add(const Proposal& proposal);
  ItemId insert(Item item, const std::optional<Reason>& entry);
  void link(const Item& made, StateId state);
  bool is_start(const Item& item) const { return item.dotted.rule == run_.tables().start_rule(); }

  Run& run_;
  Derivations& derivations_;
  std::vector<Item> items_;
  boost::unordered_flat_map<Key, ItemId> ids_;
  std::vector<Proposal> agenda_;
  std::vector<WaitingItems> waiting_;               // By their end.
  std::vector<std::vector<ItemId>> empty_phrases_;  // By position.
  std::vector<Preterminal> unfinished_entries_;     // Those whose last word is still to come.
  bool repeats_predictions_ = false;
  bool hides_initial_items_ = false;
};

/// The item as a step of a trace.
TraceStep describe(Run& run, const ItemChart& chart, const Item& item);

}  // namespace concord::detail::textbook
