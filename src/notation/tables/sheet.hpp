// The rows and cells of a table that a spreadsheet saved as TSV or CSV.
//
// The header is the first line that has the columns that the caller asks for, and it also shows
// which separator the file uses. Whatever stands above it is a title. Quoting follows RFC 4180.
#pragma once

#include <deque>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "text/source.hpp"

namespace concord::detail {

struct SheetCell {
  std::string_view text;  // Without quotes or outer white space. It lasts as long as the Sheet.
  Place place;
};

class Sheet {
 public:
  /// Of columns. They are given in lower case, and match in any.
  using Names = std::span<const std::string_view>;

  Sheet(const Source& source, Faults& faults) : source_(source), faults_(faults) {}

  /// Whether one of the first lines has the names. There are no rows until one has.
  bool find_header(Names required);
  /// Where a line has them however far down.
  std::optional<Place> late_header(Names required);
  void report_missing_header(Names required);

  std::span<const SheetCell> header() const { return header_; }
  std::optional<std::size_t> column(std::string_view name) const;

  /// The next row that is not blank, a comment or the header again; it has a cell for each column.
  /// A row with a fault is recorded and passed over.
  std::optional<std::span<const SheetCell>> next();

 private:
  bool find_header_within(Names required, std::size_t max_lines);
  bool begins_quoted_cell(std::string_view cell) const;
  bool read_row();
  std::optional<std::string_view> read_quoted();

  const Source& source_;
  Faults& faults_;
  std::string_view rest_;
  char separator_ = '\t';
  std::vector<SheetCell> header_;
  std::vector<SheetCell> row_;
  std::deque<std::string> unquoted_;  // The cells that are not written as they read.
};

/// The text as a cell of a file with this separator.
std::string sheet_cell(std::string_view text, char separator);

}  // namespace concord::detail
