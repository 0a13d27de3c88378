#include "morphology/morphology_data.hpp"

#include <algorithm>
#include <array>
#include <set>
#include <span>

#include <fmt/core.h>

#include "text/spelling.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

using Words = std::span<const std::string_view>;

// With more, a file is in some other notation, such as lexc or Hunspell's.
constexpr std::size_t kMaxErrorsWithoutRules = 10;

// A line that begins with a keyword opens a section; the indented lines below it are its rows.
class MorphologyReader {
 public:
  MorphologyReader(MorphologyData& data, const ReadBytes& read, const Encoding& encoding)
      : data_(data), read_(read), encoding_(encoding), faults_(data.sources) {}

  void read(const std::filesystem::path& path) {
    read_file(path);
    if (data_.paradigms.empty() && faults_.error_count() > kMaxErrorsWithoutRules) {
      throw Error(Diagnostic{.message = "this is not a morphology file of Concord's",
                             .location = {path.string()},
                             .suggestion = "such a file has sections that begin like rules n -pl"});
    }
    for (const auto& [name, place] : uses_) {
      if (!defined_.contains(name)) faults_.error(place, fmt::format("no list is called {}", name));
    }
    faults_.finish();
    if (data_.paradigms.empty()) {
      throw Error(
          Diagnostic{"this morphology has no rules and no irregular forms", {path.string()}});
    }
  }

 private:
  enum class Section { none, skipped, list, rules, irregular };

  void read_file(const std::filesystem::path& path) {
    if (!files_.insert(path.lexically_normal()).second) return;
    const Source& source = data_.sources.add(path.string(), read_(path), encoding_);
    section_ = Section::none;
    for (std::string_view text = source.text(); !text.empty();) {
      std::string_view line = take_until(text, '\n');
      line = line.substr(0, line.find('#'));
      const std::vector<std::string_view> words = split_at_space(line);
      if (words.empty()) continue;
      place_ = source.place_of(words.front().data());
      try {
        if (words.front().data() == line.data()) {
          open_section(words.front(), Words(words).subspan(1), path.parent_path());
        } else {
          read_row(words);
        }
      } catch (const Error& error) {
        faults_.add(error, source.place_of(words.front().data()));
      }
    }
    section_ = Section::none;
  }

  static void require(bool holds, std::string_view form) {
    if (!holds) throw Error(fmt::format("expected {}", form));
  }

  void open_section(std::string_view keyword, Words rest, const std::filesystem::path& folder) {
    section_ = Section::skipped;
    if (keyword == "include") {
      require(rest.size() == 1, "include FILE");
      read_file(folder / rest[0]);
    } else if (keyword == "letters") {
      require(rest.size() > 1 && to_utf32(rest[0]).size() == 1, "letters CAPITAL LETTERS");
      for (const auto letters : rest.subspan(1)) {
        classes_[first_character(rest[0]).code] += to_utf32(letters);
      }
      section_ = Section::none;
    } else if (keyword == "list") {
      require(!rest.empty(), "list NAME");
      defined_.insert(rest[0]);
      list_ = &data_.lists[rest[0]];
      section_ = Section::list;
      read_row(rest.subspan(1));
    } else if (keyword == "rules" || keyword == "irregular") {
      require(rest.size() > 1, fmt::format("{} PART-OF-SPEECH -FORM...", keyword));
      choose_cells(rest[0], rest.subspan(1));
      section_ = keyword == "rules" ? Section::rules : Section::irregular;
    } else if (keyword == "prefixes") {
      require(rest.size() == 2, "prefixes PART-OF-SPEECH LIST");
      paradigm(rest[0]).prefixes = use_list(rest[1]);
      section_ = Section::none;
    } else if (keyword == "head") {
      read_head(rest);
      section_ = Section::none;
    } else {
      constexpr auto kKeywords = std::to_array<std::string_view>(
          {"include", "letters", "list", "rules", "irregular", "prefixes", "head"});
      const std::string near = did_you_mean(keyword, kKeywords);
      faults_.error(place_, fmt::format("{} is not a keyword of a morphology file", keyword),
                    near.empty() ? "the rows of a section are indented" : near);
    }
  }

  void read_head(Words words) {
    constexpr std::string_view kForm = "head PART-OF-SPEECH first|last [before LIST] [except LIST]";
    require(words.size() >= 2 && words.size() % 2 == 0, kForm);
    require(words[1] == "first" || words[1] == "last", kForm);
    Paradigm& target = paradigm(words[0]);
    target.head_first = words[1] == "first";
    for (std::size_t i = 2; i < words.size(); i += 2) {
      require(words[i] == "before" || words[i] == "except", kForm);
      (words[i] == "before" ? target.head_before : target.other_end) = use_list(words[i + 1]);
    }
  }

  void read_row(Words words) {
    require(section_ != Section::none, "list, rules or irregular above an indented row");
    if (section_ == Section::rules) read_rule(words);
    if (section_ == Section::irregular) read_irregular(words);
    if (section_ != Section::list) return;
    for (const std::string_view word : words) {
      if (word.starts_with('*')) {
        list_->endings.push_back(word.substr(1));
      } else if (word.ends_with('*')) {
        list_->beginnings.push_back(word.substr(0, word.size() - 1));
      } else {
        list_->words.insert(word);
      }
    }
  }

