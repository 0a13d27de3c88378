// Voss's parser ("Improving upon Earley's parsing algorithm in Prolog"): Earley's chart, with a
// predictor that climbs from the next word to the goal.
//
//   predict_all(Goal, Cat)   for each rule A → Cat β such that A has a link to Goal,
//                            store [j, j, A → • Cat β], and predict_all(Goal, A)
//
// The paper looks past one empty daughter that has a rule of its own. Here Cat may follow any run
// of daughters that may be empty, and the rules that make those empty are predicted top-down.
#include <boost/unordered/unordered_flat_set.hpp>

#include "textbook/algorithms.hpp"
#include "textbook/item_chart.hpp"

namespace concord::detail::textbook {
namespace {

class LeftCorner {
 public:
  explicit LeftCorner(Run& run) : run_(run), tables_(run.tables()), chart_(run) {}

  void parse() {
    const auto closure = [this](ItemId id) {
      chart_.complete(id);
      if (chart_[id].is_active()) predict(id);
    };
    peek_at(0);
    chart_.start();
    chart_.close(closure);
    for (Position i = 0; i < run_.length(); ++i) {
      peek_at(i + 1);
      chart_.scan(i);
      chart_.look_up_ending_at(i + 1, true);
      chart_.close(closure);
    }
    chart_.conclude();
  }

 private:
  void peek_at(Position position) {
    linked_goals_.clear();
    emptied_goals_.clear();
    next_categories_.clear();
    if (position == run_.length()) return;
    for (const Name word : run_.names_of(Derivations::word(position)))
      next_categories_.push_back(word);
    for (const Preterminal& each : run_.preterminals(position))
      next_categories_.push_back(run_.name_of(each.reason.mother));
  }

  void predict(ItemId id) {
    const Item& item = chart_[id];
    const Name goal = run_.stepper().goal_name(item.dotted);
    if (run_.model().index.is_word(goal)) return;
    // The goals of a predicted item lie on the way that was climbed to predict it.
    const bool has_own_goal = item.start < item.end || item.operation == Operation::start;
    if (has_own_goal && linked_goals_.insert(goal).second) predict_all(goal, id);
    if (run_.model().index.is_nullable(goal) && emptied_goals_.insert(goal).second)
      predict_empty(goal, id);
  }

  void predict_all(Name goal, ItemId cause) {
    ++run_.statistics().predictions;
    boost::unordered_flat_set<Name> climbed;
    std::vector<Name> categories = next_categories_;
    for (std::size_t i = 0; i < categories.size(); ++i) {
      if (!climbed.insert(categories[i]).second) continue;
      for (const RuleId rule : tables_.rules_with_corner(categories[i])) {
        run_.tick();
        const Name mother = tables_.mother_name(rule);
        if (tables_.is_entry(rule) || !tables_.links(mother, goal)) continue;
        chart_.predict(rule, kAny, chart_[cause].end, cause);
        categories.push_back(mother);
      }
    }
  }

  void predict_empty(Name goal, ItemId cause) {
    for (const RuleId rule : tables_.rules_for(goal)) {
      if (tables_.may_cover_nothing(rule)) chart_.predict(rule, kAny, chart_[cause].end, cause);
    }
  }

  Run& run_;
  Tables& tables_;
  ItemChart chart_;

  // At the current position.
  std::vector<Name> next_categories_;  // The next word itself, too.
  boost::unordered_flat_set<Name> linked_goals_;
  boost::unordered_flat_set<Name> emptied_goals_;
};

}  // namespace

void parse_left_corner(Run& run) { LeftCorner(run).parse(); }

}  // namespace concord::detail::textbook
