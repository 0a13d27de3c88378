#include "text/sentence_ends.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include <utf8proc.h>

#include "text/respelling.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

using Letters = std::u32string_view;

constexpr Letters kSentenceMarks = U".!?…‼‽⁇⁈⁉؟۔।॥։።。！？";
constexpr Letters kUnspacedMarks = U"。！？";  // Their scripts put no space between sentences.
constexpr Letters kClosingMarks = U")]}»›”’）」』】";
constexpr Letters kTwoWayMarks = U"\"'“‘«‹*_";  // They close a sentence only if they touch it.

// How far to look for the other end of a word or a bracket.
constexpr std::size_t kReach = 200;
// "Kim asked sharply", after a quoted question.
constexpr std::size_t kWordsOfAttribution = 4;

bool is_among(char32_t code, Letters marks) { return marks.find(code) != Letters::npos; }
bool is_gap(char32_t code) { return is_space(code) || is_layout_mark(code); }
bool is_small_letter(char32_t code) {
  return utf8proc_category(static_cast<utf8proc_int32_t>(code)) == UTF8PROC_CATEGORY_LL;
}

class SentenceFinder {
 public:
  SentenceFinder(Letters text, const KnowsWord& knows) : text_(text), knows_(knows) {}

  std::vector<Letters> run() {
    std::vector<Letters> sentences;
    for (start_ = after_gap(0); start_ < text_.size();) {
      const std::size_t end = sentence_end();
      sentences.push_back(text_.substr(start_, end - start_));
      start_ = after_gap(end);
    }
    return sentences;
  }

 private:
  std::size_t sentence_end() const {
    for (std::size_t at = start_;;) {
      if (is_among(text_[at], kSentenceMarks)) {
        const std::size_t mark = std::exchange(at, after_marks(at));
        if (ends_sentence(mark, at)) return at;
      } else {
        ++at;
      }
      if (ends_paragraph(at)) return at;
      at = after_gap(at);
    }
  }

  std::size_t after_gap(std::size_t at) const {
    while (at < text_.size() && is_gap(text_[at])) ++at;
    return at;
  }

  bool ends_paragraph(std::size_t at) const {
    const std::size_t next = after_gap(at);
    const Letters gap = text_.substr(at, next - at);
    return next == text_.size() || is_among(U'\u2029', gap) || std::ranges::count(gap, U'\n') > 1 ||
           std::ranges::count(gap, U'\r') > 1;
  }

  // The characters from here to the next gap.
  Letters piece_at(std::size_t at) const {
    const Letters rest = text_.substr(at, kReach);
    return {rest.begin(), std::ranges::find_if(rest, is_gap)};
  }

  // It takes in further marks and closing ones, even if they stand apart, as in ". . ." and "! »".
  std::size_t after_marks(std::size_t at) const {
    const auto continues = [](char32_t code) {
      return is_among(code, kSentenceMarks) || is_among(code, kClosingMarks);
    };
    for (;;) {
      while (at < text_.size() && (continues(text_[at]) || is_among(text_[at], kTwoWayMarks))) ++at;
      if (ends_paragraph(at)) return at;
      const std::size_t next = after_gap(at);
      const Letters piece = piece_at(next);
      if (piece != U"''" && !std::ranges::all_of(piece, continues)) return at;
      at = next;
    }
  }

  // The marks lie from `mark` up to `end`.
  bool ends_sentence(std::size_t mark, std::size_t end) const {
    if (ends_paragraph(end)) return true;
    const std::size_t next = after_gap(end);
    if (next == end) return is_among(text_[mark], kUnspacedMarks);
    if (is_in_brackets(mark, end) || is_among(text_[next], U",;:")) return false;
    const Letters marks = text_.substr(mark, end - mark);
    const Letters word = word_before(mark);
    const Letters following = word_from(next);
    const bool is_closed = !is_among(marks.back(), kSentenceMarks);
    const bool goes_on = !following.empty() && is_small_letter(following.front());
    if (marks.starts_with(U"..") || marks.starts_with(U". .") || marks.front() == U'…') {
      return opens_sentence(following);
    }
    if (marks.front() != U'.') {
      return !is_closed || opens_sentence(following) || (!goes_on && !is_attribution(next));
    }
    if (is_item_number(mark)) return false;
    if (is_abbreviation(word)) {
      return opens_sentence(following) || (is_among(text_[next], U"\"“") && !goes_on);
    }
    return !goes_on || (!is_closed && (word.empty() || is_known(word)));
  }

