// Kilbury's algorithm ("Chart parsing and the Earley algorithm"): Earley's, predicting bottom-up.
//
//   PARSE'     CLOSURE' for each word
//   CLOSURE'   add the item; if it is finished, COMPLETE' and PREDICT' with it
//   PREDICT'   for [i, j, B → γ •] and each rule A → B β in the first-relation of B,
//              CLOSURE' for [i, j, A → B • β]
//
// The paper adds items unchecked, and so bars cycles. The chart adds each once, and takes them.
#include "textbook/algorithms.hpp"
#include "textbook/item_chart.hpp"

namespace concord::detail::textbook {

void parse_kilbury(Run& run) {
  ItemChart chart(run);
  const auto closure = [&](ItemId id) {
    chart.complete(id);
    if (chart[id].is_new_phrase) chart.begin_with(id, Operation::predict);
  };
  for (Position i = 0; i < run.length(); ++i) {
    chart.scan(i);
    chart.look_up_ending_at(i + 1);
    chart.close(closure);
  }
  chart.conclude();
}

}  // namespace concord::detail::textbook
