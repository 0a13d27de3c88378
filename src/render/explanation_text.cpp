// An explanation as a report for a person to read.
#include <algorithm>
#include <map>
#include <set>

#include <fmt/core.h>

#include "concord/explain.hpp"
#include "correct/plain_edits.hpp"
#include "render/category.hpp"
#include "render/contrast.hpp"
#include "render/explanation_words.hpp"
#include "text/unicode.hpp"

namespace concord {
namespace {

using detail::wording::definitions_of;
using detail::wording::file_and_line;
using detail::wording::in_series;
using detail::wording::is_of_signs;
using detail::wording::joined;
using detail::wording::quoted_words;
using detail::wording::shortened;
using detail::wording::TokenSpan;
using detail::wording::words_in;

class ExplanationReport {
 public:
  ExplanationReport(const Explanation& explanation, bool colour)
      : explanation_(explanation), tokens_(explanation.tokens), colour_(colour) {}

  std::string text() {
    const std::optional<CorrectedText>& correction = explanation_.correction;
    if (correction && correction->parses && explanation_.count == 0) {
      write_fix(*correction);
    } else {
      write_diagnosis();
      if (correction) write_doubts(*correction);
    }
    for (const Diagnostic& warning : explanation_.warnings) write_warning(warning);
    return std::move(text_);
  }

 private:
  static constexpr std::size_t kLineLength = 100;

  struct Mark {
    TokenSpan span;
    char sign;
  };
  using Rows = std::vector<std::pair<std::string, std::string>>;

  void write_fix(const CorrectedText& correction) {
    const auto shown = [](const std::string& text) {
      return shortened(detail::printable(detail::trim(text)), 2 * kLineLength);
    };
    text_ = fmt::format(R"("{}" has no parse, but "{}" has.)", shown(correction.text),
                        shown(correction.corrected));
    line();
    write_lines(to_string(correction, colour_));
    if (explanation_.clashes.empty()) return;
    line();
    const auto moves_words = [](const Correction& each) {
      return each.kind == detail::kWrongOrder;
    };
    line(std::ranges::all_of(correction.corrections, moves_words) ? "Or, in the order that it has:"
                                                                  : "In the grammar's terms:");
    for (const Explanation::Clash& clash : explanation_.clashes) write_clash(clash);
  }

  // They do not account for the verdict, so they come after it.
  void write_doubts(const CorrectedText& correction) {
    line();
    line(explanation_.count == 0 ? "One mistake, at least, seems sure:"
                                 : "Yet it seems to be wrong:");
    write_lines(to_string(correction, colour_));
  }

  void write_lines(std::string_view text) {
    while (!text.empty()) line(detail::take_until(text, '\n'));
  }

  void write_diagnosis() {
    switch (explanation_.verdict) {
      case Explanation::Verdict::parsed:
        headline("has one parse.");
        break;
      case Explanation::Verdict::ambiguous:
        write_forks();
        break;
      case Explanation::Verdict::unknown_words:
        write_unknown_words();
        break;
      case Explanation::Verdict::clashes:
        write_clashes();
        break;
      case Explanation::Verdict::failed_goals:
        headline("would parse but for " + counted_goals() + ".");
        break;
      case Explanation::Verdict::dead_end:
        headline(explanation_.complete
                     ? "has no parse, and overlooking a few feature clashes does not give it one."
                     : "has no parse. The search for feature clashes was too large to finish.");
    }
    for (const Explanation::FailedGoal& goal : explanation_.failed_goals) write_failed_goal(goal);
    if (explanation_.dead_end) write_dead_end(*explanation_.dead_end);
    if (!explanation_.cover.empty()) line();
    write_cover(explanation_.cover);
  }

  std::string painted(std::string_view code, std::string_view text) const {
    return colour_ ? fmt::format("\x1b[{}m{}\x1b[0m", code, text) : std::string(text);
  }

  void line(std::string_view text = {}) {
    text_ += text.empty() ? "\n" : fmt::format("\n  {}", text);
  }

