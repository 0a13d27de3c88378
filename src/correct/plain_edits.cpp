#include "correct/plain_edits.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "correct/word_reader.hpp"
#include "text/spelling.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

// So many function words may be added anywhere. Of more, too many would fit by chance.
constexpr std::size_t kMostAddedWords = 80;

// From 0 to 1. Of two words that would do, the better is spelled more like the first, and best of
// all only gains or loses an ending.
double unlikeness(const std::string& word, const std::string& other) {
  const auto distance = static_cast<double>(edit_distance(word, other));
  const bool share_stem = word.starts_with(other) || other.starts_with(word);
  return (distance - (share_stem ? 0.5 : 0)) /
         static_cast<double>(count_characters(word) + count_characters(other));
}

class PlainEditor {
 public:
  PlainEditor(const WordFamilies& families, Lexicon& lexicon, TypedWords words,
              const MistakeKind& kind)
      : families_(families), lexicon_(lexicon), words_(words), kind_(kind) {}

  std::vector<Edit> edits() {
    // Nothing is added after the last word, since what an unfinished sentence lacks is a guess.
    for (here_ = 0; here_ < words_.size(); ++here_) {
      if (!words_[here_].known || is_mark(words_[here_])) continue;
      if (kind_.name == kMissingWord) add_words();
      if (kind_.name == kWrongForm) change_form();
      if (kind_.name == kExtraWord) drop_word();
      if (kind_.name == kWrongWord) change_word();
      if (kind_.name == kWrongOrder) swap_words();
    }
    return std::move(edits_);
  }

 private:
  const std::string& spelling() const { return words_[here_].spelling; }
  bool is_function_word() const { return families_.function_words().contains(spelling()); }

  // Of two words that disagree, the later is the likelier slip.
  void add(std::uint32_t size, const std::vector<std::string>& meant, double cost = 0) {
    constexpr double kCostOfFirst = 0.5;
    constexpr double kCostOfRank = 1e-5;  // Other things being equal, the first to be proposed.
    cost += kCostOfRank * static_cast<double>(edits_.size());
    Edit edit{here_, here_ + size, meant, &kind_, cost + kCostOfFirst / (here_ + 1), {}, meant};
    for (const TypedWord& word : words_.subspan(here_, size)) edit.written.push_back(word.spelling);
    edits_.push_back(std::move(edit));
  }

  void change_form() {
    constexpr double kCostOfUnlikeness = 0.1;
    // Another form of a function word changes the meaning less.
    const double cost = is_function_word() ? -0.5 : 0;
    lexicon_.pulse();
    if (!listed_) listed_.emplace(lexicon_);
    for (const std::string& form : families_.other_forms(words_[here_], *listed_))
      add(1, {form}, cost + kCostOfUnlikeness * unlikeness(spelling(), form));
  }

  void add_words() {
    constexpr double kCostOfLetter = 0.01;  // A shorter word is a commoner one.
    if (families_.function_words().size() > kMostAddedWords) return;
    for (const std::string& word : families_.function_words())
      add(0, {word}, kCostOfLetter * static_cast<double>(count_characters(word)));
  }

  void drop_word() {
    const bool is_repeated = here_ > 0 && words_[here_ - 1].spelling == spelling();
    if (is_function_word() || is_repeated) add(1, {}, is_repeated ? -1 : 0);
  }

  void change_word() {
    if (!is_function_word()) return;
    for (const std::string& other : families_.function_words()) {
      if (other != spelling() && families_.are_of_one_class(spelling(), other))
        add(1, {other}, unlikeness(spelling(), other));
    }
  }

  void swap_words() {
    if (here_ + 1 == words_.size()) return;
    const TypedWord& next = words_[here_ + 1];
    if (lexicon_.model().tdl && is_punctuation(to_utf32(next.text).back()))
      return;  // It is a suffix.
    if (next.known && !is_mark(next) && next.spelling != spelling())
      add(2, {next.spelling, spelling()});
  }

  const WordFamilies& families_;
  Lexicon& lexicon_;
  std::optional<WordForms> listed_;
  TypedWords words_;
  const MistakeKind& kind_;
  std::uint32_t here_ = 0;
  std::vector<Edit> edits_;
};

}  // namespace

std::vector<MistakeKind> plain_kinds() {
  return {{std::string(kWrongForm), 3, 1.25}, {std::string(kMisspelling), 2, 1.25},
          {std::string(kWrongWord), 4.5},     {std::string(kMissingWord), 5},
          {std::string(kExtraWord), 5.5},     {std::string(kWrongOrder), 6}};
}

std::vector<Edit> plain_edits(const WordFamilies& families, Lexicon& lexicon, TypedWords words,
                              const MistakeKind& kind) {
  return PlainEditor(families, lexicon, words, kind).edits();
}

std::string in_quotes(const std::vector<std::string>& words) {
  std::string text;
  for (const std::string& word : words) text.append(text.empty() ? "" : " ").append(word);
  return '"' + text + '"';
}

std::string plain_message(const Edit& edit, TypedWords words,
                          std::span<const std::uint32_t> rivals) {
  std::vector<std::string> texts;
  for (std::uint32_t i = edit.first; i < edit.end; ++i) texts.push_back(words[i].text);
  const std::string written = in_quotes(texts);
  const std::string meant = in_quotes(edit.words);
  if (edit.words.empty()) return fmt::format("{} should be left out", written);
  if (texts.empty()) {
    const bool is_last = edit.first == words.size() || is_mark(words[edit.first]);
    const std::size_t neighbour = is_last && edit.first > 0 ? edit.first - 1 : edit.first;
    return fmt::format("{} is missing {} \"{}\"", meant,
                       neighbour < edit.first ? "after" : "before", words[neighbour].text);
  }
  if (edit.kind->name == kMisspelling)
    return fmt::format("{} is unknown, and may be meant for {}", written, meant);
  std::string message = fmt::format("{} should be {}", written, meant);
  for (const std::uint32_t rival : rivals)
    message +=
        (rival == rivals.front() ? ", to go with " : " and ") + in_quotes({words[rival].text});
  return message;
}

}  // namespace concord::detail
