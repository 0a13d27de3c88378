#include "notation/suites/pair_table.hpp"

#include <algorithm>
#include <array>
#include <filesystem>
#include <initializer_list>

#include <fmt/core.h>

#include "notation/tables/sheet.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

using PairColumns = std::array<std::string_view, 2>;  // The good sentence, and the bad one.

// The first is BLiMP's. The others could be a sentence, so only a file named as a table has them.
constexpr auto kPairColumns = std::to_array<PairColumns>({{"sentence_good", "sentence_bad"},
                                                          {"good_sentence", "bad_sentence"},
                                                          {"good", "bad"},
                                                          {"grammatical", "ungrammatical"},
                                                          {"acceptable", "unacceptable"}});

bool is_named_as_table(const Source& source) {
  const std::string extension =
      lower_case(std::filesystem::path(source.name()).extension().string());
  return extension == ".csv" || extension == ".tsv";
}

// Whether text is followed by a tab, or by a comma or semicolon without the space of a sentence's.
bool has_second_cell(std::string_view line) {
  constexpr std::string_view kBeforeText = "0123456789*?:.() \t";
  line.remove_prefix(std::min(line.find_first_not_of(kBeforeText), line.size()));
  for (std::size_t i = 0; i + 1 < line.size(); ++i) {
    if (line[i] == '\t' || ((line[i] == ',' || line[i] == ';') && line[i + 1] != ' ')) return true;
  }
  return false;
}

bool has_cells_throughout(std::string_view text) {
  bool has_rows = false;
  while (!text.empty()) {
    const std::string_view line = trim(take_until(text, '\n'));
    if (line.empty() || line.starts_with('#')) continue;
    if (line.starts_with('{') || !has_second_cell(line)) return false;
    has_rows = true;
  }
  return has_rows;
}

class PairTableReader {
 public:
  PairTableReader(const Source& source, Faults& faults, Sheet& sheet, const PairColumns& columns)
      : source_(source), faults_(faults), sheet_(sheet), columns_(columns) {}

  std::vector<SuiteItem> read() {
    std::vector<SuiteItem> items;
    while (const auto row = sheet_.next()) {
      row_ = *row;
      std::string good(sentence_in(columns_[0]));
      std::string_view bad = sentence_in(columns_[1]);
      if (bad.size() > 1 && bad.starts_with('*')) bad = trim(bad.substr(1));
      items.push_back({.sentence = std::move(good),
                       .bad_sentence = std::string(bad),
                       .section = text_in({"uid", "paradigm", "section"}),
                       .phenomenon = text_in({"linguistics_term", "phenomenon"}),
                       .location = {source_.name(), source_.locate(row_.front().place).line}});
    }
    return items;
  }

 private:
  // Null if there is no such column.
  const SheetCell* cell_in(std::string_view name) {
    const std::optional<std::size_t> column = sheet_.column(name);
    if (!column) return nullptr;
    const SheetCell& cell = row_[*column];
    if (cell.text.find('\n') != std::string_view::npos) {
      faults_.error(cell.place, fmt::format("\"{}\" must be one line of text", name));
    }
    return &cell;
  }

  std::string_view sentence_in(std::string_view name) {
    const SheetCell& cell = *cell_in(name);
    if (cell.text.empty()) {
      faults_.error(cell.place, fmt::format("the pair has no sentence in \"{}\"", name));
    }
    return cell.text;
  }

  std::string text_in(std::initializer_list<std::string_view> names) {
    for (const std::string_view name : names) {
      if (const SheetCell* cell = cell_in(name)) return std::string(cell->text);
    }
    return {};
  }

  const Source& source_;
  Faults& faults_;
  Sheet& sheet_;
  const PairColumns& columns_;
  std::span<const SheetCell> row_;
};

}  // namespace

std::optional<std::vector<SuiteItem>> read_pair_table(const Source& source, Faults& faults) {
  const bool is_table = is_named_as_table(source);
  Sheet sheet(source, faults);
  for (const PairColumns& columns :
       std::span(kPairColumns).first(is_table ? kPairColumns.size() : 1)) {
    if (sheet.find_header(columns)) return PairTableReader(source, faults, sheet, columns).read();
  }
  if (!is_table) return std::nullopt;
  if (!has_cells_throughout(source.text()) && !sheet.late_header(kPairColumns[0]))
    return std::nullopt;
  sheet.report_missing_header(kPairColumns[0]);
  return std::vector<SuiteItem>();
}

}  // namespace concord::detail
