#include "notation/tables/word_table.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include <fmt/core.h>

#include "notation/fault.hpp"
#include "notation/prolog/lexer.hpp"
#include "notation/prolog/typed_values.hpp"
#include "notation/tables/category_survey.hpp"
#include "notation/tables/row_entries.hpp"
#include "notation/tables/sheet.hpp"
#include "notation/term_reader.hpp"
#include "terms/access.hpp"
#include "text/spelling.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

constexpr std::size_t kNoColumn = ~std::size_t{0};
constexpr std::size_t kLongestColumnPath = 100;

// A number with a point or an exponent. Programs write 3 as 3.0 in a column that has gaps.
std::optional<std::string> decimal_in(std::string_view text) {
  if (text.empty() || text.front() < '0' || text.front() > '9') return std::nullopt;
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  std::string number = canonical_real(value);
  if (number.ends_with(".0")) number.resize(number.size() - 2);
  return number;
}

// What spreadsheets and statistics programs write where they have no value.
bool marks_missing_value(std::string_view text) {
  constexpr auto kMarks = std::to_array<std::string_view>(
      {"NA", "N/A", "n/a", "NaN", "NULL", "#N/A", "#NAME?", "#REF!", "#VALUE!", "#DIV/0!"});
  return std::ranges::find(kMarks, text) != kMarks.end();
}

// A step of the header's paths. The children are in order of id, as a structure needs them.
struct ColumnTree {
  TermId feature = kAny;
  std::size_t argument = 0;  // From 1, where the step is a number.
  std::size_t column = kNoColumn;
  const Spellings* values = nullptr;
  std::vector<ColumnTree> children;
};

// The features of one structure, as they are gathered.
struct Gathered {
  boost::container::small_vector<TermId, 8> features;
  boost::container::small_vector<Value, 8> values;

  void add(TermId feature, Value value) {
    const auto at = std::ranges::lower_bound(features, feature) - features.begin();
    if (at < std::ssize(features) && features.begin()[at] == feature) return;
    features.insert(features.begin() + at, feature);
    values.insert(values.begin() + at, value);
  }
};

class TableReader {
 public:
  TableReader(const Source& source, const CategorySurvey& survey, RowEntries& entries,
              GrammarModel& model, Faults& faults)
      : survey_(survey),
        entries_(entries),
        model_(model),
        faults_(faults),
        sheet_(source, faults) {}

  void read() {
    if (!sheet_.find_header(kRequired)) return sheet_.report_missing_header(kRequired);
    const std::size_t errors_before = faults_.error_count();
    for (std::size_t i = 0; i < sheet_.header().size(); ++i) {
      attempt(faults_, sheet_.header()[i].place, [&] { read_heading(i); });
    }
    if (faults_.error_count() > errors_before) return;
    while (const auto row = sheet_.next()) {
      row_ = *row;
      attempt(faults_, row_.front().place, [&] { read_row(); });
    }
  }

 private:
  static constexpr std::array kRequired{kWordColumn, kCategoryColumn};

  // What a cell of the category column says: a name alone, or a whole term.
  struct Category {
    TermId name = kAny;
    TermId term = kAny;
  };

  bool is_gulp() const { return model_.notation == Notation::gulp; }

  std::string with_advice(const std::string& suggestion) const {
    const bool has_both = !suggestion.empty() && !entries_.advice().empty();
    return suggestion + (has_both ? "\n  " : "") + entries_.advice();
  }

  void read_heading(std::size_t column) {
    const auto& [text, place] = sheet_.header()[column];
    if (text.empty()) unnamed_.push_back(column);
    if (text.empty() || text.starts_with('#')) return;
    const std::string lower = lower_case(text);
    std::size_t& slot = lower == kWordColumn       ? word_column_
                        : lower == kCategoryColumn ? category_column_
                                                   : add_path(text, place).column;
    if (slot != kNoColumn) throw Fault{place, fmt::format("the column {} is there twice", text)};
    slot = column;
  }

