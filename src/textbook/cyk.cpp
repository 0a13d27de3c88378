// The algorithm of Cocke, Younger and Kasami, as in Indiana University's "Parsing with CFGs".
//
//   for j := 1 to n
//     chart(j - 1, j) := the categories of word j
//     for i := j - 2 down to 0
//       for k := i + 1 to j - 1
//         for every A → B C with B in chart(i, k) and C in chart(k, j), add A to chart(i, j)
//
// The grammar is put into binary form as it is used. A → B C D becomes [A → B C • D] → B C and
// A → [A → B C • D] D, where the new symbol holds the rule's bindings and remembers the rule, so
// the trees are those of the original grammar. Unary and empty rules are not multiplied out, which
// with features might never end. Each cell is closed under them instead.
#include <boost/unordered/unordered_map.hpp>

#include "textbook/algorithms.hpp"
#include "textbook/item_chart.hpp"

namespace concord::detail::textbook {
namespace {

class Cyk {
 public:
  explicit Cyk(Run& run) : run_(run), chart_(run) { chart_.hide_initial_items(); }

  void parse() {
    fill_empty(0);
    for (Position j = 1; j <= run_.length(); ++j) {
      fill_empty(j);
      chart_.scan(j - 1);
      chart_.look_up_ending_at(j);
      close();
      for (Position i = j - 1; i-- > 0;) fill_syntactic(i, j);
    }
    chart_.conclude();
  }

 private:
  struct Cell {
    std::vector<ItemId> phrases;
    WaitingItems binary_rules;  // Those whose left half is in the cell, by their right half.
  };

  void fill_empty(Position j) {
    for (const RuleId rule : run_.model().index.empty_rules()) chart_.reduce_empty(rule, j);
    close();
  }

  void fill_syntactic(Position i, Position j) {
    for (Position k = i + 1; k < j; ++k) {
      run_.tick();
      for (const ItemId right : cell(k, j).phrases) combine(cell(i, k), right);
    }
    close();
  }

  void combine(const Cell& left, ItemId right) {
    for (const ItemId rule : left.binary_rules.for_phrase(run_, chart_[right].phrase))
      chart_.combine(rule, right, Operation::reduce);
  }

  // Applies unary rules, and binary rules of which one half is empty.
  void close() {
    chart_.close([this](ItemId id) {
      const Item& item = chart_[id];
      if (item.is_new_phrase) {
        cells_[{item.start, item.end}].phrases.push_back(id);
        chart_.begin_with(id, Operation::reduce);
        combine(cell(item.start, item.start), id);
      } else if (item.is_active()) {
        const Name right = run_.stepper().goal_name(item.dotted);
        cells_[{item.start, item.end}].binary_rules.add(right, id);
        if (!run_.model().index.is_nullable(right)) return;
        for (const ItemId empty : cell(item.end, item.end).phrases)
          chart_.combine(id, empty, Operation::reduce);
      }
    });
  }

  const Cell& cell(Position i, Position j) const {
    const auto found = cells_.find({i, j});
    return found == cells_.end() ? blank_ : found->second;
  }

  Run& run_;
  ItemChart chart_;
  boost::unordered_map<std::pair<Position, Position>, Cell> cells_;
  Cell blank_;
};

}  // namespace

void parse_cyk(Run& run) { Cyk(run).parse(); }

}  // namespace concord::detail::textbook
