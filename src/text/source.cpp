#include "text/source.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <tuple>
#include <utility>

#include <fmt/core.h>

#include "text/decode.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

// A file of the wrong kind has a fault on every line, and nobody reads that far.
constexpr std::size_t kMaxErrors = 1000;
constexpr std::size_t kMaxWarnings = 1000;

// Every diagnostic has a copy of its line, and a whole file may be on one.
constexpr std::size_t kLongestSourceLine = 4096;

// By file, in the order in which the files first had a fault, and then by place.
void sort_by_place(std::vector<Diagnostic>& diagnostics) {
  std::map<std::string, std::size_t> ranks;
  for (const Diagnostic& each : diagnostics) ranks.emplace(each.location.file, ranks.size());
  std::stable_sort(diagnostics.begin(), diagnostics.end(), [&](const auto& a, const auto& b) {
    return std::tie(ranks[a.location.file], a.location.line, a.location.column) <
           std::tie(ranks[b.location.file], b.location.line, b.location.column);
  });
}

}  // namespace

Source::Source(std::string name, std::string text, Place start)
    : name_(std::move(name)), text_(std::move(text)), start_(start) {}

const Source::Index& Source::index() const {
  std::call_once(indexed_, [this] {
    index_.line_starts.push_back(0);
    for (auto at = text_.find('\n'); at != std::string::npos; at = text_.find('\n', at + 1)) {
      index_.line_starts.push_back(static_cast<std::uint32_t>(at + 1));
    }
    for (std::size_t at = 0, count = 0; at <= text_.size(); at += Index::kBlock) {
      index_.characters.push_back(static_cast<std::uint32_t>(count));
      count += count_characters(text().substr(at, Index::kBlock));
    }
  });
  return index_;
}

std::size_t Source::characters_before(std::size_t offset) const {
  const std::size_t within = offset % Index::kBlock;
  return index().characters[offset / Index::kBlock] +
         count_characters(text().substr(offset - within, within));
}

Location Source::locate(Place place) const {
  const auto offset = static_cast<std::uint32_t>(place) - static_cast<std::uint32_t>(start_);
  const std::vector<std::uint32_t>& starts = index().line_starts;
  const auto after = std::ranges::upper_bound(starts, offset);
  return {name_, static_cast<std::size_t>(after - starts.begin()),
          characters_before(offset) - characters_before(after[-1]) + 1};
}

std::string_view Source::line(std::size_t number) const {
  const std::vector<std::uint32_t>& starts = index().line_starts;
  const std::size_t end = number < starts.size() ? starts[number] - 1 : text_.size();
  return text().substr(starts[number - 1], end - starts[number - 1]);
}

const Source& Sources::add(std::string name, std::string bytes, const Encoding& encoding) {
  std::string text = decode(std::move(bytes), name, encoding);
  const Place start{static_cast<std::uint32_t>(end_)};
  end_ += text.size() + 1;
  if (end_ > std::numeric_limits<std::uint32_t>::max()) {
    throw LimitError(Limit::size, "the files together are over the limit of 4 GB");
  }
  return sources_.emplace_back(std::move(name), std::move(text), start);
}

const Source& Sources::source_of(Place place) const {
  const auto start = [](const Source& source) { return source.place(0); };
  return *std::prev(std::ranges::upper_bound(sources_, place, {}, start));
}

Location Sources::locate(Place place) const {
  return place == Place::nowhere ? Location{} : source_of(place).locate(place);
}

Diagnostic Sources::diagnostic(Place place, std::string message, std::string suggestion,
                               Severity severity) const {
  Diagnostic result{std::move(message), locate(place), {}, std::move(suggestion), severity};
  if (place == Place::nowhere) return result;
  const std::string_view line = source_of(place).line(result.location.line);
  if (line.size() <= kLongestSourceLine) result.source_line = line;
  return result;
}

bool Faults::is_full() const { return errors_.size() == kMaxErrors; }

void Faults::error(Place place, std::string message, std::string suggestion) {
  if (is_full()) return;
  record(sources_.diagnostic(place, std::move(message), std::move(suggestion)));
}

void Faults::warning(Place place, std::string message, std::string suggestion) {
  if (warnings_.size() == kMaxWarnings) return;
  warnings_.push_back(
      sources_.diagnostic(place, std::move(message), std::move(suggestion), Severity::warning));
}

void Faults::add(const Error& error, Place place) {
  for (const Diagnostic& each : error.diagnostics()) {
    const bool located = !each.location.file.empty();
    record(located ? each : sources_.diagnostic(place, each.message, each.suggestion));
  }
}

void Faults::record(Diagnostic error) {
  const bool is_repeat = !errors_.empty() && errors_.back().location == error.location &&
                         errors_.back().message == error.message;
  if (!is_repeat && !is_full()) errors_.push_back(std::move(error));
}

std::vector<Diagnostic> Faults::finish() {
  sort_by_place(errors_);
  if (is_full()) {
    errors_.push_back({fmt::format("no more are shown after the limit of {} errors", kMaxErrors)});
  }
  if (!errors_.empty()) throw Error(std::exchange(errors_, {}));
  sort_by_place(warnings_);
  if (warnings_.size() == kMaxWarnings) {
    warnings_.push_back(
        {.message = fmt::format("no more are shown after the limit of {} warnings", kMaxWarnings),
         .severity = Severity::warning});
  }
  return std::move(warnings_);
}

}  // namespace concord::detail
