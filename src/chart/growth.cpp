// Stops a grammar that builds new categories over the same words for ever, and finds the rule to
// blame.
#include <algorithm>

#include <fmt/core.h>

#include "chart/chart.hpp"

namespace concord::detail {
namespace {

// Whether the mother can, by its name, begin one of the rule's own daughters.
bool can_feed_itself(const GrammarModel& model, const Rule& rule) {
  BitSet<Name> reached;
  std::vector<Name> agenda{model.index.name_of(model.store, rule.mother)};
  for (reached.insert(agenda.back()); !agenda.empty();) {
    const Name name = agenda.back();
    agenda.pop_back();
    for (const Name mother : model.index.mothers_begun_by(name)) {
      if (reached.insert(mother)) agenda.push_back(mother);
    }
  }
  return std::ranges::any_of(rule.daughters, [&](TermId daughter) {
    return reached.contains(model.index.name_of(model.store, daughter));
  });
}

}  // namespace

void Chart::check_growth(RuleId rule, std::uint32_t growth) {
  suspects_.insert(rule);
  check_growth_limit(growth);
  if (empty_phrases_made_ > kMaxEmptyPhrases) {
    throw LimitError(Limit::growth,
                     fmt::format("stopped at the growth limit of {} empty phrases in one place",
                                 kMaxEmptyPhrases));
  }
}

std::optional<RuleId> Chart::growing_rule() const {
  for (const RuleId rule : suspects_) {
    if (can_feed_itself(model_, model_.rules[rule])) return rule;
  }
  return suspects_.empty() ? std::nullopt : std::optional(*suspects_.begin());
}

}  // namespace concord::detail