  void headline(std::string_view rest) {
    const std::string& written = explanation_.written;
    const std::string sentence = shortened(
        written.empty() ? words_in({0, tokens_.size()}, tokens_) : detail::printable(written),
        2 * kLineLength);
    text_ = fmt::format("\"{}\" {}", sentence, rest);
  }

  void table(const Rows& rows) {
    std::size_t width = 0;
    for (const auto& row : rows) width = std::max(width, detail::display_width(row.first));
    for (const auto& [left, right] : rows) {
      line(fmt::format("  {}{:{}}{}", left, "", width + 2 - detail::display_width(left), right));
    }
  }

  // The sentence, broken into lines, with signs under the marked words. Later marks lie on top.
  void underline(const std::vector<Mark>& marks) {
    std::string words;
    std::string signs;
    const auto flush = [&] {
      signs.erase(signs.find_last_not_of(' ') + 1);
      if (!signs.empty()) {
        line(detail::trim(words));
        line(painted("1;31", signs));
      }
      words.clear();
      signs.clear();
    };
    for (std::size_t i = 0; i <= tokens_.size(); ++i) {
      const std::string_view word = i < tokens_.size() ? std::string_view(tokens_[i]) : "";
      const std::size_t width = std::max<std::size_t>(detail::display_width(word), 1);
      if (!word.empty() && signs.size() + width > kLineLength) flush();
      char sign = ' ';
      for (const Mark& mark : marks) {
        if (i >= mark.span.start && i < mark.span.end) sign = mark.sign;
      }
      words += fmt::format("{} ", word);
      signs += std::string(width, sign) + ' ';
    }
    flush();
  }

  void write_unknown_words() {
    headline("has no parse, since the grammar lacks some of its words.");
    line();
    std::set<std::string_view> seen;
    for (const Explanation::UnknownWord& unknown : explanation_.unknown_words) {
      if (!seen.insert(unknown.word).second) continue;
      std::vector<std::string> near;
      for (const std::string& word : unknown.suggestions) near.push_back('"' + word + '"');
      line(fmt::format("\"{}\" is unknown{}", unknown.word,
                       near.empty() ? "" : ": did you mean " + in_series(near, "or") + "?"));
      if (unknown.beginning.empty()) continue;
      const std::string beginning = detail::printable(joined(unknown.beginning));
      line(unknown.rest.empty()
               ? fmt::format("  It divides as {}, but no word can end there.", beginning)
               : fmt::format("  It begins with {}, but no morpheme fits \"{}\" after that.",
                             beginning, detail::printable(unknown.rest)));
    }
  }

  std::string counted_goals() const {
    const std::size_t count = explanation_.failed_goals.size();
    return count == 1 ? "one goal that fails" : fmt::format("{} goals that fail", count);
  }

  void write_failed_goal(const Explanation::FailedGoal& goal) {
    line();
    underline({{goal.phrase, '~'}});
    line(painted("1", detail::printable(shortened(goal.text, 2 * kLineLength)) + " fails") +
         ", at " + file_and_line(goal.location));
  }

  void write_clashes() {
    const std::size_t count = explanation_.clashes.size();
    headline(fmt::format("would parse but for {}{}.",
                         count == 1 ? "one clash" : fmt::format("{} clashes", count),
                         explanation_.failed_goals.empty() ? "" : " and " + counted_goals()));
    if (!explanation_.analysis) headline("has no parse, since a word cannot take its affixes.");
    if (!explanation_.complete) text_ += " The search was cut short, so there may be fewer.";
    for (const Explanation::Clash& clash : explanation_.clashes) write_clash(clash);
    if (explanation_.alternatives.empty()) return;
    line();
    line("Or, if the words are read another way:");
    for (const Explanation::Clash& clash : explanation_.alternatives) {
      const std::string rule =
          clash.rule_name + (clash.rule_name.empty() ? "" : ", ") + file_and_line(clash.rule);
      line(fmt::format("  {}{}", to_string(clash, tokens_),
                       clash.rule.file.empty() ? "" : " (" + rule + ")"));
    }
  }

