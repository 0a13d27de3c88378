// Finds the rules and entries that no parse used. A packed forest holds only what some parse uses,
// so reading its edges once covers every tree.
#include <map>
#include <mutex>

#include "concord/suite.hpp"
#include "forest/forest_data.hpp"
#include "terms/print.hpp"

namespace concord {

struct RuleUsage::State {
  std::shared_ptr<const detail::GrammarModel> model;
  std::vector<bool> used_rules;
  boost::unordered_flat_set<detail::Place> used_clauses;
  std::mutex mutex;
};

RuleUsage::RuleUsage(const Grammar& grammar) : state_(std::make_unique<State>()) {
  state_->model = detail::GrammarAccess::model(grammar);
  state_->used_rules.resize(state_->model->rules.size());
}

RuleUsage::RuleUsage(RuleUsage&&) noexcept = default;
RuleUsage& RuleUsage::operator=(RuleUsage&&) noexcept = default;
RuleUsage::~RuleUsage() = default;

void RuleUsage::add(const Forest& forest) {
  const detail::ForestData& data = detail::ForestAccess::data(forest);
  if (data.workspace->model != state_->model) throw Error("the forest is of another grammar");
  const std::scoped_lock lock(state_->mutex);
  for (std::uint32_t i = 0; i < data.packed.size(); ++i) {
    const detail::NodeId node{i};
    if (data.packed[node].role != detail::NodeRole::phrase) continue;
    for (const detail::ForestEdge edge : data.packed.edges(node)) {
      const detail::Reason& reason = data.packed.reason(edge);
      if (reason.rule == detail::Reason::kEntry) {
        state_->used_clauses.insert(reason.place);
      } else {
        state_->used_rules[static_cast<std::size_t>(reason.rule)] = true;
      }
    }
  }
}

std::vector<UnusedRule> RuleUsage::unused() const {
  const detail::GrammarModel& model = *state_->model;
  const std::scoped_lock lock(state_->mutex);
  std::multimap<detail::Place, UnusedRule> by_place;
  const auto add_unused = [&](detail::Place place, std::string text, bool is_entry) {
    by_place.emplace(place, UnusedRule{std::move(text), model.sources.locate(place), is_entry});
  };
  model.rules.for_each([&](detail::RuleId id, const detail::Rule& rule) {
    if (state_->used_rules[static_cast<std::size_t>(id)]) return;
    add_unused(rule.place, model.describe(id), rule.is_lexical());
  });
  for (const detail::Clause& clause : model.word_clauses) {
    if (state_->used_clauses.contains(clause.place)) continue;
    add_unused(clause.place, print(model.store, clause.head, model.notation) + " :- ...", true);
  }
  std::vector<UnusedRule> rules;
  rules.reserve(by_place.size());
  for (auto& [place, rule] : by_place) rules.push_back(std::move(rule));
  return rules;
}

}  // namespace concord
