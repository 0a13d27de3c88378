#include "text/tokenizer.hpp"

#include <algorithm>
#include <iterator>
#include <optional>

#include "text/respelling.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

bool is_mark(char32_t code) { return is_punctuation(code) || is_invisible(code); }

// Whether the mark at this place is a part of a word or number, as in "well-known" and "5:30".
bool joins(std::u32string_view piece, std::size_t at) {
  if (at == 0 || at + 1 == piece.size() || is_letter_or_digit(piece[at])) return false;
  const char32_t before = piece[at - 1];
  const char32_t after = piece[at + 1];
  if (is_ascii_digit(before) && is_ascii_digit(after)) return true;
  return is_letter_or_digit(before) && is_letter_or_digit(after) &&
         (piece[at] == U'-' || piece[at] == U'.' || is_single_quote(piece[at]));
}

// Both ends, each side of a mark or symbol, and the end of the number in "350km".
std::vector<std::size_t> possible_cuts(std::u32string_view piece) {
  std::vector<std::size_t> cuts{0};
  for (std::size_t at = 1; at < piece.size(); ++at) {
    const bool is_inner = is_letter_or_digit(piece[at - 1]) && is_letter_or_digit(piece[at]);
    if (is_inner ? is_ascii_digit(piece[at - 1]) && !is_ascii_digit(piece[at])
                 : !joins(piece, at - 1) && !joins(piece, at)) {
      cuts.push_back(at);
    }
  }
  cuts.push_back(piece.size());
  return cuts;
}

class Tokenizer {
 public:
  explicit Tokenizer(const KnowsWord& knows) : knows_(knows) {}

  std::vector<Token> run(std::string_view sentence, SentenceEnds ends) {
    for (const std::string_view piece : split_at_space(sentence)) {
      if (knows_(piece) || piece.size() > kLongestPiece) {
        tokens_.push_back(exact_token(piece, knows_));
      } else {
        add_piece(to_utf32(piece));
      }
    }
    std::erase_if(tokens_, [](const Token& token) {
      return !token.known && std::ranges::all_of(to_utf32(token.text), is_invisible);
    });
    while (ends.last && !tokens_.empty() && !tokens_.back().known &&
           is_all_punctuation(tokens_.back().text)) {
      tokens_.pop_back();
    }
    if (ends.first) try_first_word_in_lower_case();
    return std::move(tokens_);
  }

 private:
  Token respelled(std::u32string_view piece) const {
    const std::string text = to_utf8(piece);
    if (std::optional<std::string> known = known_spelling(text, knows_)) {
      return {text, {std::move(*known)}, true};
    }
    return {text, {text}, false};
  }

  // The piece as one known word, or as a known word with known clitics.
  std::optional<std::vector<Token>> as_words(std::u32string_view piece, int clitics = 2) const {
    if (Token whole = respelled(piece); whole.known) return std::vector{std::move(whole)};
    for (std::size_t at = piece.size(); clitics > 0 && at-- > 1;) {
      if (!is_single_quote(piece[at])) continue;
      for (const std::size_t cut : {at, at - 1, at + 1}) {
        if (cut == 0 || cut == piece.size()) continue;
        Token last = respelled(piece.substr(cut));
        if (!last.known) continue;
        if (auto words = as_words(piece.substr(0, cut), clitics - 1)) {
          words->push_back(std::move(last));
          return words;
        }
      }
    }
    return std::nullopt;
  }

  // The piece as the fewest known words that it can be cut into: "$50", "so—but", "and/or".
  std::optional<std::vector<Token>> as_parts(std::u32string_view piece) const {
    constexpr std::size_t kMaxCuts = 16;
    const std::vector<std::size_t> cuts = possible_cuts(piece);
    if (cuts.size() > kMaxCuts) return std::nullopt;
    std::vector<std::optional<std::vector<Token>>> best(cuts.size());  // Up to each cut.
    best.front().emplace();
    for (std::size_t from = 0; from < cuts.size(); ++from) {
      const std::optional<std::vector<Token>>& before = best[from];
      for (std::size_t to = from + 1; before && to < cuts.size(); ++to) {
        std::optional<std::vector<Token>>& so_far = best[to];
        auto words = as_words(piece.substr(cuts[from], cuts[to] - cuts[from]));
        if (!words || (so_far && so_far->size() < before->size() + words->size())) continue;
        words->insert(words->begin(), before->begin(), before->end());
        so_far = std::move(words);
      }
    }
    return std::move(best.back());
  }

  // Takes as few marks off the ends as will leave known words, so that "Mr." keeps its full stop.
  void add_piece(std::u32string_view piece) {
    constexpr std::size_t kMaxMarks = 8;
    std::size_t leading = 0;
    std::size_t trailing = 0;
    while (leading + trailing + 1 < piece.size() && trailing < kMaxMarks &&
           is_mark(piece[piece.size() - 1 - trailing])) {
      ++trailing;
    }
    while (leading + trailing + 1 < piece.size() && leading < kMaxMarks &&
           is_mark(piece[leading])) {
      ++leading;
    }
    for (std::size_t front = 0; front <= leading; ++front) {
      for (std::size_t back = 0; back <= trailing; ++back) {
        const std::u32string_view core = piece.substr(front, piece.size() - front - back);
        std::optional<std::vector<Token>> words = as_words(core);
        if (!words && (front < leading || back < trailing)) continue;
        if (auto parts = words ? std::nullopt : as_parts(piece)) return add(std::move(*parts));
        if (!words) words = as_parts(core);
        add_marks(piece.substr(0, front));
        add(words ? std::move(*words) : std::vector{respelled(core)});
        add_marks(piece.substr(piece.size() - back));
        return;
      }
    }
  }

  // The longest known run comes first, so that `..."` is two marks.
  void add_marks(std::u32string_view marks) {
    while (!marks.empty()) {
      std::size_t size = marks.size();
      while (size > 1 && !respelled(marks.substr(0, size)).known) --size;
      tokens_.push_back(respelled(marks.substr(0, size)));
      marks.remove_prefix(size);
    }
  }

  void add(std::vector<Token> words) { std::ranges::move(words, std::back_inserter(tokens_)); }

  void try_first_word_in_lower_case() {
    const auto first = std::ranges::find_if(
        tokens_, [](const Token& token) { return !is_all_punctuation(token.text); });
    if (first == tokens_.end() || !first->known) return;
    if (std::optional<std::string> lower = known_lower_case(first->spellings.front(), knows_)) {
      first->spellings.push_back(std::move(*lower));
    }
  }

  const KnowsWord& knows_;
  std::vector<Token> tokens_;
};

}  // namespace

Token exact_token(std::string_view text, const KnowsWord& knows) {
  return {std::string(text), {std::string(text)}, knows(text)};
}

std::vector<Token> tokenize_exactly(std::string_view sentence, const KnowsWord& knows) {
  std::vector<Token> tokens;
  for (const auto piece : split_at_space(sentence)) tokens.push_back(exact_token(piece, knows));
  return tokens;
}

std::vector<Token> tokenize(std::string_view sentence, const KnowsWord& knows, SentenceEnds ends) {
  return Tokenizer(knows).run(sentence, ends);
}

}  // namespace concord::detail