  ColumnTree& add_path(std::string_view path, Place place) {
    const std::vector<std::string_view> steps = split_path(path);
    const auto is_blank = [](std::string_view step) { return trim(step).empty(); };
    if (steps.empty() || steps.size() > kLongestColumnPath ||
        std::ranges::any_of(steps, is_blank)) {
      throw Fault{place, "expected a path of features, such as agr:num"};
    }
    ColumnTree* tree = &columns_;
    for (const std::string_view written : steps) {
      const std::string_view step = trim(written);
      std::size_t argument = 0;
      if (tree == &columns_ && is_gulp() && is_integer_cell(step)) {
        std::from_chars(step.data(), step.data() + step.size(), argument);
        if (argument == 0) throw Fault{place, "arguments are counted from 1"};
      }
      const TermId feature = argument > 0 ? store_.number(step) : feature_named(step, place);
      if (tree == &columns_ && !entries_.is_defined()) warn_if_inner(feature, path, place);
      auto child = std::ranges::lower_bound(tree->children, feature, {}, &ColumnTree::feature);
      if (child == tree->children.end() || child->feature != feature) {
        child = tree->children.insert(child,
                                      {feature, argument, kNoColumn, survey_.values_of(feature)});
      }
      tree = &*child;
    }
    return *tree;
  }

  // A column `num` does nothing for a grammar that has only `agr:num`.
  void warn_if_inner(TermId feature, std::string_view path, Place place) {
    const std::vector<TermId> outer = survey_.path_to(feature);
    if (outer.empty()) return;
    std::string start;
    for (const TermId step : outer) start.append(store_.text(step)).append(is_gulp() ? ":" : ".");
    faults_.warning(place,
                    fmt::format("the rules have {} only within {}, so none sees this column",
                                store_.text(feature), store_.text(outer.back())),
                    fmt::format("name it {}{}", start, path));
  }

  TermId feature_named(std::string_view name, Place place) {
    if (store_.types() != nullptr) return introduced_feature(store_, name, place);
    if (const TermId known = survey_.features().find(name); known != kAny) return known;
    const std::string near = did_you_mean(name, survey_.features().all());
    if (model_.declared_features) {
      throw Fault{place, fmt::format("the feature {} is not in g_features", name),
                  with_advice(near.empty() ? "begin the name of a column of notes with #" : near)};
    }
    if (!near.empty())
      faults_.warning(place, fmt::format("no rule has the feature {}", name), near);
    return store_.atom(name);
  }

  void read_row() {
    for (const std::size_t column : unnamed_) {
      if (row_[column].text.empty()) continue;
      throw Fault{row_[column].place, "this cell is in a column that has no name",
                  "name the column after a feature, or begin its name with # if it holds notes"};
    }
    for (const std::size_t column : {word_column_, category_column_}) {
      if (!row_[column].text.empty()) continue;
      throw Fault{row_[column].place,
                  fmt::format("this row has no {}", column == word_column_ ? "word" : "category")};
    }
    words_.clear();
    const SheetCell& word = row_[word_column_];
    if (word.text == "#NAME?") {
      faults_.warning(word.place, "a spreadsheet has lost this word, which it took for a formula",
                      "format the column as text before typing a word that begins with - or =");
    }
    for (const std::string_view piece : split_at_space(word.text))
      words_.push_back(store_.word(piece));
    const std::span<const TermId> categories = entries_.of(build_category());
    if (categories.empty()) {
      throw Fault{word.place, "the grammar makes no entry of this row", entries_.advice()};
    }
    for (const TermId category : categories) add_entry(category, word);
  }

  void add_entry(TermId category, const SheetCell& word) {
    model_.rules.add(store_, {category, words_, word.place});
    if (!survey_.calls_words()) return;
    const TermId fact = store_.compound(store_.atom("word"), {category, store_.atom(word.text)});
    model_.clauses.add(store_, {fact, store_.tag_count(fact), word.place});
  }

  TermId read_cell_term(const SheetCell& cell) {
    try {
      return read_term(cell.text, {}, model_, store_);
    } catch (const Error& error) {
      const Diagnostic& first = error.diagnostics().front();
      throw Fault{cell.place, "in this cell: " + first.message, first.suggestion};
    }
  }

