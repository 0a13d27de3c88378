// Kilbury's fair comparison: one grammar, one unifier and one forest under every strategy.
#include <ctime>

#include "textbook/driver.hpp"

namespace concord {
namespace {

// Unlike the clock on the wall, this does not run while other programs do.
double thread_seconds() {
  timespec now{};
  ::clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return static_cast<double>(now.tv_sec) + static_cast<double>(now.tv_nsec) / 1e9;
}

void add_sentence(detail::textbook::Driver& driver, const std::string& sentence,
                  StrategyWork& work) {
  try {
    const double start = thread_seconds();
    const auto [forest, items, useless_items] = driver.measure(sentence);
    work.seconds += thread_seconds() - start;
    ++work.finished;
    if (!forest.empty()) ++work.parsed;
    work.items += items;
    work.useless_items += useless_items;
    work.unifications += forest.statistics().unifications;
  } catch (const LimitError& error) {
    if (error.limit() == Limit::interrupted) throw;
    if (work.limit) return;
    work.error = error.diagnostics().front();
    work.limit = error.limit();
  }
}

}  // namespace

Comparison compare_strategies(const Grammar& grammar, std::span<const std::string> sentences,
                              const StrategyOptions& switches, const ParseOptions& options) {
  Comparison comparison{sentences.size()};
  for (const Strategy strategy : kStrategies) {
    StrategyWork& work = comparison.strategies.emplace_back(StrategyWork{strategy});
    StrategyOptions own = switches;
    own.strategy = strategy;
    try {
      detail::textbook::Driver driver(grammar, own, options);
      for (const std::string& sentence : sentences) add_sentence(driver, sentence, work);
    } catch (const LimitError&) {
      throw;
    } catch (const Error& error) {
      // The fast engine refuses no grammar, so its error is one in the input.
      if (strategy == Strategy::automatic) throw;
      work.error = error.diagnostics().front();
      work.limit.reset();
    }
  }
  return comparison;
}

}  // namespace concord
