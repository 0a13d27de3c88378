// Traces and comparisons as tables, which text and LaTeX then lay out in their own ways.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "concord/trace.hpp"

namespace concord::detail {

struct TraceTable {
  enum class Align { left, right };
  using Row = std::vector<std::string>;  // A cell may have several lines.

  std::string title;
  std::vector<Align> columns;
  std::vector<Row> rows;  // The first is the heading.
  std::vector<std::string> notes;
};

TraceTable table_of(const Trace& trace);
TraceTable table_of(const Comparison& comparison);

std::vector<std::string_view> lines_of_cell(std::string_view cell);

/// In characters.
std::vector<std::size_t> column_widths(const TraceTable& table);

}  // namespace concord::detail