  void read_change(std::string_view old_letters, std::string_view new_letters, SpellingRule& rule) {
    const bool is_beginning = old_letters.starts_with('^') || new_letters.starts_with('^');
    const auto letters = [](std::string_view text) {
      if (text.starts_with('^')) text.remove_prefix(1);
      return text == "0" ? "" : text;
    };
    SpellingRule::Change& change = is_beginning ? rule.beginning : rule.ending;
    require(change.drop.empty() && change.add.empty(), "one change at most for each end of a word");
    change = {letters(old_letters), letters(new_letters)};
    if (change.add.starts_with('&')) {
      require(!is_beginning, "letters after >, since & doubles only the last letter of a stem");
      rule.doubles = true;
      change.add.remove_prefix(1);
    }
    refuse_signs(change.drop);
    require(change.drop != "Ø" && change.drop != "∅", "0 for no letters");
    for (const char32_t code : to_utf32(change.drop)) {
      require(!classes_.contains(code), "letters before >; a class belongs in after or before");
    }
  }

  void read_rule(Words words) {
    constexpr std::string_view kForm =
        "-SUFFIX OLD > NEW, or never, and then any of: after PATTERN, before PATTERN, if LIST, "
        "also, loosely";
    const auto has_change = [&](std::size_t at) {
      return at + 2 < words.size() && words[at + 1] == ">";
    };
    SpellingRule rule;
    std::size_t at = 1;
    if (words[0] == "never") {
      rule.force = SpellingRule::Force::forbids;
    } else {
      require(is_suffix(words[0]) && has_change(at), kForm);
      rule.suffix = words[0];
      for (; has_change(at); at += 3) read_change(words[at], words[at + 2], rule);
    }
    for (; at < words.size(); ++at) {
      const bool has_value = at + 1 < words.size();
      if (words[at] == "after" && has_value) {
        rule.after = LetterPattern(words[++at], classes_, LetterPattern::Side::ending);
      } else if (words[at] == "before" && has_value) {
        rule.before = LetterPattern(words[++at], classes_, LetterPattern::Side::beginning);
      } else if (words[at] == "if" && has_value) {
        rule.only = use_list(words[++at]);
      } else {
        require((words[at] == "also" || words[at] == "loosely") && !rule.suffix.empty(), kForm);
        rule.force =
            words[at] == "also" ? SpellingRule::Force::allows : SpellingRule::Force::loosely;
      }
    }
    rule.cells.assign(cells_.begin(), cells_.end());
    for (const std::size_t cell : cells_) paradigm(pos_).cells[cell].rules.push_back(rule);
  }

  void read_irregular(Words words) {
    require(words.size() == cells_.size() + 1,
            fmt::format("{} columns, as in the heading: a lemma and its forms", cells_.size() + 1));
    require(!words[0].starts_with('^') && (!words[0].ends_with('*') || words[0].size() == 1),
            "a lemma or *ending; only a rule changes a beginning, as in -pl ^ki > vi");
    Paradigm& target = paradigm(pos_);
    const bool is_ending = words[0].starts_with('*');
    const std::string_view lemma = words[0].substr(is_ending ? 1 : 0);
    auto& forms = (is_ending ? target.endings : target.irregular)[lemma];
    for (std::size_t column = 0; column < cells_.size(); ++column) {
      for (std::string_view variants = words[column + 1]; !variants.empty();) {
        std::string_view form = take_until(variants, '|');
        if (form.starts_with('*')) form.remove_prefix(1);
        require(!form.empty() && !lemma.empty(), "a word on each side of | and after *");
        forms.push_back({cells_[column], form});
        if (form != kRegular && form != kNoForm) target.lemmas[form].push_back(lemma);
      }
    }
  }

  static bool is_suffix(std::string_view word) { return word.size() > 1 && word.starts_with('-'); }

  void choose_cells(std::string_view pos, Words names) {
    pos_ = pos;
    cells_.clear();
    std::vector<Cell>& cells = paradigm(pos).cells;
    for (const std::string_view name : names) {
      require(is_suffix(name), "the name of a form, such as -pl, with its hyphen");
      const auto found = std::ranges::find(cells, name, &Cell::name);
      cells_.push_back(static_cast<std::size_t>(found - cells.begin()));
      if (found == cells.end()) cells.push_back({name});
    }
  }

  Paradigm& paradigm(std::string_view pos) {
    for (auto& [name, known] : data_.paradigms) {
      if (name == pos) return known;
    }
    return data_.paradigms.emplace_back(pos, Paradigm()).second;
  }

  const WordList* use_list(std::string_view name) {
    uses_.emplace(name, place_);
    return &data_.lists[name];
  }

  MorphologyData& data_;
  const ReadBytes& read_;
  const Encoding& encoding_;
  Faults faults_;
  std::set<std::filesystem::path> files_;
  LetterClasses classes_;
  std::set<std::string_view> defined_;
  std::map<std::string_view, Place> uses_;  // A list may be named before it is given.
  Place place_ = Place::nowhere;
  Section section_ = Section::none;
  WordList* list_ = nullptr;
  std::string_view pos_;
  std::vector<std::size_t> cells_;
};

}  // namespace

bool WordList::contains(std::string_view word) const {
  return words.contains(word) ||
         std::ranges::any_of(endings, [&](auto ending) { return word.ends_with(ending); }) ||
         std::ranges::any_of(beginnings,
                             [&](auto beginning) { return word.starts_with(beginning); });
}

MorphologyData::MorphologyData(const std::filesystem::path& path, const ReadBytes& read,
                               const Encoding& encoding) {
  MorphologyReader(*this, read, encoding).read(path);
}

}  // namespace concord::detail
