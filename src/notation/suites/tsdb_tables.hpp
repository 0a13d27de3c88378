// The tables of an [incr tsdb()] profile.
//
// A profile is a folder. Its file `relations` names the columns of each table, and a table is a
// file, perhaps compressed, with a row on each line and `@` between cells.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "text/source.hpp"

namespace concord::detail {

struct TsdbCell {
  std::string_view written;
  Place place = Place::nowhere;

  /// Without its escapes.
  std::string text() const;
  /// The place of a byte of `text()`.
  Place place_at(std::size_t offset) const;
};

class TsdbTables {
 public:
  using Row = std::vector<TsdbCell>;

  /// Throws Error if the folder is not a profile.
  TsdbTables(std::filesystem::path folder, const Encoding& encoding, Sources& sources,
             Faults& faults);

  bool has_file(std::string_view table) const { return file_of(table).has_value(); }

  /// The cells of these columns. A table without a file has no rows, and a column after the first
  /// `needed` may be absent, in which case its cells are empty.
  std::vector<Row> rows(std::string_view table, const std::vector<std::string_view>& columns,
                        std::size_t needed);

 private:
  const Source& open(const std::filesystem::path& file);
  std::optional<std::filesystem::path> file_of(std::string_view table) const;
  void read_relations();
  Row cells_of(std::string_view line, const Source& source) const;

  std::filesystem::path folder_;
  const Encoding& encoding_;
  Sources& sources_;
  Faults& faults_;
  std::map<std::string_view, std::vector<std::string_view>> columns_;  // By table.
  std::string relations_name_;
};

}  // namespace concord::detail
