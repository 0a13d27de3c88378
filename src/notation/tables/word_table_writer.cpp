#include "notation/tables/word_table_writer.hpp"

#include <algorithm>
#include <optional>
#include <set>

#include "notation/tables/category_survey.hpp"
#include "notation/tables/sheet.hpp"
#include "notation/tables/word_table.hpp"
#include "terms/access.hpp"
#include "terms/print.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

using CellsByPath = std::map<std::string, std::string>;

// A letter and then letters, digits and underscores: text that means the same in any cell.
bool is_plain_cell(std::string_view text) {
  const std::string lower = lower_case(text);
  const auto is_part = [](char32_t code) { return is_letter_or_digit(code) || code == U'_'; };
  return !text.empty() && (text.front() < '0' || text.front() > '9') && lower != "true" &&
         lower != "false" && std::ranges::all_of(to_utf32(text), is_part);
}

class CategorySpreader {
 public:
  explicit CategorySpreader(const GrammarModel& model)
      : notation_(model.notation), survey_(model), store_(&model.store) {}

  // The cells for a category, with that of the category column among them.
  CellsByPath cells_for(const Term& category) {
    cells_.clear();
    const TermId term = TermAccess::copy_into(store_, category);
    const TermId name = name_atom(store_, term);
    const bool is_spread = name != kAny && store_.tag_count(term) == 0 && spread(term, name);
    if (!is_spread) cells_.clear();
    cells_[std::string(kCategoryColumn)] = is_spread ? store_.text(name) : to_string(category);
    return cells_;
  }

 private:
  bool spread(TermId category, TermId name) {
    if (kind_of(category) == Kind::structure) return spread_features("", category);
    const auto arguments =
        is_node(category) ? store_.node(category).arguments() : std::span<const TermId>();
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      const bool is_bare = arguments.size() == 1 && kind_of(arguments[i]) == Kind::structure;
      const std::string number = std::to_string(i + 1);
      if (!(is_bare ? spread_features("", arguments[i]) : spread_value(number, arguments[i])))
        return false;
    }
    return survey_.arity_of(name, !cells_.empty()) == arguments.size();
  }

  bool spread_features(const std::string& prefix, TermId structure) {
    return std::ranges::all_of(shown_features(store_, structure), [&](const auto& pair) {
      const std::string path = prefix + std::string(store_.text(pair.first));
      const std::string lower = lower_case(path);
      return is_plain_cell(store_.text(pair.first)) && lower != kWordColumn &&
             lower != kCategoryColumn && spread_value(path, pair.second);
    });
  }

  bool spread_value(const std::string& path, TermId value) {
    constexpr std::size_t kLongestHeading = 100;
    if (value == kAny) return true;
    if (kind_of(value) == Kind::structure && name_atom(store_, value) == kAny) {
      return path.size() < kLongestHeading &&
             spread_features(path + (notation_ == Notation::gulp ? ':' : '.'), value);
    }
    if (std::optional<std::string> text = plain_text(value)) {
      cells_[path] = std::move(*text);
      return true;
    }
    return is_term_cell(cells_[path] = print(store_, value, notation_));
  }

  // Of a constant, or a set of them.
  std::optional<std::string> plain_text(TermId value) const {
    const bool is_set = kind_of(value) == Kind::set && store_.node(value).label() == kOneOf;
    std::set<std::string_view> members;
    for (const TermId member : is_set ? store_.node(value).arguments() : std::span(&value, 1)) {
      if (is_node(member)) return std::nullopt;
      const std::string_view text = store_.text(member);
      const bool is_number = kind_of(member) == Kind::number;
      if (is_number ? !is_integer_cell(text) : !is_plain_cell(text)) return std::nullopt;
      members.insert(text);
    }
    std::string cell;
    for (const std::string_view member : members)
      cell.append(cell.empty() ? "" : "|").append(member);
    return cell;
  }

  Notation notation_;
  CategorySurvey survey_;
  TermStore store_;
  CellsByPath cells_;
};

}  // namespace

std::string write_word_table(const GrammarModel& model,
                             const std::map<std::string, std::vector<Term>>& words,
                             char separator) {
  CategorySpreader spreader(model);
  std::vector<CellsByPath> rows(1);  // The first is the header.
  for (const auto& [word, categories] : words) {
    for (const Term& category : categories) {
      rows.push_back(spreader.cells_for(category));
      rows.back()[std::string(kWordColumn)] = word;
      for (const auto& [path, text] : rows.back()) rows.front()[path] = path;
    }
  }
  std::vector columns{std::string(kWordColumn), std::string(kCategoryColumn)};
  for (const std::string& column : columns) rows.front()[column] = column;
  for (const auto& [path, heading] : rows.front()) {
    if (path != kWordColumn && path != kCategoryColumn) columns.push_back(path);
  }
  std::string table;
  for (CellsByPath& row : rows) {
    for (const std::string& column : columns)
      table += sheet_cell(row[column], separator) + separator;
    table.back() = '\n';
  }
  return table;
}

}  // namespace concord::detail
