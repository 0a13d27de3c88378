// The public face of the strategies: their names, and their parser.
#include "concord/strategy.hpp"

#include <fmt/core.h>

#include "textbook/driver.hpp"

namespace concord {

std::string to_string(Strategy strategy) {
  constexpr std::array kNames{"auto", "earley",   "kilbury",     "left-corner",
                              "cyk",  "top-down", "shift-reduce"};
  return kNames.at(static_cast<std::size_t>(strategy));
}

Strategy read_strategy(std::string_view name) {
  std::string names;
  for (const Strategy strategy : kStrategies) {
    if (to_string(strategy) == name) return strategy;
    names += (names.empty() ? "" : ", ") + to_string(strategy);
  }
  throw Error(Diagnostic{.message = fmt::format("there is no strategy \"{}\"", name),
                         .suggestion = "the strategies are " + names});
}

std::string to_string(Operation operation) {
  constexpr std::array kNames{"start",  "predict", "scan",  "look-up", "complete", "reduce",
                              "expand", "consume", "shift", "fail",    "succeed"};
  return kNames.at(static_cast<std::size_t>(operation));
}

StrategyParser::StrategyParser(Grammar grammar, const StrategyOptions& strategy,
                               ParseOptions options)
    : driver_(std::make_unique<detail::textbook::Driver>(std::move(grammar), strategy,
                                                         std::move(options))) {}

StrategyParser::StrategyParser(StrategyParser&&) noexcept = default;
StrategyParser& StrategyParser::operator=(StrategyParser&&) noexcept = default;
StrategyParser::~StrategyParser() = default;

Forest StrategyParser::parse(std::string_view sentence) { return driver_->parse(sentence); }

Trace StrategyParser::trace(std::string_view sentence) { return driver_->trace(sentence); }

}  // namespace concord