  Category category_in(const SheetCell& cell) {
    if (const auto found = categories_.find(cell.text); found != categories_.end())
      return found->second;
    Category category{survey_.names().find(cell.text)};
    if (begins_with_type(store_, cell.text))
      return categories_[cell.text] = {kAny, read_cell_term(cell)};
    const bool is_term = is_gulp() ? cell.text.find_first_of("([:'") != std::string_view::npos
                                   : model_.has_nltk_features &&
                                         cell.text.find_first_of("[/") != std::string_view::npos;
    if (category.name == kAny && is_term) {
      category.term = read_cell_term(cell);
      category.name = name_atom(store_, category.term);
    } else if (category.name == kAny) {
      category.name = store_.atom(cell.text);
      faults_.warning(cell.place, fmt::format("no rule has the category {}", cell.text),
                      with_advice(did_you_mean(cell.text, survey_.names().all())));
    }
    return categories_[cell.text] = category;
  }

  TermId constant_in(std::string_view text, const ColumnTree& column) {
    if (is_integer_cell(text)) return store_.number(canonical_integer(text));
    if (const std::optional<std::string> number = decimal_in(text)) return store_.number(*number);
    if (!is_gulp() && text.size() <= std::string_view("false").size()) {
      const std::string lower = lower_case(text);
      if (lower == "+" || lower == "true" || lower == "-" || lower == "false") {
        store_.mark_signed(column.feature);
        return lower == "+" || lower == "true" ? kTrue : kFalse;
      }
    }
    const TermId known = column.values != nullptr ? column.values->find(text) : kAny;
    if (known != kAny) return known;
    if (marks_missing_value(text) && warned_.insert(store_.word(text)).second) {
      faults_.warning(row_[column.column].place, fmt::format("{} is read as a value", text),
                      "to leave a feature open, leave its cell empty");
    }
    return store_.atom(text);
  }

  TermId value_in(const ColumnTree& column) {
    const SheetCell& cell = row_[column.column];
    const bool is_term = is_term_cell(cell.text);
    if (!is_term && (cell.text.size() == 1 || cell.text.find('|') == std::string_view::npos)) {
      return value_named(store_, constant_in(cell.text, column));
    }
    const std::pair key(cell.text, column.column);
    if (const auto found = values_.find(key); found != values_.end()) return found->second;
    if (is_term) return values_[key] = read_cell_term(cell);
    std::vector<TermId> members;
    bool has_gap = cell.text.ends_with('|');
    for (std::string_view rest = cell.text; !rest.empty();) {
      const std::string_view member = trim(take_until(rest, '|'));
      has_gap |= member.empty();
      std::ranges::copy(members_named(store_, constant_in(member, column), cell.place),
                        std::back_inserter(members));
    }
    if (has_gap) throw Fault{cell.place, "a set needs a value on each side of |"};
    return values_[key] = store_.set(kOneOf, std::move(members));
  }

  Value merged(Value a, Value b) {
    if (a.term == kAny || b.term == kAny) return a.term == kAny ? b : a;
    if (store_.types() != nullptr) return well_formed(unifier_, a, b, row_[word_column_].place);
    if (const std::optional<Value> both = unifier_.merge(a, b)) return *both;
    throw Fault{row_[word_column_].place, "the cells of this row contradict each other"};
  }

  Value structure_of(Gathered& gathered) {
    if (gathered.features.empty()) return {};
    if (!is_gulp()) gathered.add(kSlash, {kFalse});
    const std::span<const TermId> features(gathered.features.data(), gathered.features.size());
    const std::span<const Value> values(gathered.values.data(), gathered.values.size());
    return is_gulp() ? well_formed(unifier_, features, values, row_[word_column_].place)
                     : unifier_.structure(kNltkStructure, features, values);
  }

  // kAny if every cell at or below this path is empty.
  Value value_at(const ColumnTree& tree) {
    const bool filled = tree.column != kNoColumn && !row_[tree.column].text.empty();
    const Value own = filled ? unifier_.instantiate(value_in(tree)) : Value{};
    if (tree.children.empty()) return own;
    Gathered gathered = gather(tree);
    return merged(own, structure_of(gathered));
  }

  Gathered gather(const ColumnTree& tree) {
    Gathered gathered;
    for (const ColumnTree& child : tree.children) {
      if (const Value value = value_at(child); value.term != kAny)
        gathered.add(child.feature, value);
    }
    return gathered;
  }

