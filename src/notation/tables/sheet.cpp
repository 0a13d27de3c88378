#include "notation/tables/sheet.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "text/unicode.hpp"

namespace concord::detail {
namespace {

constexpr std::string_view kSheetSeparators = "\t,;|";
constexpr std::size_t kLastHeaderLine = 100;  // Of those that are not blank.

std::optional<std::size_t> column_in(std::span<const SheetCell> row, std::string_view name) {
  const auto found = std::ranges::find_if(row, [&](const SheetCell& cell) {
    return cell.text.size() == name.size() && lower_case(cell.text) == name;
  });
  return found == row.end() ? std::nullopt : std::optional<std::size_t>(found - row.begin());
}

}  // namespace

bool Sheet::find_header(Names required) { return find_header_within(required, kLastHeaderLine); }

std::optional<Place> Sheet::late_header(Names required) {
  Sheet whole(source_, faults_);
  if (!whole.find_header_within(required, source_.text().size())) return std::nullopt;
  return whole.header_.front().place;
}

std::optional<std::size_t> Sheet::column(std::string_view name) const {
  return column_in(header_, name);
}

bool Sheet::find_header_within(Names required, std::size_t max_lines) {
  std::string_view text = source_.text();
  for (std::size_t lines = 0; lines < max_lines && !text.empty();) {
    const std::string_view line = take_until(text, '\n');
    if (!trim(line).empty()) ++lines;
    for (const char separator : kSheetSeparators) {
      separator_ = separator;
      rest_ = line;
      const auto is_there = [&](std::string_view name) {
        return column_in(row_, name).has_value();
      };
      if (!read_row() || !std::ranges::all_of(required, is_there)) continue;
      header_ = row_;
      rest_ = text;
      return true;
    }
  }
  rest_ = {};
  return false;
}

void Sheet::report_missing_header(Names required) {
  if (const std::optional<Place> late = late_header(required)) {
    return faults_.error(
        *late,
        fmt::format("this header is past the limit: it must be within the first {} lines",
                    kLastHeaderLine),
        "shorten what stands above it");
  }
  std::string names;
  for (const std::string_view name : required) {
    names += fmt::format("{}\"{}\"", names.empty() ? "" : " and ", name);
  }
  const std::string_view text = trim(source_.text());
  faults_.error(
      source_.place_of(text.data()),
      text.empty() ? "this table is empty"
                   : fmt::format("this table has no header with the columns {}", names),
      fmt::format("begin with a line that has {}, parted by tabs, commas or semicolons", names));
}

// Tab-separated text is often written without quoting. A quotation mark is then a word, or begins
// speech that ends within the cell.
bool Sheet::begins_quoted_cell(std::string_view cell) const {
  if (!cell.starts_with('"') || separator_ != '\t') return cell.starts_with('"');
  const bool closes_within = std::ranges::count(cell, '"') % 2 == 0 && !trim(cell).ends_with('"');
  return cell.size() > 1 && !closes_within;
}

// Reads the cell in quotes that `rest_` begins with. Reads nothing if the quotes do not close it.
std::optional<std::string_view> Sheet::read_quoted() {
  std::size_t close = rest_.find('"', 1);
  while (close != std::string_view::npos && rest_.substr(close).starts_with("\"\"")) {
    close = rest_.find('"', close + 2);
  }
  if (close == std::string_view::npos) return std::nullopt;
  const std::size_t end = std::min(rest_.find_first_not_of(' ', close + 1), rest_.size());
  if (end < rest_.size() && rest_[end] != separator_ && rest_[end] != '\n') return std::nullopt;
  const std::string_view inside = rest_.substr(1, close - 1);
  rest_.remove_prefix(end);
  if (inside.find('"') == std::string_view::npos) return inside;
  std::string& text = unquoted_.emplace_back();
  for (std::size_t i = 0; i < inside.size(); i += inside[i] == '"' ? 2 : 1) text += inside[i];
  return text;
}

// False if a quotation mark is left open, in which case the last cell is the one at fault.
bool Sheet::read_row() {
  row_.clear();
  for (bool more = true; more;) {
    while (rest_.starts_with(' ')) rest_.remove_prefix(1);
    const Place place = source_.place_of(rest_.data());
    std::size_t size = 0;
    while (size < rest_.size() && rest_[size] != separator_ && rest_[size] != '\n') ++size;
    std::optional<std::string_view> text = rest_.substr(0, size);
    if (begins_quoted_cell(*text)) {
      text = read_quoted();
    } else {
      rest_.remove_prefix(size);
    }
    row_.push_back({trim(text.value_or("")), place});
    if (!text) {
      take_until(rest_, '\n');
      return false;
    }
    more = rest_.starts_with(separator_);
    if (!rest_.empty()) rest_.remove_prefix(1);
  }
  return true;
}

std::optional<std::span<const SheetCell>> Sheet::next() {
  const auto is_filled = [](const SheetCell& cell) { return !cell.text.empty(); };
  while (!rest_.empty()) {
    if (rest_.starts_with("# ")) {
      take_until(rest_, '\n');
      continue;
    }
    if (!read_row()) {
      faults_.error(row_.back().place, "this quotation mark does not close at the end of a cell",
                    "put the whole cell in quotation marks, and write each one inside it twice");
      continue;
    }
    if (std::ranges::none_of(row_, is_filled)) continue;
    if (row_.size() < header_.size()) row_.resize(header_.size(), {{}, row_.back().place});
    const std::span<const SheetCell> cells = std::span(row_).first(header_.size());
    const auto beyond = std::span(row_).subspan(header_.size());
    if (const auto extra = std::ranges::find_if(beyond, is_filled); extra != beyond.end()) {
      faults_.error(extra->place,
                    fmt::format("this row has more cells than the header's {}", header_.size()),
                    "a cell that holds the separator needs quotation marks");
    } else if (!std::ranges::equal(cells, header_, {}, &SheetCell::text, &SheetCell::text)) {
      return cells;
    }
  }
  return std::nullopt;
}

std::string sheet_cell(std::string_view text, char separator) {
  if (text.find_first_of(std::string{separator, '"', '\n'}) == std::string_view::npos &&
      !text.starts_with("# ")) {
    return std::string(text);
  }
  std::string quoted = "\"";
  for (const char letter : text) quoted.append(letter == '"' ? 2 : 1, letter);
  return quoted + '"';
}

}  // namespace concord::detail
