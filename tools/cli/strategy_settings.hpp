// `--strategy` and its switches, for the commands that can parse by a textbook's algorithm.
#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "concord/strategy.hpp"
#include "options.hpp"

namespace concord::cli {

class StrategySettings {
 public:
  /// `usual` is the strategy that is used if none is named.
  void declare(Options& options, Strategy usual = Strategy::automatic);

  /// Throws Error for a switch that the chosen strategy does not have.
  StrategyOptions chosen() const;

  /// The switches alone, for use with every strategy.
  StrategyOptions switches() const;

  bool is_named() const { return !name_.empty(); }
  bool has_max_steps() const { return max_steps_.has_value(); }

 private:
  Strategy usual_ = Strategy::automatic;
  std::string name_;
  bool no_subsumption_ = false;
  bool no_restriction_ = false;
  bool preterminals_ = false;
  bool breadth_first_ = false;
  std::optional<std::size_t> max_steps_;
};

}  // namespace concord::cli
