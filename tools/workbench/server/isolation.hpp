// Work in a process of its own. The parser's limits are gentler and name the rule that grew, but
// only a process can be stopped wherever it is, as in loading a grammar, and gives all its memory
// back.
#pragma once

#include <chrono>
#include <cstddef>
#include <functional>
#include <string>

namespace concord::workbench {

struct Allowance {
  std::chrono::duration<double> time;
  std::size_t memory = 0;

  /// Asked in the calling process, while it waits, whether to give up.
  std::function<bool()> interrupted;
};

/// What `work` returns in a forked process, where it must take no lock that another thread may
/// hold. Throws LimitError if it passes its allowance, and Error if it ends in any other way.
std::string run_isolated(const std::function<std::string()>& work, const Allowance& allowance);

}  // namespace concord::workbench
