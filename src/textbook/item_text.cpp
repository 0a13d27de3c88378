// Items as people read them: dotted rules with all that is known of their categories.
#include <algorithm>

#include <fmt/core.h>

#include "textbook/item_chart.hpp"

namespace concord::detail::textbook {
namespace {

// The daughters before the dot, by the way in which the item was first made.
std::vector<PhraseId> daughters_read(const ItemChart& chart, const Item& item) {
  std::vector<PhraseId> daughters;
  for (const Item* each = &item; each->daughter != ItemId::none; each = &chart[each->cause]) {
    daughters.push_back(chart[each->daughter].phrase);
    if (each->cause == ItemId::none) break;
  }
  std::ranges::reverse(daughters);
  return daughters;
}

// A rule with optional, repeated or free daughters is shown by the daughters that it has read.
Value daughter_value(Run& run, const Rule& rule, Frame frame, std::size_t place, PhraseId read) {
  Unifier& unifier = run.unifier();
  const ForestNode& node = run.derivations()[read];
  if (node.role == NodeRole::word) {
    return {rule.order ? unifier.store().word(run.token(node.start)) : rule.daughters[place]};
  }
  const Value category = unifier.variable(unifier.instantiate(node.category));
  if (rule.order == nullptr)
    run.stepper().join_if_possible(category, {rule.daughters[place], frame});
  return category;
}

void write_rule(Run& run, const ItemChart& chart, const Item& item, TraceStep& step) {
  Unifier& unifier = run.unifier();
  unifier.clear();
  const Rule rule = run.tables().rules()[item.dotted.rule];
  const Frame frame = run.stepper().load(item.dotted);
  std::vector<Value> values{{rule.mother, frame}};
  if (!item.is_active()) {
    values[0] = unifier.instantiate(item.dotted.mother);
    run.stepper().join_if_possible(values[0], {run.stepper().without_pending(rule.mother), frame});
  }
  for (const PhraseId read : daughters_read(chart, item))
    values.push_back(daughter_value(run, rule, frame, values.size() - 1, read));
  const auto dot = static_cast<std::ptrdiff_t>(values.size());
  const bool is_open_ended = item.is_active() && run.append_ahead(item.dotted, frame, 0, values);

  std::vector<std::string> texts = run.texts_of(values);
  if (item.dotted.rule == run.tables().start_rule()) texts[0] = "start";
  step.category = item.is_active() || item.dotted.rule == run.tables().start_rule()
                      ? texts[0]
                      : run.text_of(item.dotted.mother);
  if (is_open_ended) texts.emplace_back("…");
  texts.insert(texts.begin() + dot, "•");
  texts.insert(texts.begin() + 1, "→");
  step.text = spaced(texts);
}

void write_preterminal(Run& run, const Item& item, TraceStep& step) {
  step.category = run.text_of(item.dotted.mother);
  step.text = step.category + " →";
  for (Position i = item.start; i < item.end; ++i)
    step.text += ' ' + run.text_of(run.unifier().store().word(run.token(i)));
  step.text += " •";
}

// An item that is not recorded stands for its only daughter.
StepNumber step_of(const ItemChart& chart, ItemId id) {
  if (id == ItemId::none) return 0;
  return chart[id].step != 0 ? chart[id].step : chart[chart[id].daughter].step;
}

std::string action_of(Operation operation, const std::vector<std::size_t>& from) {
  if (operation == Operation::look_up) return "look up";
  if (from.empty()) return to_string(operation);
  if (from.size() == 2) return fmt::format("{} {} with {}", to_string(operation), from[0], from[1]);
  return fmt::format("{} from {}", to_string(operation), from[0]);
}

}  // namespace

TraceStep describe(Run& run, const ItemChart& chart, const Item& item) {
  TraceStep step{.start = item.start,
                 .end = item.end,
                 .finished = !item.is_active(),
                 .operation = item.operation,
                 .from = {step_of(chart, item.cause), step_of(chart, item.daughter)}};
  std::erase(step.from, 0);
  step.action = action_of(item.operation, step.from);
  if (item.operation == Operation::scan) {
    step.text = run.token(item.start);
  } else if (item.operation == Operation::look_up) {
    write_preterminal(run, item, step);
  } else {
    write_rule(run, chart, item, step);
  }
  return step;
}

}  // namespace concord::detail::textbook
