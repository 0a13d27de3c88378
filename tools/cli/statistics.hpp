// The report of `--stats`.
#pragma once

#include <string>

#include "concord/forest.hpp"

namespace concord::cli {

struct RunStatistics {
  std::size_t sentences = 0;
  double load_seconds = 0;
  Statistics parsing;
};

/// Lines for standard error.
std::string describe(const RunStatistics& statistics);

}  // namespace concord::cli
