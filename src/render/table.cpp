// Rows of cells as text.
#include <algorithm>

#include "concord/render.hpp"
#include "notation/tables/sheet.hpp"
#include "text/unicode.hpp"

namespace concord {

std::string to_aligned_text(const std::vector<std::vector<std::string>>& rows) {
  constexpr std::size_t kGap = 2;
  std::vector<std::size_t> widths;
  for (const std::vector<std::string>& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i)
      widths[i] = std::max(widths[i], detail::display_width(detail::printable(row[i])));
  }
  std::string text;
  for (const std::vector<std::string>& row : rows) {
    std::string line;
    for (std::size_t i = 0; i < row.size(); ++i) {
      const std::string cell = detail::printable(row[i]);
      line.append(cell).append(widths[i] + kGap - detail::display_width(cell), ' ');
    }
    text += line.erase(line.find_last_not_of(' ') + 1) + '\n';
  }
  return text;
}

std::string to_tsv(const std::vector<std::vector<std::string>>& rows) {
  std::string text;
  for (const std::vector<std::string>& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i)
      text.append(i > 0 ? "\t" : "").append(detail::sheet_cell(row[i], '\t'));
    text += '\n';
  }
  return text;
}

}  // namespace concord
