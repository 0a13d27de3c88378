#include "notation/suites/tsdb_tables.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "text/file.hpp"
#include "text/gzip.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

// A backslash that was typed by hand, before any other letter, stands for itself.
std::optional<char> escape_at(std::string_view text, std::size_t at) {
  if (text[at] != '\\' || at + 1 == text.size()) return std::nullopt;
  const std::size_t found = std::string_view("sn\\").find(text[at + 1]);
  return found != std::string_view::npos ? std::optional("@\n\\"[found]) : std::nullopt;
}

// A cell keeps the return of a line that was imported from Windows, and that ends no row.
void blank_lone_returns(std::string& bytes) {
  const bool is_wide = bytes.find('\0') != std::string::npos;
  if (is_wide || bytes.find('\n') == std::string::npos) return;
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    if (bytes[i] == '\r' && bytes[i + 1] != '\n') bytes[i] = ' ';
  }
}

}  // namespace

std::string TsdbCell::text() const {
  std::string plain;
  for (std::size_t at = 0; at < written.size(); ++at) {
    const std::optional<char> escaped = escape_at(written, at);
    plain += escaped.value_or(written[at]);
    if (escaped) ++at;
  }
  return plain;
}

Place TsdbCell::place_at(std::size_t offset) const {
  std::uint32_t at = 0;
  for (; offset > 0 && at < written.size(); --offset) at += escape_at(written, at) ? 2 : 1;
  return Place{static_cast<std::uint32_t>(place) + at};
}

TsdbTables::TsdbTables(std::filesystem::path folder, const Encoding& encoding, Sources& sources,
                       Faults& faults)
    : folder_(std::move(folder)), encoding_(encoding), sources_(sources), faults_(faults) {
  for (const char* needed : {"relations", "item"}) {
    if (has_file(needed)) continue;
    throw Error(Diagnostic{
        fmt::format("this folder is not an [incr tsdb()] profile: it has no file called {}",
                    needed),
        {folder_.string()}});
  }
  read_relations();
}

// Of a plain file and a compressed one, the newer is meant.
std::optional<std::filesystem::path> TsdbTables::file_of(std::string_view table) const {
  std::optional<std::filesystem::path> found;
  std::error_code error;
  for (const char* extension : {"", ".gz"}) {
    const std::filesystem::path file = folder_ / std::string(table).append(extension);
    if (!is_regular_file(file, error)) continue;
    if (!found || last_write_time(file, error) > last_write_time(*found, error)) found = file;
  }
  return found;
}

const Source& TsdbTables::open(const std::filesystem::path& file) {
  std::string bytes = file.extension() == ".gz" ? read_gzip(file) : read_bytes(file);
  blank_lone_returns(bytes);
  return sources_.add(file.string(), std::move(bytes), encoding_);
}

void TsdbTables::read_relations() {
  const Source& source = open(file_of("relations").value());
  relations_name_ = source.name();
  std::vector<std::string_view>* columns = nullptr;
  for (std::string_view rest = source.text(); !rest.empty();) {
    std::string_view line = take_until(rest, '\n');
    const std::vector<std::string_view> words = split_at_space(take_until(line, '#'));
    if (words.empty()) continue;
    if (words.size() == 1 && words[0].ends_with(':')) {
      columns = &columns_[words[0].substr(0, words[0].size() - 1)];
    } else if (columns != nullptr && words.size() > 1 && words[1].starts_with(':')) {
      columns->push_back(words[0]);
    } else {
      faults_.error(source.place_of(words[0].data()),
                    "expected a table, such as item:, or a column, such as i-id :integer");
    }
  }
  faults_.finish();
}

TsdbTables::Row TsdbTables::cells_of(std::string_view line, const Source& source) const {
  Row cells;
  for (std::size_t begin = 0, end = 0; end < line.size(); begin = end + 1) {
    end = std::min(line.find('@', begin), line.size());
    cells.push_back({line.substr(begin, end - begin), source.place_of(line.data() + begin)});
  }
  return cells;
}

std::vector<TsdbTables::Row> TsdbTables::rows(std::string_view table,
                                              const std::vector<std::string_view>& columns,
                                              std::size_t needed) {
  const std::optional<std::filesystem::path> file = file_of(table);
  if (!file) return {};
  const std::vector<std::string_view>& all = columns_[table];
  std::vector<std::size_t> numbers;
  for (const std::string_view column : columns) {
    numbers.push_back(std::ranges::find(all, column) - all.begin());
    if (numbers.back() < all.size() || numbers.size() > needed) continue;
    throw Error(
        Diagnostic{fmt::format("the table {} has no column {}", table, column), {relations_name_}});
  }
  const Source& source = open(*file);
  std::vector<Row> rows;
  for (std::string_view rest = source.text(); !rest.empty();) {
    const std::string_view line = take_until(rest, '\n');
    if (trim(line).empty()) continue;
    const Row cells = cells_of(line, source);
    if (cells.size() != all.size()) {
      faults_.error(cells.front().place,
                    fmt::format("expected the {} cells that relations gives to {}, and found {}",
                                all.size(), table, cells.size()),
                    cells.size() > all.size() ? R"(write an @ in a cell as \s)" : "");
      continue;
    }
    Row& row = rows.emplace_back();
    for (const std::size_t number : numbers)
      row.push_back(number < cells.size() ? cells[number] : TsdbCell{});
  }
  return rows;
}

}  // namespace concord::detail
