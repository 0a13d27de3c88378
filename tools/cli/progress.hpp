// A progress bar on standard error. It shows only on a terminal, and only once the wait is felt.
#pragma once

#include <chrono>
#include <cstddef>
#include <optional>

namespace concord::cli {

class ProgressBar {
 public:
  ProgressBar();
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar() { hide(); }

  /// `share` runs from 0 to 1. Without it, only the number done is shown.
  void update(std::size_t done, std::optional<double> share);

  /// Clears the line, so that something else can be written.
  void hide();

 private:
  using Clock = std::chrono::steady_clock;

  bool is_enabled_;
  bool is_shown_ = false;
  Clock::time_point start_ = Clock::now();
  Clock::time_point next_update_;
};

}  // namespace concord::cli