  // Whether a bracket that opened within the sentence is still to close: "Kim (who else?) left."
  bool is_in_brackets(std::size_t mark, std::size_t end) const {
    const std::size_t from = std::max(start_ + 1, std::max(mark, kReach) - kReach);
    const Letters before = text_.substr(from, std::max(end, from) - from);
    const Letters after = text_.substr(end, kReach);
    const std::size_t last = before.find_last_of(U"()");
    const std::size_t first = after.find_first_of(U"()\n");
    return last != Letters::npos && before[last] == U'(' && first != Letters::npos &&
           after[first] == U')';
  }

  // What touches the mark, without the punctuation at its start.
  Letters word_before(std::size_t mark) const {
    std::size_t from = mark;
    while (from > start_ && mark - from < kReach && !is_gap(text_[from - 1])) --from;
    while (from < mark && !is_letter_or_digit(text_[from])) ++from;
    return text_.substr(from, mark - from);
  }

  // The first run of letters or digits, which quotes and the like may come before.
  Letters word_from(std::size_t at) const {
    const Letters rest = text_.substr(at, kReach);
    const auto* first = std::ranges::find_if(rest, is_letter_or_digit);
    return {first, std::find_if_not(first, rest.end(), is_letter_or_digit)};
  }

  // An unknown one, if the tokenizer leaves none.
  Token last_token(const std::string& text) const {
    const std::vector<Token> tokens = tokenize(text, knows_);
    return tokens.empty() ? Token{} : tokens.back();
  }

  bool is_known(Letters word) const { return last_token(to_utf8(word)).known; }

  // "1. Open the box."
  bool is_item_number(std::size_t mark) const {
    const Letters so_far = text_.substr(start_, mark - start_);
    return !so_far.empty() && so_far.size() <= 2 &&
           so_far.find_first_not_of(U"0123456789") == Letters::npos;
  }

  // A word that is unknown either way goes by its shape: "J.", "z.B.".
  bool is_abbreviation(Letters word) const {
    if (word.empty()) return false;
    const Token last = last_token(to_utf8(word) + '.');
    if (last.known && last.text != ".") return last.text.ends_with('.');
    const std::size_t dot = word.rfind(U'.');
    const Letters tail = dot == Letters::npos ? word : word.substr(dot + 1);
    return tail.size() == 1 && (is_upper(tail.front()) || is_small_letter(tail.front())) &&
           (dot != Letters::npos || !is_known(word));
  }

  // Only the start of a sentence explains the capital of a word that is known without it alone.
  bool opens_sentence(Letters word) const {
    const std::string text = to_utf8(word);
    return !word.empty() && is_upper(word.front()) && !knows_(text) &&
           known_lower_case(text, knows_);
  }

  bool is_attribution(std::size_t at) const {
    if (!is_letter_or_digit(text_[at]) || !is_known(word_from(at))) return false;
    for (std::size_t words = 0; words < kWordsOfAttribution && at < text_.size(); ++words) {
      const Letters piece = piece_at(at);
      if (is_among(piece.back(), U".,")) return words > 0;
      at = after_gap(at + piece.size());
    }
    return false;
  }

  Letters text_;
  const KnowsWord& knows_;
  std::size_t start_ = 0;  // Of the sentence at hand.
};

}  // namespace

std::vector<std::u32string_view> find_sentences(std::u32string_view text, const KnowsWord& knows) {
  return SentenceFinder(text, knows).run();
}

}  // namespace concord::detail
