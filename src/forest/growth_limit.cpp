#include "forest/growth_limit.hpp"

#include <fmt/core.h>

namespace concord::detail {

void check_growth_limit(std::uint32_t growth) {
  if (growth <= kMaxGrowth) return;
  throw LimitError(
      Limit::growth,
      fmt::format("stopped at the growth limit of {} rules in a row over the same words",
                  kMaxGrowth));
}

LimitError at_growing_rule(const LimitError& error, const GrammarModel& model, RuleId rule) {
  return {error.limit(),
          model.sources.diagnostic(model.rules[rule].place,
                                   error.diagnostics().front().message +
                                       ", while this rule kept building new categories")};
}

}  // namespace concord::detail
