// Traces and comparisons for LaTeX. A table uses no macro of ours, so it can be pasted into a paper
// that loads longtable.
#include <algorithm>
#include <numeric>

#include <fmt/core.h>

#include "render/latex_text.hpp"
#include "render/trace_table.hpp"

namespace concord {
namespace detail {
namespace {

class LatexTables {
 public:
  void add(const TraceTable& table) {
    body_ += "\\noindent\\textbf{" + text_.escaped(table.title) + "}\n\\begin{longtable}[l]{";
    for (const TraceTable::Align column : table.columns)
      body_ += column == TraceTable::Align::left ? 'l' : 'r';
    body_ += "}\n";
    for (const TraceTable::Row& row : table.rows) {
      // The braces keep a bracket or a star from being read as a part of the line break before it.
      for (const std::string& cell : row)
        body_ += (&cell == row.data() ? "{" : " & {") + cell_text(cell) + '}';
      body_ += &row == table.rows.data() ? " \\\\\\hline\n" : " \\\\\n";
    }
    body_ += "\\end{longtable}\n";
    for (const std::string& note : table.notes)
      body_ += "\\noindent " + text_.escaped(note) + "\\par\n";
    body_ += "\\bigskip\n";

    const std::vector<std::size_t> widths = column_widths(table);
    widest_ = std::max(widest_, std::reduce(widths.begin(), widths.end()) + 3 * widths.size());
  }

  // The page is as wide as the widest table, up to the most that TeX can measure.
  std::string document() const {
    constexpr std::size_t kPointsPerCharacter = 6;
    const std::size_t width = std::clamp<std::size_t>(kPointsPerCharacter * widest_, 500, 14000);
    return fmt::format(
        "\\documentclass{{article}}\n"
        "\\usepackage[paperwidth={}pt, margin=48pt]{{geometry}}\n"
        "\\usepackage{{iftex, longtable}}\n"
        "{}\\begin{{document}}\n{}\\end{{document}}\n",
        width + 96, text_.font_setup(), body_.empty() ? "No sentence.\n" : body_);
  }

 private:
  std::string cell_text(const std::string& cell) {
    const std::vector<std::string_view> lines = lines_of_cell(cell);
    if (lines.size() == 1) return text_.escaped(cell);
    std::string stacked = "\\begin{tabular}[t]{@{}l@{}}";
    for (const std::string_view line : lines) stacked += '{' + text_.escaped(line) + "}\\\\";
    return stacked + "\\end{tabular}";
  }

  LatexText text_;
  std::string body_;
  std::size_t widest_ = 0;
};

}  // namespace
}  // namespace detail

std::string to_latex(std::span<const Trace> traces) {
  detail::LatexTables tables;
  for (const Trace& trace : traces) tables.add(detail::table_of(trace));
  return tables.document();
}

std::string to_latex(const Comparison& comparison) {
  detail::LatexTables tables;
  tables.add(detail::table_of(comparison));
  return tables.document();
}

}  // namespace concord
