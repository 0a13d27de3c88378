// Earley's algorithm as Kilbury states it, with goals that carry features.
//
//   PARSE     CLOSURE for the start item, and then for each word
//   CLOSURE   add the item if it is new; COMPLETE with it, and PREDICT if it is active
//   PREDICT   for [i, j, A → α • B β] and each rule B → γ, CLOSURE for [j, j, B → • γ]
//
// Two devices make PREDICT end. Subsumption drops a goal that asks for nothing new, and restriction
// keeps a goal from growing for ever.
#include <algorithm>

#include "textbook/algorithms.hpp"
#include "textbook/item_chart.hpp"

namespace concord::detail::textbook {
namespace {

class Earley {
 public:
  explicit Earley(Run& run) : run_(run), switches_(run.switches()), chart_(run) {
    if (!switches_.subsumption) chart_.allow_repeated_predictions();
  }

  void parse() {
    const auto closure = [this](ItemId id) {
      chart_.complete(id);
      if (chart_[id].is_active()) predict(id);
    };
    chart_.start();
    chart_.close(closure);
    for (Position i = 0; i < run_.length(); ++i) {
      goals_.clear();
      chart_.scan(i);
      chart_.look_up_ending_at(i + 1, switches_.preterminals);
      chart_.close(closure);
    }
    chart_.conclude();
  }

 private:
  void predict(ItemId id) {
    const Item& item = chart_[id];
    TermId goal = run_.stepper().goal(item.dotted);
    if (kind_of(goal) == Kind::word) return;
    if (switches_.restriction) goal = run_.tables().restrictor().apply(run_.unifier(), goal);
    if (switches_.subsumption && !is_new_goal(goal)) return;
    if (!switches_.subsumption || !switches_.restriction) check_for_loop(id);
    ++run_.statistics().predictions;
    for (const RuleId rule : run_.tables().rules_for(run_.name_of(goal))) {
      if (switches_.preterminals && run_.tables().is_entry(rule)) continue;
      chart_.predict(rule, goal, item.end, id);
    }
  }

  bool is_new_goal(TermId goal) {
    const auto is_covered_under = [&](Name name) {
      run_.tick(goals_[name].size());
      return std::ranges::any_of(
          goals_[name], [&](TermId older) { return run_.stepper().subsumes(older, goal); });
    };
    const Name name = run_.name_of(goal);
    if (is_covered_under(name) || is_covered_under(Name::open)) {
      ++run_.statistics().predictions_subsumed;
      return false;
    }
    goals_[name].push_back(goal);
    return true;
  }

  // Counts the predictions of the item's rule that led to it with no word read.
  void check_for_loop(ItemId id) {
    const RuleId rule = chart_[id].dotted.rule;
    std::uint32_t rounds = 0;
    for (; id != ItemId::none && chart_[id].start == chart_[id].end; id = chart_[id].cause) {
      run_.tick();
      if (chart_[id].operation == Operation::predict && chart_[id].dotted.rule == rule) ++rounds;
    }
    run_.check_recursion(rule, rounds,
                         switches_.subsumption ? "restriction prevents this loop"
                         : switches_.restriction
                             ? "subsumption prevents this loop"
                             : "subsumption and restriction together prevent this loop");
  }

  Run& run_;
  const StrategyOptions& switches_;
  ItemChart chart_;
  boost::unordered_flat_map<Name, std::vector<TermId>> goals_;  // Those at the current position.
};

}  // namespace

void parse_earley(Run& run) { Earley(run).parse(); }

}  // namespace concord::detail::textbook