  void write_clash(const Explanation::Clash& clash) {
    std::vector<Mark> marks;
    Rows entries;
    for (const Explanation::Side* side : {&clash.expected, &clash.found}) {
      for (const Explanation::Origin& origin : side->origins) {
        if (!origin.is_word) continue;
        marks.push_back({origin.span, '^'});
        const std::string row =
            origin.row.file.empty() ? "" : ", from " + file_and_line(origin.row);
        entries.emplace_back(quoted_words(origin.span, tokens_),
                             file_and_line(origin.location) + row);
      }
    }
    const TokenSpan daughter{clash.daughter.start, clash.daughter.end};
    const bool is_empty = daughter.start == daughter.end;
    if (std::ranges::none_of(clash.found.origins, &Explanation::Origin::is_word)) {
      marks.insert(marks.begin(), {is_empty ? clash.phrase : daughter, '~'});
    }
    line();
    underline(marks);
    line(painted("1", to_string(clash, tokens_)));
    if (is_of_signs(clash)) return write_definitions(clash);
    const std::string name = detail::category_name(clash.daughter.category);
    const std::string phrase =
        is_empty ? "an empty " + name
                 : fmt::format("the {} {}", name, quoted_words(daughter, tokens_));
    if (clash.rule_text.empty()) {
      line(fmt::format("where {} is taken as a sentence{}", phrase,
                       clash.rule.file.empty() ? "" : ", at " + file_and_line(clash.rule)));
    } else {
      line(fmt::format("where the rule at {} takes {}:", file_and_line(clash.rule), phrase));
    }
    for (std::string_view rest = clash.rule_text; !rest.empty();) {
      line("  " + painted("36", shortened(detail::take_until(rest, '\n'), kLineLength + 20)));
    }
    if (!entries.empty()) line(entries.size() == 1 ? "The word's entry:" : "The words' entries:");
    table(entries);
  }

  // The text of such a rule is mostly the name of its type, so the types' own places say more.
  void write_definitions(const Explanation::Clash& clash) {
    const std::string words = quoted_words({clash.daughter.start, clash.daughter.end}, tokens_);
    const std::string& name = clash.rule_name;
    line(clash.rule_text.empty() ? fmt::format("where {} is taken as a sentence{}", words,
                                               name.empty() ? "" : ", by " + name)
                                 : fmt::format("where the rule {} takes {}{}", name,
                                               explanation_.analysis ? "" : "the stem of ", words));
    Rows rows;
    for (const Explanation::Side* side : {&clash.expected, &clash.found}) {
      for (const Explanation::Origin& origin : side->origins) {
        if (!origin.name.empty() || !origin.type.empty())
          rows.emplace_back(detail::printable(side->text), definitions_of(origin));
      }
    }
    table(rows);
  }

  // A category is given in full only if that is short, and no other has its name.
  static std::vector<std::string> expectations(const Explanation::DeadEnd& end) {
    constexpr std::size_t kMaxCategoryLength = 50;
    constexpr std::size_t kMaxListed = 12;
    std::map<std::string, std::string> by_name;
    for (const Term& category : end.expected_categories) {
      const std::string name = detail::category_name(category);
      const std::string text = to_string(category);
      const bool is_brief = !by_name.contains(name) && text.size() <= kMaxCategoryLength;
      by_name[name] = is_brief ? text : name;
    }
    std::vector<std::string> items;
    items.reserve(by_name.size() + end.expected_words.size() + 1);
    for (const auto& [name, text] : by_name) items.push_back(text);
    for (const std::string& word : end.expected_words) items.push_back('"' + word + '"');
    if (const std::size_t all = items.size(); all > kMaxListed + 1) {
      items.resize(kMaxListed);
      items.push_back(fmt::format("{} others", all - kMaxListed));
    }
    if (end.could_end) items.emplace_back("the end of the sentence");
    return items;
  }

