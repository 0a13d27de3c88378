#include "render/trace_table.hpp"

#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "text/unicode.hpp"

namespace concord::detail {
namespace {

using enum TraceTable::Align;

bool is_walk_through(const Trace& trace) {
  return trace.strategy == Strategy::top_down || trace.strategy == Strategy::shift_reduce;
}

// Without a parse every step is useless, and stars would say nothing.
bool has_stars(const Trace& trace) { return trace.forest && !trace.forest->empty(); }

std::string starred_number(const Trace& trace, const TraceStep& step) {
  return std::to_string(step.number) + (has_stars(trace) && !step.useful ? "*" : " ");
}

std::string tokens_from(const Trace& trace, std::size_t start) {
  constexpr std::size_t kMaxTokens = 40;
  std::string text;
  for (std::size_t i = start; i < trace.tokens.size(); ++i) {
    if (i == start + kMaxTokens) return text + " …";
    text += (i == start ? "" : " ") + trace.tokens[i];
  }
  return text;
}

TraceTable item_table(const Trace& trace) {
  TraceTable table{.columns = {right, left, left, left},
                   .rows = {{"# ", "operation", "span", "item"}}};
  for (const TraceStep& step : trace.steps) {
    table.rows.push_back({starred_number(trace, step), step.action,
                          fmt::format("{}-{}", step.start, step.end), step.text});
  }
  return table;
}

TraceTable walk_through_table(const Trace& trace) {
  const char* const state = trace.strategy == Strategy::top_down ? "goal" : "stack";
  TraceTable table{.columns = {right, right, left, left, left},
                   .rows = {{"# ", "from", state, "input", "action"}}};
  for (const TraceStep& step : trace.steps) {
    const bool goes_back = !step.from.empty() && step.from.front() + 1 != step.number;
    table.rows.push_back({starred_number(trace, step),
                          goes_back ? std::to_string(step.from.front()) : "", step.text,
                          tokens_from(trace, step.end), step.action});
  }
  return table;
}

// A row for each start and a column for each end. Empty phrases add a first column and a last row.
TraceTable cyk_table(const Trace& trace) {
  const std::size_t length = trace.tokens.size();
  const bool has_empty = std::ranges::any_of(
      trace.steps, [](const TraceStep& step) { return step.start == step.end; });
  const std::size_t first_end = has_empty ? 0 : 1;
  TraceTable table{.columns = {right}, .rows = {{""}}};
  for (std::size_t end = first_end; end <= length; ++end) {
    table.columns.push_back(left);
    table.rows[0].push_back(end == 0 ? "0" : fmt::format("{} {}", end, trace.tokens[end - 1]));
  }
  for (std::size_t start = 0; start + first_end <= length; ++start) {
    TraceTable::Row& row = table.rows.emplace_back(table.columns.size());
    row[0] = std::to_string(start);
    std::fill(row.begin() + static_cast<std::ptrdiff_t>(start + 1), row.end(), "-");
  }
  std::set<std::pair<const std::string*, std::string>> shown;
  for (const TraceStep& step : trace.steps) {
    if (step.operation == Operation::scan) continue;
    const std::string symbol = step.finished ? step.category : '[' + step.text + ']';
    std::string& cell = table.rows[step.start + 1][step.end + 1 - first_end];
    if (!shown.emplace(&cell, symbol).second) continue;
    if (cell == "-") cell.clear();
    cell += (cell.empty() ? "" : "\n") + symbol;
  }
  return table;
}

std::string number_of(const std::string& number, std::string_view noun) {
  return fmt::format("{} {}{}", number, noun, number == "1" ? "" : "s");
}

std::string trace_summary(const Trace& trace, bool shows_stars) {
  const std::string steps =
      number_of(std::to_string(trace.steps.size()), is_walk_through(trace) ? "move" : "item");
  if (!trace.forest) return "stopped after " + steps;
  if (trace.forest->empty()) return "no parse, " + steps;
  const Count count = trace.forest->count();
  const auto useless = std::ranges::count(trace.steps, false, &TraceStep::useful);
  return fmt::format(
      "{}, {}, {} useless{}",
      count.is_infinite() ? "infinitely many parses" : number_of(to_string(count), "parse"), steps,
      useless, shows_stars && useless > 0 ? " (*)" : "");
}

std::string note_on(Strategy strategy, const Diagnostic& error, bool is_limit) {
  const std::string place = error.location.line == 0 ? "" : to_string(error.location) + ": ";
  // A refusal names its strategy itself.
  return place + (is_limit ? to_string(strategy) + ' ' : "") + error.message;
}

}  // namespace

TraceTable table_of(const Trace& trace) {
  constexpr std::size_t kWidestTriangle = 100;
  const bool is_triangle =
      trace.strategy == Strategy::cyk && trace.tokens.size() <= kWidestTriangle;
  TraceTable table = is_triangle              ? cyk_table(trace)
                     : is_walk_through(trace) ? walk_through_table(trace)
                                              : item_table(trace);
  table.title = to_string(trace.strategy) + ": " + tokens_from(trace, 0);
  table.notes.push_back(trace_summary(trace, !is_triangle));
  return table;
}

TraceTable table_of(const Comparison& comparison) {
  TraceTable table{
      .title = number_of(std::to_string(comparison.sentences), "sentence"),
      .columns = {left, right, right, right, right, right, right},
      .rows = {{"strategy", "finished", "parsed", "items", "useless", "unifications", "CPU ms"}}};
  for (const StrategyWork& work : comparison.strategies) {
    TraceTable::Row& row = table.rows.emplace_back();
    row = {to_string(work.strategy),
           std::to_string(work.finished),
           std::to_string(work.parsed),
           std::to_string(work.items),
           std::to_string(work.useless_items),
           std::to_string(work.unifications),
           fmt::format("{:.2f}", work.seconds * 1000)};
    if (work.finished == 0) std::fill(row.begin() + 2, row.end(), "-");
    if (work.error)
      table.notes.push_back(note_on(work.strategy, *work.error, work.limit.has_value()));
  }
  return table;
}

std::vector<std::string_view> lines_of_cell(std::string_view cell) {
  std::vector<std::string_view> lines;
  for (std::size_t end = cell.find('\n'); end != std::string_view::npos; end = cell.find('\n')) {
    lines.push_back(cell.substr(0, end));
    cell.remove_prefix(end + 1);
  }
  lines.push_back(cell);
  return lines;
}

std::vector<std::size_t> column_widths(const TraceTable& table) {
  std::vector<std::size_t> widths(table.columns.size());
  for (const TraceTable::Row& row : table.rows) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      for (const std::string_view line : lines_of_cell(row[i]))
        widths[i] = std::max(widths[i], display_width(line));
    }
  }
  return widths;
}

}  // namespace concord::detail
