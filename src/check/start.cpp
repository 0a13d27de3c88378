// A start category that admits no sentence, or fewer than were meant.
#include <algorithm>

#include <fmt/core.h>

#include "check/inspection.hpp"
#include "explain/start_category.hpp"
#include "terms/print.hpp"

namespace concord::detail {

bool check_start(Inspection& inspection) {
  const GrammarModel& model = inspection.model;
  const Name name = inspection.name_of(model.start);
  const std::vector<Producer>& producers = inspection.producers(name);
  const auto fits = [&](const Producer& each) {
    return unifiable(inspection.unifier, model.start, each.category);
  };
  const bool is_named = name != Name::open && inspection.producers(Name::open).empty();
  if (is_named && std::ranges::none_of(producers, fits)) {
    inspection.report(Finding::Kind::start, place_of_start(model),
                      fmt::format("no rule or entry gives the start category {}",
                                  print(model.store, model.start, model.notation)),
                      producers.empty() ? inspection.advice_on(model.start) : "");
    return false;
  }
  std::optional<Diagnostic> warning = warn_of_pending_start(model);
  if (!warning) warning = warn_of_narrow_start(model, inspection.unifier);
  if (warning)
    inspection.report(Finding::Kind::start, place_of_start(model), warning->message,
                      warning->suggestion);
  return true;
}

}  // namespace concord::detail
