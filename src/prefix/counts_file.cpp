#include "prefix/counts_file.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <filesystem>

#include "grammar/weights.hpp"
#include "text/bundled.hpp"
#include "text/decode.hpp"
#include "text/file.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

constexpr auto kCountsHeadings = std::to_array<std::string_view>(
    {"[words]", "[writing]", "[after]", "[entries]", "[phrases]", "[digests]"});

bool is_there(const std::string& path) {
  std::error_code error;
  if (!path.starts_with(kBundledRoot)) return std::filesystem::is_regular_file(path, error);
  return std::ranges::any_of(bundled_files(), [&](const auto& file) {
    return file.first == std::string_view(path).substr(kBundledRoot.size());
  });
}

// Calls `visit(line)` for each line that is neither blank nor a comment.
template <typename Visit>
void for_each_data_line(std::string_view text, Visit visit) {
  while (!text.empty()) {
    const std::string_view line = trim(take_until(text, '\n'));
    if (!line.empty() && line.front() != '#') visit(line);
  }
}

}  // namespace

std::uint32_t sentence_digest(std::span<const std::string> tokens) {
  std::uint64_t hash = 0;
  for (const std::string& token : tokens) hash = hash_after(hash, hash_text(token));
  return static_cast<std::uint32_t>(hash >> 32U) | 1U;
}

std::optional<CountsFile> CountsFile::of(const GrammarModel& model) {
  for (const Source& source : model.sources.all()) {
    std::filesystem::path path = source.name();
    if (!path.has_extension() || !is_there(path.replace_extension(".counts"))) continue;
    std::string bytes = read_bytes(path);
    // Decoding would take longer than all the rest, and a bundled file needs none.
    if (!source.name().starts_with(kBundledRoot)) bytes = decode(std::move(bytes), path.string());
    return CountsFile(path.string(), std::move(bytes));
  }
  return std::nullopt;
}

CountsFile::CountsFile(std::string name, std::string text)
    : name_(std::move(name)), text_(std::move(text)) {
  bool has_heading = false;
  for_each_data_line(text_, [&](std::string_view line) {
    if (has_heading && line.front() != '[') return;
    has_heading = std::ranges::count(kCountsHeadings, line) > 0;
    if (!has_heading) refuse(line, "expected a heading of counts, such as [words]");
  });
  if (!has_heading) refuse(text_, "this file has no counts");
}

void CountsFile::for_each_row(std::string_view heading,
                              const std::function<void(double, Cells)>& visit) const {
  std::vector<std::string_view> cells;
  bool is_under_it = false;
  for_each_data_line(text_, [&](std::string_view line) {
    if (line.front() == '[') is_under_it = line == heading;
    if (line.front() == '[' || !is_under_it) return;
    for (cells.clear(); !line.empty();) {
      if (cells.emplace_back(take_until(line, '\t')).empty())
        refuse(cells.back(), "expected a value between two tabs");
    }
    const double count = count_in(cells.front());
    if (cells.size() == 1) refuse(cells.front(), "expected a tab and a value after this count");
    visit(count, Cells(cells).subspan(1));
  });
}

double CountsFile::count_in(std::string_view cell) const {
  std::uint32_t count = 0;
  const auto [end, error] = std::from_chars(cell.begin(), cell.end(), count);
  if (error != std::errc{} || end != cell.end() || count == 0)
    refuse(cell, "expected a count above 0, and then a tab");
  return count;
}

void CountsFile::refuse(std::string_view part, std::string message) const {
  const Source source(name_, text_, Place{1});
  const Place place = source.place(static_cast<std::size_t>(part.data() - text_.data()));
  throw Error(Diagnostic{.message = std::move(message),
                         .location = source.locate(place),
                         .suggestion = "concord count writes files of counts"});
}

}  // namespace concord::detail
