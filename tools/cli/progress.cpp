#include "progress.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "console.hpp"

namespace concord::cli {

using namespace std::chrono_literals;

ProgressBar::ProgressBar()
    : is_enabled_(is_terminal(Stream::error)), next_update_(start_ + 300ms) {}

void ProgressBar::update(std::size_t done, std::optional<double> share) {
  constexpr std::size_t kCells = 24;
  if (!is_enabled_ || Clock::now() < next_update_) return;
  next_update_ = Clock::now() + 100ms;
  std::string line = "\r\x1b[K";
  if (share) {
    const double part = std::clamp(*share, 0.0, 1.0);
    for (std::size_t i = 0; i < kCells; ++i)
      line += static_cast<double>(i) < part * kCells ? "█" : "░";
    line += fmt::format(" {:3.0f}%  ", 100 * part);
  }
  const double seconds = std::chrono::duration<double>(Clock::now() - start_).count();
  write_error(fmt::format("{}{} sentences, {:.0f} a second", line, done,
                          static_cast<double>(done) / seconds));
  is_shown_ = true;
}

void ProgressBar::hide() {
  if (std::exchange(is_shown_, false)) write_error("\r\x1b[K");
}

}  // namespace concord::cli
