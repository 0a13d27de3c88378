#include "robust/typed_text.hpp"

#include <algorithm>

#include "text/capital.hpp"
#include "text/respelling.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

// Far below the weights of rules, so that a path with fewer changes is the better one.
constexpr double kLikelyChange = 1e-4;
constexpr double kUnlikelyChange = 1e-8;

constexpr std::size_t kLongestClitic = 3;

class Respeller {
 public:
  Respeller(std::span<const Token> chain, Lexicon& lexicon) : chain_(chain), lexicon_(lexicon) {}

  std::vector<Token> lattice() {
    for (here_ = 0; here_ < chain_.size(); ++here_) {
      const Token& typed = chain_[here_];
      const std::size_t own = tokens_.size();
      tokens_.push_back(typed);
      tokens_.back().start = 2 * here_;
      tokens_.back().end = 2 * here_ + 2;
      add_letter_cases();
      add_apostrophes();
      add_joins();
      // A word that the grammar spells out is likelier than one that only look-up accepts, and
      // leaves no call for a guess.
      const auto is_likely = [](const Token& token) { return token.weight == kLikelyChange; };
      if (std::ranges::none_of(std::span(tokens_).subspan(own), is_likely)) continue;
      tokens_[own].weight = kUnlikelyChange;
      if (!typed.known) tokens_.erase(tokens_.begin() + static_cast<std::ptrdiff_t>(own));
    }
    std::ranges::stable_sort(tokens_, {}, &Token::start);
    keep_whole_paths(tokens_, 2 * here_);
    return std::move(tokens_);
  }

 private:
  bool is_spelled_out(std::string_view word) {
    return lexicon_.model().store.find_atom(word) && lexicon_.knows(word);
  }
  bool is_doubtful(const Token& token) {
    return std::ranges::none_of(token.spellings,
                                [&](const auto& each) { return is_spelled_out(each); });
  }

  // Each typed token has two positions, so that it can be read as two.
  void add(std::string text, std::string spelling, std::uint32_t from, std::uint32_t to,
           double weight) {
    const Token token{.text = std::move(text),
                      .spellings = {std::move(spelling)},
                      .known = true,
                      .start = 2 * here_ + from,
                      .end = 2 * here_ + to,
                      .weight = weight};
    const auto is_same = [&](const Token& other) {
      return other.start == token.start && other.end == token.end &&
             std::ranges::count(other.spellings, token.spellings.front()) > 0;
    };
    const auto earlier = std::ranges::find_if(
        tokens_.rbegin(), tokens_.rend(),
        [&](const Token& other) { return other.start < 2 * here_ || is_same(other); });
    if (earlier == tokens_.rend() || !is_same(*earlier)) tokens_.push_back(token);
  }

  // The word that the grammar spells out, as it is, in small letters, or with a capital.
  std::optional<std::string> spelled_out(const std::string& word) {
    const std::string lower = word_in_lower_case(word);
    for (const std::string& each : {word, lower, with_capital(lower)}) {
      if (is_spelled_out(each)) return each;
    }
    return std::nullopt;
  }

  // "i" for "I", and "Great" for "great".
  void add_letter_cases() {
    const Token& typed = chain_[here_];
    if (is_doubtful(typed)) {
      if (const auto word = spelled_out(typed.text)) {
        const bool lacks_capital = lower_case(typed.text) == typed.text;
        add(typed.text, *word, 0, 2, lacks_capital ? kLikelyChange : kUnlikelyChange);
      }
    }
    if (const auto lower = known_lower_case(typed.text, lexicon_.knower()))
      add(typed.text, *lower, 0, 2, kUnlikelyChange);
  }

  // "dont" for "don't", and "im" for "I 'm".
  void add_apostrophes() {
    const Token& typed = chain_[here_];
    const std::u32string letters = to_utf32(typed.text);
    if (!is_doubtful(typed) || !std::ranges::all_of(letters, is_letter_or_digit)) return;
    bool is_cut = false;
    for (std::size_t size = 1; size <= kLongestClitic && size < letters.size(); ++size) {
      const std::string host = to_utf8(letters.substr(0, letters.size() - size));
      const std::string ending = typed.text.substr(host.size());
      if (const auto whole = spelled_out(std::string(typed.text).insert(host.size(), "'"))) {
        add(typed.text, *whole, 0, 2, kLikelyChange);
        continue;
      }
      const std::string clitic = '\'' + lower_case(ending);
      if (typed.known || is_cut || !is_spelled_out(clitic)) continue;
      const auto word = spelled_out(host);
      if (!word && !lexicon_.knows(host)) continue;
      is_cut = true;
      add(host, word.value_or(host), 0, 1, kLikelyChange);
      add(ending, clitic, 1, 2, 1);
      tokens_.back().joint = Joint::clitic;
    }
  }

  // "ca n't" for "can't", and "e - mail" for "e-mail".
  void add_joins() {
    const std::span<const Token> rest = chain_.subspan(here_);
    if (rest.size() < 2) return;
    const double weight = rest[0].known && rest[1].known ? kUnlikelyChange : kLikelyChange;
    if (const auto word = spelled_out(rest[0].text + rest[1].text);
        word && (weight == kLikelyChange || word->find('\'') != std::string::npos)) {
      add(rest[0].text + ' ' + rest[1].text, *word, 0, 4, weight);
    }
    if (rest.size() < 3 || rest[1].text != "-") return;
    if (const auto word = known_spelling(rest[0].text + '-' + rest[2].text, lexicon_.knower()))
      add(rest[0].text + " - " + rest[2].text, *word, 0, 6, weight);
  }

  std::span<const Token> chain_;
  Lexicon& lexicon_;
  std::vector<Token> tokens_;
  std::uint32_t here_ = 0;
};

}  // namespace

std::vector<Token> with_respellings(std::span<const Token> chain, Lexicon& lexicon) {
  return Respeller(chain, lexicon).lattice();
}

}  // namespace concord::detail
