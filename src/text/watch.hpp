// Holds a piece of work to its limits of time and memory.
#pragma once

#include <chrono>
#include <cstddef>
#include <functional>

#include "concord/parser.hpp"

namespace concord::detail {

class Watch {
 public:
  /// The time runs from now. `memory()` gives the bytes in use. The options must outlive it.
  Watch(const ParseOptions& options, std::function<std::size_t()> memory)
      : options_(options), memory_(std::move(memory)) {}

  /// Call this for each small step. Now and then it checks, and throws LimitError.
  void tick(std::size_t steps = 1) {
    constexpr std::size_t kStepsBetweenChecks = 4096;
    if ((steps_ += steps) >= kStepsBetweenChecks) check();
  }

  void check();

  double seconds() const;

 private:
  const ParseOptions& options_;
  std::function<std::size_t()> memory_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::size_t steps_ = 0;
};

}  // namespace concord::detail
