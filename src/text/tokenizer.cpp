#include "text/tokenizer.hpp"

#include <algorithm>
#include <optional>

#include "text/respelling.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

// Longer pieces are no words, and trying every way to cut them would cost the square of their size.
constexpr std::size_t kLongestPiece = 200;

bool is_mark(char32_t code) { return is_punctuation(code) || is_invisible(code); }

bool is_all_punctuation(std::string_view text) {
  return std::ranges::all_of(to_utf32(text), is_punctuation);
}

class Tokenizer {
 public:
  explicit Tokenizer(const KnowsWord& knows) : knows_(knows) {}

  std::vector<Token> run(std::string_view sentence) {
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
    while (!tokens_.empty() && !tokens_.back().known && is_all_punctuation(tokens_.back().text)) {
      tokens_.pop_back();
    }
    try_first_word_in_lower_case();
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
        add_marks(piece.substr(0, front));
        for (Token& word : words.value_or(std::vector{respelled(core)})) {
          tokens_.push_back(std::move(word));
        }
        add_marks(piece.substr(piece.size() - back));
        return;
      }
    }
  }

  void add_marks(std::u32string_view marks) {
    if (marks.empty()) return;
    if (Token whole = respelled(marks); whole.known) {
      tokens_.push_back(std::move(whole));
      return;
    }
    for (std::size_t i = 0; i < marks.size(); ++i) tokens_.push_back(respelled(marks.substr(i, 1)));
  }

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

std::vector<Token> tokenize(std::string_view sentence, const KnowsWord& knows) {
  return Tokenizer(knows).run(sentence);
}

}  // namespace concord::detail