  TermId build_category() {
    const Category category = category_in(row_[category_column_]);
    unifier_.clear();
    Gathered filled = gather(columns_);
    const bool is_given = category.term != kAny;
    Value built;
    if (model_.has_nltk_features) {
      if (!is_given) filled.add(kType, {category.name});
      if (is_given && !filled.features.empty()) filled.add(kSlash, {});
      built = structure_of(filled);
    } else if (kind_of(category.term) == Kind::structure ||
               (is_given && category.name == kAny && store_.types() != nullptr)) {
      built = structure_of(filled);
    } else {
      built = compound_of(category, filled);
    }
    return unifier_.freeze(is_given ? merged(unifier_.instantiate(category.term), built) : built);
  }

  Value compound_of(const Category& category, const Gathered& filled) {
    const bool has_features = !filled.features.empty();
    const std::size_t arity = kind_of(category.term) == Kind::compound
                                  ? store_.node(category.term).size()
                              : is_gulp() ? survey_.arity_of(category.name, has_features)
                                          : 0;
    if (arity == 0 && has_features && warned_.insert(category.name).second) {
      faults_.warning(row_[category_column_].place,
                      fmt::format("{} has no features in this grammar, so its cells are ignored",
                                  row_[category_column_].text));
    }
    if (arity == 0 || category.name == kAny) return {category.name};
    boost::container::small_vector<Value, 4> arguments(arity);
    boost::container::small_vector<Gathered, 2> structures(arity);
    for (std::size_t i = 0; i < filled.features.size(); ++i) {
      const TermId feature = filled.features[i];
      if (kind_of(feature) != Kind::number) {
        const std::size_t at = arity == 1 ? 0 : survey_.argument_for(category.name, arity, feature);
        structures[at].add(feature, filled.values[i]);
        continue;
      }
      const std::size_t number =
          std::ranges::find(columns_.children, feature, &ColumnTree::feature)->argument;
      if (number > arity) {
        throw Fault{row_[category_column_].place,
                    fmt::format("this category has no argument {} in the grammar", number)};
      }
      arguments[number - 1] = filled.values[i];
    }
    for (std::size_t i = 0; i < arity; ++i)
      arguments[i] = merged(arguments[i], structure_of(structures[i]));
    return unifier_.compound(category.name, {arguments.data(), arguments.size()});
  }

  const CategorySurvey& survey_;
  RowEntries& entries_;
  GrammarModel& model_;
  Faults& faults_;
  Sheet sheet_;
  TermStore& store_ = model_.store;
  Unifier unifier_{store_};

  std::size_t word_column_ = kNoColumn;
  std::size_t category_column_ = kNoColumn;
  std::vector<std::size_t> unnamed_;
  ColumnTree columns_;

  std::span<const SheetCell> row_;
  std::vector<TermId> words_;
  boost::unordered_flat_map<std::string_view, Category> categories_;
  boost::unordered_flat_map<std::pair<std::string_view, std::size_t>, TermId> values_;
  std::set<TermId> warned_;  // Categories as atoms, and values as words.
};

}  // namespace

void read_word_tables(std::span<const Source* const> tables, GrammarModel& model, Faults& faults) {
  if (tables.empty()) return;
  const CategorySurvey survey(model);
  RowEntries entries(model);
  for (const Source* table : tables) TableReader(*table, survey, entries, model, faults).read();
}

bool is_integer_cell(std::string_view text) {
  if (text.starts_with('-')) text.remove_prefix(1);
  return !text.empty() && std::ranges::all_of(text, [](char c) { return c >= '0' && c <= '9'; });
}

bool is_term_cell(std::string_view text) {
  if (text.size() < 2) return false;
  const auto is_between = [&](char open, char close) {
    return text.back() == close && text.find(open) < text.size() - 1;
  };
  return text.starts_with("\\+") || is_between('(', ')') || is_between('[', ']') ||
         is_between('{', '}') || (text.front() == '<' && text.back() == '>') ||
         (text.front() == '\'' && text.back() == '\'');
}

}  // namespace concord::detail
