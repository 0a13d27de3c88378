#include "statistics.hpp"

#include <sys/resource.h>

#include <fmt/core.h>

namespace concord::cli {

std::string describe(const RunStatistics& statistics) {
  const Statistics& work = statistics.parsing;
  rusage usage{};
  ::getrusage(RUSAGE_SELF, &usage);
  std::string text;
  const auto row = [&](std::string_view name, const auto& value) {
    text += fmt::format("{:<23}{:>12}\n", name, value);
  };
  const auto megabytes = [](auto bytes) {
    return fmt::format("{:.1f} MB", static_cast<double>(bytes) / (1U << 20U));
  };
  const auto milliseconds = [](double seconds) { return fmt::format("{:.1f} ms", 1000 * seconds); };
  row("sentences", statistics.sentences);
  row("items", work.items);
  row("constituents", work.constituents);
  row("predictions made", work.predictions);
  row("predictions subsumed", work.predictions_subsumed);
  row("unifications tried", work.unifications);
  row("unifications filtered", work.unifications_filtered);
  row("unifications failed", work.unifications_failed);
  row("cache hits", work.cache_hits);
  row("cache misses", work.cache_misses);
  row("load time", milliseconds(statistics.load_seconds));
  row("parse time", milliseconds(work.seconds));
  row("chart and cache memory", megabytes(work.memory));
  row("peak memory", megabytes(usage.ru_maxrss * 1024));
  return text;
}

}  // namespace concord::cli
