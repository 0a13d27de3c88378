// Corrections as a report for a person to read, and as JSON. docs/correct.md lists the fields.
#include <algorithm>

#include <fmt/core.h>

#include "concord/correct.hpp"
#include "concord/json.hpp"
#include "text/unicode.hpp"

namespace concord {
namespace {

// The part of a line that is shown round a correction, with signs under the words.
class MarkedLine {
 public:
  MarkedLine(std::u32string_view text, const Correction& correction)
      : text_(text), correction_(correction) {
    constexpr std::size_t kContext = 60;
    const auto [begin, end] = correction.characters;
    for (begin_ = begin; begin_ > 0 && !is_line_end(begin_ - 1) && begin - begin_ < kContext;)
      --begin_;
    for (end_ = end; end_ < text.size() && !is_line_end(end_) && end_ - end < kContext;) ++end_;
    const bool is_cut_before = begin_ > 0 && !is_line_end(begin_ - 1);
    const bool is_cut_after = end_ < text.size() && !is_line_end(end_);
    while (is_cut_before && begin_ < begin && !detail::is_space(text[begin_ - 1])) ++begin_;
    while (is_cut_after && end_ > end && !detail::is_space(text[end_])) --end_;
    if (is_cut_before) add("... ", ' ');
    for (std::size_t i = begin_; i < end_; ++i) add(shown(i), sign_at(i));
    if (is_cut_after) add(" ...", ' ');
    if (begin == end_) signs_ += '^';
    signs_.erase(signs_.find_last_not_of(' ') + 1);
  }

  const std::string& words() const { return words_; }
  const std::string& signs() const { return signs_; }

 private:
  bool is_line_end(std::size_t at) const { return text_[at] == U'\n' || text_[at] == U'\r'; }

  std::string shown(std::size_t at) const {
    return detail::is_space(text_[at]) ? " "
                                       : detail::printable(detail::to_utf8(text_.substr(at, 1)));
  }

  char sign_at(std::size_t at) const {
    const auto covers = [&](Characters each) { return at >= each.begin && at < each.end; };
    const auto [begin, end] = correction_.characters;
    if (begin == end ? at == begin : covers({begin, end})) {
      const bool is_outer_space =
          begin < end && (at == begin || at + 1 == end) && detail::is_space(text_[at]);
      return is_outer_space && end - begin > 1 ? ' ' : '^';
    }
    return std::ranges::any_of(correction_.evidence, covers) ? '~' : ' ';
  }

  void add(const std::string& text, char sign) {
    words_ += text;
    signs_.append(detail::display_width(text), sign);
  }

  std::u32string_view text_;
  const Correction& correction_;
  std::size_t begin_ = 0;
  std::size_t end_ = 0;
  std::string words_;
  std::string signs_;
};

// Moves a place over the characters from `from` up to `to`.
void advance_place(Location& place, std::u32string_view text, std::size_t from, std::size_t to) {
  for (std::size_t i = from; i < to; ++i) {
    const bool ends_line = text[i] == U'\n' || (text[i] == U'\r' && text.substr(i + 1, 1) != U"\n");
    place.line += ends_line ? 1 : 0;
    place.column = ends_line ? 1 : place.column + 1;
  }
}

void write_bounds(Characters characters, JsonWriter& json) {
  json.field("start", characters.begin).field("end", characters.end);
}

}  // namespace

std::string to_string(const CorrectedText& text, bool colour, const Location& start) {
  const std::u32string characters = detail::to_utf32(text.text);
  const auto painted = [&](std::string_view code, const std::string& part) {
    return colour ? fmt::format("\x1b[{}m{}\x1b[0m", code, part) : part;
  };
  std::string report;
  Location place{start.file, start.line, 1};
  std::size_t passed = 0;
  for (const Correction& each : text.corrections) {
    advance_place(place, characters, std::exchange(passed, each.characters.begin),
                  each.characters.begin);
    const MarkedLine line(characters, each);
    report += fmt::format(
        "{}{}\n  {}\n  {}\n", start.line > 0 ? detail::printable(to_string(place)) + ": " : "",
        painted("1", detail::printable(each.message)), line.words(), painted("1;31", line.signs()));
  }
  return report;
}

std::string to_json(const Correction& correction) {
  JsonWriter json;
  write_bounds(correction.characters, json.open_object());
  json.field("written", correction.written).field("replacement", correction.replacement);
  json.field("kind", correction.kind).field("message", correction.message);
  json.key("evidence").open_array();
  for (const Characters word : correction.evidence) {
    write_bounds(word, json.open_object());
    json.close();
  }
  return json.close().close().take();
}

std::string to_json(const CorrectedText& text) {
  JsonWriter json;
  json.open_object().field("text", text.text).field("corrected", text.corrected);
  json.field("corrections", text.corrections);
  return json.field("parses", text.parses).field("complete", text.complete).close().take();
}

}  // namespace concord
