#include "notation/suites/profile_reader.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include <fmt/core.h>

#include "notation/expectation.hpp"
#include "notation/fault.hpp"
#include "notation/suites/mrs_reader.hpp"
#include "notation/suites/tsdb_tables.hpp"

namespace concord::detail {
namespace {

std::int64_t number_in(const TsdbCell& cell, std::optional<std::int64_t> if_empty = {}) {
  const std::string_view text = trim(cell.written);
  if (text.empty() && if_empty) return *if_empty;
  std::int64_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || end != text.data() + text.size())
    throw Fault{cell.place, "expected a whole number"};
  return number;
}

// ACE and PET then record the readings that they had found so far. Their other errors, such as an
// unknown word, come with a true count of 0.
bool tells_of_limit(const TsdbCell& error) {
  static constexpr std::array kSigns{"limit",        "exhausted",  "timed out",    "timeout",
                                     "too much ram", "out of ram", "out of memory"};
  const std::string text = lower_case(error.written.substr(0, error.written.find_first_of("`\"")));
  return std::ranges::any_of(kSigns,
                             [&](const char* sign) { return text.find(sign) != text.npos; });
}

Mrs meaning_in(const TsdbCell& cell) {
  const std::string text = cell.text();
  try {
    return read_simple_mrs(text);
  } catch (const Mismatch& mismatch) {
    throw Fault{cell.place_at(mismatch.position - text.data()),
                fmt::format("expected {}", mismatch.expected)};
  }
}

class ProfileReader {
 public:
  ProfileReader(const std::filesystem::path& folder, const Encoding& encoding)
      : tables_(folder, encoding, sources_, faults_) {}

  std::vector<SuiteItem> read() {
    read_rows("parse", {"parse-id", "i-id", "readings", "run-id", "error"}, 3, &Self::read_parse);
    read_rows("result", {"parse-id", "mrs"}, 1, &Self::read_result);
    read_rows("item", {"i-id", "i-input", "i-wf"}, 2, &Self::read_item);
    faults_.finish();
    return std::move(items_);
  }

 private:
  using Self = ProfileReader;
  using Row = TsdbTables::Row;

  struct Parse {
    std::int64_t id;
    std::int64_t run;
    std::optional<std::uint64_t> readings;  // Nothing if the parser gave up.
  };

  void read_rows(std::string_view table, const std::vector<std::string_view>& columns,
                 std::size_t needed, void (Self::*read_row)(const Row&)) {
    for (const Row& row : tables_.rows(table, columns, needed))
      attempt(faults_, row.front().place, [&] { (this->*read_row)(row); });
  }

  void read_parse(const Row& row) {
    Parse parse{number_in(row[0]), number_in(row[3], 0)};
    const std::int64_t readings = number_in(row[2], -1);
    if (readings >= 0 && !tells_of_limit(row[4])) parse.readings = readings;
    Parse& last = parses_.try_emplace(number_in(row[1]), parse).first->second;
    if (parse.run >= last.run) last = parse;
  }

  void read_result(const Row& row) {
    const std::int64_t parse = number_in(row[0]);
    if (!trim(row[1].written).empty()) meanings_[parse].push_back(row[1]);
  }

  void read_item(const Row& row) {
    SuiteItem item{.id = number_in(row[0])};
    item.sentence = trim(row[1].text());
    item.location = sources_.locate(row[0].place);
    item.location.column = 0;
    std::ranges::replace(item.sentence, '\n', ' ');
    const auto parse = parses_.find(*item.id);
    parse != parses_.end() ? expect_as_parsed(parse->second, item)
                           : expect_as_judged(number_in(row[2], 1), item);
    items_.push_back(std::move(item));
  }

  void expect_as_parsed(const Parse& parse, SuiteItem& item) {
    item.is_doubtful = !parse.readings;
    if (!parse.readings) return;
    item.parses = *parse.readings;
    for (const TsdbCell& cell : meanings_[parse.id]) item.meanings.push_back(meaning_in(cell));
  }

  static void expect_as_judged(std::int64_t judgement, SuiteItem& item) {
    item.is_doubtful = judgement != 0 && judgement != 1;
    if (judgement != 0) return;
    item.parses = 0;
    if (item.sentence.starts_with('*')) item.sentence.erase(0, 1);
  }

  Sources sources_;
  Faults faults_{sources_};
  TsdbTables tables_;
  std::map<std::int64_t, Parse> parses_;                    // By item.
  std::map<std::int64_t, std::vector<TsdbCell>> meanings_;  // By parse.
  std::vector<SuiteItem> items_;
};

}  // namespace

std::optional<std::filesystem::path> profile_at(const std::filesystem::path& path) {
  static constexpr std::array kTables{"relations", "item", "parse", "result"};
  std::error_code error;
  if (is_directory(path, error)) return path;
  const std::filesystem::path name = path.extension() == ".gz" ? path.stem() : path.filename();
  const bool is_table = std::ranges::count(kTables, name.string()) > 0 && exists(path, error) &&
                        exists(path.parent_path() / "relations", error);
  return is_table ? std::optional(path.parent_path()) : std::nullopt;
}

std::vector<SuiteItem> read_profile(const std::filesystem::path& folder, const Encoding& encoding) {
  return ProfileReader(folder, encoding).read();
}

}  // namespace concord::detail
