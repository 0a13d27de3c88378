#include "concord/paradigm.hpp"

#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "concord/gloss.hpp"
#include "concord/json.hpp"
#include "concord/lexicon.hpp"
#include "concord/text.hpp"
#include "console.hpp"
#include "presenter.hpp"
#include "settings.hpp"
#include "words.hpp"

namespace concord::cli {
namespace {

using TableRows = std::vector<std::vector<std::string>>;

// The place of a heading, which is added if it is new.
std::size_t place_among(std::vector<std::string>& headings, const std::string& heading) {
  const auto found = std::ranges::find(headings, heading);
  if (found != headings.end()) return static_cast<std::size_t>(found - headings.begin());
  headings.push_back(heading);
  return headings.size() - 1;
}

// In a TDL grammar: the entry of a word, and then its lexical rules from the inside out.
std::vector<std::string> names_in(const Tree& tree) {
  if (tree.rule_name().empty()) return {};
  std::vector<std::string> names = names_in(tree.daughters().front());
  names.push_back(tree.rule_name());
  return names;
}

TableRows list_by_rules(const Paradigm& found) {
  TableRows table{{"word", "entry", "rules"}};
  for (const auto& [word, tree] : found.forms) {
    const std::vector<std::string> names = names_in(tree);
    table.push_back(
        {word, names.front(), fmt::to_string(fmt::join(std::span(names).subspan(1), " "))});
  }
  return table;
}

class ParadigmCommand : public Command {
 public:
  std::string summary() const override { return "List the words that a stem can be made into"; }

  void declare(Options& options) override {
    grammar_settings_.declare(options);
    options.text("stem", "STEM", stem_, "The stem or lemma, as the grammar lists it");
    options.required();
    options.text("--category", "NAME", settings_.category,
                 "The category of the forms (default: the one that has the most)");
    options.text("--rows", "PATHS", rows_,
                 "Make a grid, with a row for each value of these features");
    options.text("--columns", "PATHS", columns_, "And a column for each value of these");
    options.number("--max-length", settings_.max_length,
                   "The most morphemes in a form (default 10)");
    options.choice("-f,--format", {"text", "tsv", "json"}, format_, "How to show the table");
    declare_parse_options(options, settings_.limits);
    options.footer(R"(Examples:
  concord paradigm -g bundled:/grammars/turkish.glp kitap
  concord paradigm -g my.glp --rows case --columns number ev)");
  }

  Status run() override {
    const Grammar grammar = grammar_settings_.load();
    const std::string stem = text_of_argument(stem_, *grammar_settings_.encoding);
    const Paradigm found = paradigm(grammar, stem, settings_);
    if (format_ == "json") {
      write_output(json_of(found) + '\n');
    } else if (!found.forms.empty()) {
      const TableRows table = rows_.empty() && columns_.empty() ? list_of(found) : grid_of(found);
      write_output(format_ == "tsv" ? to_tsv(table) : to_aligned_text(table));
    }
    if (found.forms.empty())
      write_error(describe(Diagnostic{fmt::format("found no form of \"{}\"", stem)}));
    for (const std::string& name : found.other_categories)
      write_error(fmt::format("note: --category {} has other forms\n", name));
    if (!found.complete) {
      write_error(
          fmt::format("note: there may be more forms, past the limit of {} morphemes or "
                      "that of the search\n",
                      settings_.max_length));
    }
    return found.forms.empty() ? Status::failed : Status::ok;
  }

 private:
  static std::string json_of(const Paradigm& found) {
    JsonWriter json;
    json.open_object().field("category", found.category).key("forms").open_array();
    for (const auto& [word, tree] : found.forms) {
      const GlossedWord glossed = gloss_of_whole(tree);
      json.open_object().field("word", word).field("morphemes", glossed.morphemes);
      json.field("gloss", glossed.gloss);
      tree.rule_name().empty() ? json.field("category", tree.category())
                               : json.field("category", restrict(tree.category(), {}))
                                     .field("derivation", names_in(tree));
      json.close();
    }
    json.close().field("other_categories", found.other_categories);
    return json.field("complete", found.complete).close().take();
  }

  static TableRows list_of(const Paradigm& found) {
    if (!found.forms.front().tree.rule_name().empty()) return list_by_rules(found);
    TableRows table{{"word", "morphemes", "gloss", "category"}};
    for (const auto& [word, tree] : found.forms) {
      const GlossedWord glossed = gloss_of_whole(tree);
      table.push_back({word, glossed.morphemes, glossed.gloss, to_string(tree.category())});
    }
    return table;
  }

  static std::string heading_of(const Term& category, const std::string& paths) {
    std::string heading;
    for (const std::string& path : read_features(paths).value_or(std::vector<std::string>()))
      heading += (heading.empty() ? "" : " ") + plain_text(category.at(path).value_or(Term()));
    return heading;
  }

  TableRows grid_of(const Paradigm& found) const {
    for (const std::string& path :
         read_features(rows_ + ',' + columns_).value_or(std::vector<std::string>())) {
      const auto has_path = [&](const Paradigm::Form& form) {
        return form.tree.category().at(path).has_value();
      };
      if (std::ranges::none_of(found.forms, has_path))
        throw Error(fmt::format("no {} of this stem has the feature {}", found.category, path));
    }
    std::vector<std::string> rows;
    std::vector<std::string> columns;
    std::map<std::pair<std::size_t, std::size_t>, std::vector<std::string>> cells;
    for (const auto& [word, tree] : found.forms) {
      place_among(cells[{place_among(rows, heading_of(tree.category(), rows_)),
                         place_among(columns, heading_of(tree.category(), columns_))}],
                  word);
    }
    TableRows table{{rows_}};
    table.front().insert(table.front().end(), columns.begin(), columns.end());
    for (const std::string& row : rows) table.emplace_back(columns.size() + 1).front() = row;
    for (const auto& [place, words] : cells) {
      std::string& cell = table[place.first + 1][place.second + 1];
      for (const std::string& word : words) cell += (cell.empty() ? "" : ", ") + word;
    }
    return table;
  }

  GrammarSettings grammar_settings_;
  ParadigmOptions settings_;
  std::string stem_;
  std::string rows_;
  std::string columns_;
  std::string format_ = "text";
};

}  // namespace

std::unique_ptr<Command> paradigm_command() { return std::make_unique<ParadigmCommand>(); }

}  // namespace concord::cli
