// Traces and comparisons in columns of plain text.
#include <algorithm>

#include "render/trace_table.hpp"
#include "text/unicode.hpp"

namespace concord {
namespace detail {
namespace {

void append_row(std::string& text, const TraceTable& table, const TraceTable::Row& row,
                const std::vector<std::size_t>& widths) {
  std::vector<std::vector<std::string_view>> cells;
  std::size_t height = 0;
  for (const std::string& cell : row)
    height = std::max(height, cells.emplace_back(lines_of_cell(cell)).size());
  for (std::size_t line = 0; line < height; ++line) {
    for (std::size_t i = 0; i < cells.size(); ++i) {
      const std::string_view piece = line < cells[i].size() ? cells[i][line] : "";
      const std::size_t gap = widths[i] - std::min(widths[i], display_width(piece));
      const std::size_t before = table.columns[i] == TraceTable::Align::right ? gap : 0;
      text.append(before, ' ').append(piece).append(gap - before + 2, ' ');
    }
    text.erase(text.find_last_not_of(' ') + 1);
    text += '\n';
  }
}

std::string in_columns(const TraceTable& table) {
  // One huge category should not push every other row out with it.
  constexpr std::size_t kWidestColumn = 100;
  std::vector<std::size_t> widths = column_widths(table);
  for (std::size_t& width : widths) width = std::min(width, kWidestColumn);
  std::string text = table.title + '\n';
  for (const TraceTable::Row& row : table.rows) append_row(text, table, row, widths);
  for (const std::string& note : table.notes) text += note + '\n';
  return text;
}

}  // namespace
}  // namespace detail

std::string to_text(const Trace& trace) { return detail::in_columns(detail::table_of(trace)); }

std::string to_text(const Comparison& comparison) {
  return detail::in_columns(detail::table_of(comparison));
}

}  // namespace concord