  void write_dead_end(const Explanation::DeadEnd& end) {
    line();
    if (!tokens_.empty()) underline({{{end.position, end.position + 1}, '^'}});
    const std::vector<std::string> expected = expectations(end);
    const std::string place = end.position == tokens_.size() ? "The sentence ends too soon"
                              : end.position == 0
                                  ? fmt::format("No sentence begins with \"{}\"", tokens_[0])
                                  : fmt::format("The parse stops at \"{}\"", tokens_[end.position]);
    line(
        painted("1", expected.empty() ? place : place + ": expected " + in_series(expected, "or")));
    write_cover(end.cover);
  }

  void write_cover(const std::vector<Constituent>& cover) {
    if (cover.empty()) return;
    line("The fewest phrases that cover the words:");
    line("  " + bracketed({0, tokens_.size()}, cover));
  }

  void write_warning(const Diagnostic& warning) {
    line();
    write_lines(to_string(warning, colour_));
  }

  // The words of a span, with those of each phrase in brackets.
  std::string bracketed(TokenSpan span, const std::vector<Constituent>& phrases,
                        std::span<const std::string> names = {}) const {
    std::string text;
    std::size_t at = span.start;
    const auto add = [&](const std::string& piece) {
      text += (text.empty() || piece.empty() ? "" : " ") + piece;
    };
    for (std::size_t i = 0; const auto& [category, start, end] : phrases) {
      add(words_in({at, start}, tokens_));
      add(fmt::format("[{}{}{}]", names.empty() ? detail::category_name(category) : names[i++],
                      start < end ? " " : "", words_in({start, end}, tokens_)));
      at = end;
    }
    add(words_in({at, span.end}, tokens_));
    return text;
  }

  void write_forks() {
    const std::size_t count = explanation_.forks.size() + explanation_.divisions.size();
    headline(fmt::format(
        "has {} parses, which part in {}{}.",
        explanation_.count.is_infinite() ? "infinitely many" : to_string(explanation_.count),
        explanation_.complete ? "" : "at least ",
        count == 1 ? "one place" : fmt::format("{} places", count)));
    for (const auto& [written, ways] : explanation_.divisions) {
      line();
      line(painted("1", fmt::format("\"{}\" can be divided as", detail::printable(written))));
      for (const std::vector<std::string>& way : ways) line("  " + detail::printable(joined(way)));
    }
    for (const Explanation::Fork& fork : explanation_.forks) {
      line();
      line(painted("1", fork.span.start == fork.span.end
                            ? fmt::format("The empty phrase after {} words can be", fork.span.start)
                            : quoted_words(fork.span, tokens_) + " can be"));
      Rows rows;
      for (const Explanation::Reading& reading : fork.readings) {
        rows.emplace_back(reading_text(fork, reading), file_and_line(reading.rule));
      }
      table(rows);
    }
  }

  // Features are shown only where the names and brackets do not tell two readings apart.
  std::string reading_text(const Explanation::Fork& fork,
                           const Explanation::Reading& reading) const {
    const auto brief = [&](const Explanation::Reading& each) {
      return (each.name.empty() ? detail::category_name(each.category) : each.name) +
             (each.daughters.empty()
                  ? ""
                  : ": " + bracketed(fork.span, each.daughters, each.daughter_names));
    };
    std::string text = brief(reading);
    if (std::ranges::count(fork.readings, text, brief) == 1) return text;
    std::vector<Term> rivals;
    for (const Explanation::Reading& each : fork.readings) {
      if (brief(each) == text) rivals.push_back(each.category);
    }
    return shortened(detail::contrasted(reading.category, rivals), kLineLength) +
           (reading.daughters.empty() ? "" : ": " + bracketed(fork.span, reading.daughters));
  }

  const Explanation& explanation_;
  const std::vector<std::string>& tokens_;
  bool colour_;
  std::string text_;
};

}  // namespace

std::string to_string(const Explanation& explanation, bool colour) {
  Explanation shown = explanation;
  for (std::string& token : shown.tokens) token = detail::printable(token);
  return ExplanationReport(shown, colour).text();
}

}  // namespace concord
