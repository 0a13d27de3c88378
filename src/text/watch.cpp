#include "text/watch.hpp"

#include <fmt/core.h>

namespace concord::detail {

void Watch::check() {
  steps_ = 0;
  if (options_.interrupted && options_.interrupted())
    throw LimitError(Limit::interrupted, "interrupted");
  if (options_.timeout && seconds() > options_.timeout->count()) {
    throw LimitError(Limit::time,
                     fmt::format("stopped at the time limit of {:g} s", options_.timeout->count()));
  }
  if (memory_ && memory_() > options_.max_memory) {
    throw LimitError(Limit::memory,
                     fmt::format("stopped at the memory limit of {:g} MB",
                                 static_cast<double>(options_.max_memory) / (1U << 20U)));
  }
}

double Watch::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

}  // namespace concord::detail
