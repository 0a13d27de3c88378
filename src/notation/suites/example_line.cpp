#include "notation/suites/example_line.hpp"

#include <algorithm>
#include <string>

#include <tao/pegtl.hpp>

#include "text/unicode.hpp"

namespace concord::detail {
namespace {

namespace example {

using namespace tao::pegtl;

// clang-format off
struct prime : utf8::one<U'\'', U'’', U'′'> {};
struct roman : rep_min_max<2, 5, one<'i', 'v', 'x'>> {};
struct letter : seq<sor<roman, lower>, star<prime>> {};
struct number : seq<list<plus<digit>, one<'.', '-'>>, opt<opt<one<'.'>>, lower>, star<prime>> {};

struct star_mark : utf8::one<U'*', U'∗', U'＊'> {};
struct mark : sor<star_mark, one<'?', '%', '#'>> {};
struct marks : sor<plus<mark>, seq<one<'('>, plus<mark>, one<')'>>> {};

// (3) [3] (3b) (ii) 3. 3) b. b)
template <typename Name>
struct label : seq<sor<seq<one<'('>, Name, one<')'>, opt<one<'.'>>>,
                       seq<one<'['>, Name, one<']'>>,
                       seq<Name, one<')'>>,
                       seq<Name, one<'.'>, at<sor<blank, mark, eof>>>>,
                   star<blank>> {};
struct labels : sor<seq<label<number>, rep_opt<2, label<letter>>>,
                    rep_min_max<1, 2, label<letter>>> {};
// clang-format on

}  // namespace example

// Removes what the rule matches from the front of the text, and returns it.
template <typename Rule>
std::string_view take_match(std::string_view& text) {
  tao::pegtl::memory_input<tao::pegtl::tracking_mode::lazy> input(text.data(), text.size(), "");
  if (!tao::pegtl::parse<Rule>(input)) return {};
  const std::string_view taken(text.data(), input.current());
  text = trim(text.substr(taken.size()));
  return taken;
}

// As a sentence does, and the rest of a formula such as `(1) * 2` or `(a) + b` does not.
bool begins_like_sentence(std::string_view text) {
  constexpr std::u32string_view kOpeners = U"\"'“”„‘«»¿¡[(…—";
  const std::u32string letters = to_utf32(text);
  const auto is_letter = [](char32_t code) { return code > U'9' && is_letter_or_digit(code); };
  return std::ranges::any_of(letters, is_letter) &&
         (is_letter_or_digit(letters[0]) || kOpeners.find(letters[0]) != std::u32string::npos);
}

// A # is a word in "bug # 3", so a remark has to be set off more clearly than that.
std::string_view without_remark(std::string_view text, bool has_label) {
  for (std::size_t at = text.find('#', 1); at != std::string::npos; at = text.find('#', at + 1)) {
    const std::string_view before = trim(text.substr(0, at));
    const std::string_view gap = text.substr(before.size(), at - before.size());
    const bool ends_sentence = before.find_last_of(".?!") == before.size() - 1;
    const bool stands_alone = at + 1 == text.size() || text[at + 1] == ' ';
    if (gap.empty()) continue;
    if (gap != " " || (stands_alone && (ends_sentence || has_label))) return before;
  }
  return text;
}

Judgement judgement_of(std::string_view marks) {
  if (marks.empty()) return Judgement::good;
  return marks.find_first_of("?%#(") == std::string::npos ? Judgement::bad : Judgement::doubtful;
}

}  // namespace

ExampleLine read_example(std::string_view line) {
  std::string_view text = line;
  std::string_view marks = take_match<example::marks>(text);
  const bool has_label = !take_match<example::labels>(text).empty();
  if (marks.empty()) marks = take_match<example::marks>(text);
  // Without a label, `*? a` stars two words, and `% a` is two.
  const bool is_set_off = marks.data() + marks.size() != text.data();
  const bool marks_are_words =
      is_set_off && !has_label && marks.find_first_not_of('?') != std::string::npos;
  if (marks_are_words || !begins_like_sentence(text)) {
    const bool is_starred = line.starts_with('*');
    return {false, is_starred ? Judgement::bad : Judgement::good,
            without_remark(trim(line.substr(is_starred ? 1 : 0)), false)};
  }
  return {has_label, judgement_of(marks), without_remark(text, has_label)};
}

bool heads_examples(std::string_view line, std::string_view next) {
  if (take_match<example::label<example::number>>(line).empty() || !line.empty()) return false;
  return read_example(next).has_label && !take_match<example::label<example::letter>>(next).empty();
}

}  // namespace concord::detail
