#include "correct/rewriting.hpp"

#include <algorithm>

#include <utf8proc.h>

#include "morphology/orthography.hpp"
#include "text/respelling.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

char32_t capital_of(char32_t code) {
  return static_cast<char32_t>(utf8proc_toupper(static_cast<utf8proc_int32_t>(code)));
}

bool is_line_end(char32_t code) { return code == U'\n' || code == U'\r'; }
bool is_blank(char32_t code) { return is_space(code) && !is_line_end(code); }

bool is_in_capitals(const TypedWord& word) {
  const std::u32string letters = to_utf32(word.text);
  return std::ranges::count_if(letters, is_upper) > 1 &&
         std::ranges::equal(letters, letters, {}, capital_of);
}

class Rewriter {
 public:
  Rewriter(const Findings& findings, std::string_view sentence, const GrammarModel& model)
      : findings_(findings),
        words_(findings.words),
        given_(to_utf32(sentence)),
        space_(model.orthography && model.orthography->is_unspaced ? U"" : U" ") {}

  Correction correction_for(Edit edit, const Advice& advice) const {
    if (moves_capital(edit)) edit.words.push_back(words_[edit.end++].spelling);
    Correction correction = edit.first == edit.end ? addition(edit)
                            : edit.words.empty()   ? removal(edit)
                                                   : change(edit);
    correction.written = to_utf8(between(correction.characters.begin, correction.characters.end));
    correction.kind = edit.kind->name;
    correction.message = advice.message;
    for (const std::uint32_t word : advice.evidence) correction.evidence.push_back(place_of(word));
    return correction;
  }

 private:
  Characters place_of(std::size_t word) const {
    return findings_.text->origin_of(words_[word].characters);
  }
  std::u32string between(std::size_t begin, std::size_t end) const {
    return given_.substr(begin, end - begin);
  }
  std::u32string gap_before(std::size_t word) const {
    return between(place_of(word - 1).end, place_of(word).begin);
  }

  // As in a corpus, where even a full stop stands apart.
  bool is_tokenised() const {
    return words_.size() > 1 && words_.back().text == "." && !gap_before(words_.size() - 1).empty();
  }

  // Whether the word has a capital for where it stands, or would have in any case.
  bool opens_with_capital(std::size_t word) const {
    if (word == words_.size() || !is_upper(first_character(words_[word].text).code)) return false;
    return !is_upper(first_character(words_[word].spelling).code) ||
           std::ranges::all_of(std::span(words_).first(word), is_mark);
  }

  // A word that is added or dropped there changes the letter case of the next.
  bool moves_capital(const Edit& edit) const {
    return (edit.first == edit.end || edit.words.empty()) && edit.end < words_.size() &&
           opens_with_capital(edit.first) && !is_in_capitals(words_[edit.first]);
  }

  std::u32string as_typed(const Edit& edit, std::size_t number) const {
    std::u32string letters = to_utf32(edit.words[number]);
    const std::size_t model = std::min<std::size_t>(edit.first, words_.size() - 1);
    if (is_in_capitals(words_[model]) && !is_in_capitals({words_[model].spelling}))
      std::ranges::transform(letters, letters.begin(), capital_of);
    if (number == 0 && opens_with_capital(edit.first))
      letters.front() = capital_of(letters.front());
    if (given_.find(U'’') != std::u32string::npos && given_.find(U'\'') == std::u32string::npos)
      std::ranges::replace(letters, U'\'', U'’');
    return letters;
  }

  // It goes before the next word, unless that clings to the one before it.
  Correction addition(const Edit& edit) const {
    const bool follows =
        edit.first == words_.size() ||
        (edit.first > 0 && (gap_before(edit.first).empty() || is_mark(words_[edit.first])) &&
         !is_mark(words_[edit.first - 1]));
    std::u32string text;
    for (std::size_t i = 0; i < edit.words.size(); ++i) {
      const std::u32string word = as_typed(edit, i);
      text += !follows                                          ? word + space_
              : is_punctuation(word.front()) && !is_tokenised() ? word
                                                                : space_ + word;
    }
    const std::size_t at = follows ? place_of(edit.first - 1).end : place_of(edit.first).begin;
    return {.characters = {at, at}, .replacement = to_utf8(text)};
  }

  // It takes the spaces on one side with it. Line ends stay.
  Correction removal(const Edit& edit) const {
    auto [begin, end] = Characters{place_of(edit.first).begin, place_of(edit.end - 1).end};
    const bool clings =
        edit.first > 0 && gap_before(edit.first).empty() && !is_mark(words_[edit.first - 1]);
    if (!clings && end < given_.size() && is_blank(given_[end])) {
      while (end < given_.size() && is_blank(given_[end])) ++end;
    } else {
      while (begin > 0 && is_blank(given_[begin - 1])) --begin;
    }
    return {.characters = {begin, end}, .replacement = to_utf8(line_ends_in(between(begin, end)))};
  }

  static std::u32string line_ends_in(std::u32string text) {
    std::erase_if(text, [](char32_t code) { return !is_line_end(code); });
    return text;
  }

  // The new words take the gaps of the old ones in turn.
  Correction change(const Edit& edit) const {
    const Characters characters{place_of(edit.first).begin, place_of(edit.end - 1).end};
    std::u32string text = cut_as_typed(as_typed(edit, 0), edit.first);
    for (std::size_t i = 1; i < edit.words.size(); ++i) {
      const std::u32string word = as_typed(edit, i);
      const std::u32string gap = edit.first + i < edit.end ? gap_before(edit.first + i) : U"";
      const bool clings = is_punctuation(word.front()) && !is_tokenised();
      text += (gap.empty() && !clings ? space_ : gap) + word;
    }
    const std::u32string old_ends = line_ends_in(between(characters.begin, characters.end));
    text += old_ends.substr(std::min(line_ends_in(text).size(), old_ends.size()));
    return {.characters = characters, .replacement = to_utf8(text)};
  }

  // "do n't" becomes "does n't".
  std::u32string cut_as_typed(std::u32string word, std::size_t old) const {
    const std::u32string typed = between(place_of(old).begin, place_of(old).end);
    const std::size_t cut = typed.rfind(U' ');
    if (cut != std::u32string::npos && word.ends_with(typed.substr(cut + 1)))
      word.insert(word.size() - (typed.size() - cut - 1), 1, U' ');
    return word;
  }

  const Findings& findings_;
  const std::vector<TypedWord>& words_;
  std::u32string given_;
  std::u32string space_;
};

}  // namespace

std::vector<Correction> corrections_for(const Findings& findings, std::string_view sentence,
                                        const GrammarModel& model) {
  std::vector<Correction> corrections;
  if (findings.edits.empty()) return corrections;
  const Rewriter rewriter(findings, sentence, model);
  for (const auto& [edit, advice] : findings.edits) {
    Correction& next = corrections.emplace_back(rewriter.correction_for(edit, advice));
    // Two removals may both claim the space between them.
    const std::size_t taken = corrections.size() > 1 ? (&next - 1)->characters.end : 0;
    if (next.characters.begin >= taken) continue;
    next.written = to_utf8(to_utf32(next.written).erase(0, taken - next.characters.begin));
    next.characters = {taken, std::max(taken, next.characters.end)};
  }
  return corrections;
}

}  // namespace concord::detail
