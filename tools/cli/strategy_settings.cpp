#include "strategy_settings.hpp"

#include <vector>

#include <fmt/core.h>

namespace concord::cli {

void StrategySettings::declare(Options& options, Strategy usual) {
  usual_ = usual;
  std::vector<std::string> names;
  names.reserve(kStrategies.size());
  for (const Strategy strategy : kStrategies) names.push_back(to_string(strategy));
  options.choice("-s,--strategy", names, name_,
                 fmt::format("The algorithm (default {})", to_string(usual)));
  options.flag("--no-subsumption", no_subsumption_,
               "earley: predict a goal even if an earlier one subsumes it");
  options.flag("--no-restriction", no_restriction_,
               "earley: predict goals with all their features");
  options.flag("--preterminals", preterminals_,
               "earley: scan a word's categories, and do not predict lexical entries");
  options.flag("--breadth-first", breadth_first_, "top-down: try all alternatives in step");
  options.number("--max-steps", max_steps_,
                 "The items or moves allowed for a sentence, with any strategy but auto");
}

StrategyOptions StrategySettings::switches() const {
  StrategyOptions options{.subsumption = !no_subsumption_,
                          .restriction = !no_restriction_,
                          .preterminals = preterminals_,
                          .breadth_first = breadth_first_};
  options.max_steps = max_steps_.value_or(options.max_steps);
  return options;
}

StrategyOptions StrategySettings::chosen() const {
  StrategyOptions options = switches();
  options.strategy = is_named() ? read_strategy(name_) : usual_;
  const auto check = [&](bool is_given, const char* flag, Strategy owner) {
    if (is_given && options.strategy != owner)
      throw Error(fmt::format("{} needs --strategy {}", flag, to_string(owner)));
  };
  check(no_subsumption_, "--no-subsumption", Strategy::earley);
  check(no_restriction_, "--no-restriction", Strategy::earley);
  check(preterminals_, "--preterminals", Strategy::earley);
  check(breadth_first_, "--breadth-first", Strategy::top_down);
  if (max_steps_ && options.strategy == Strategy::automatic)
    throw Error("--max-steps needs a --strategy other than auto");
  return options;
}

}  // namespace concord::cli
