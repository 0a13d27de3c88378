#include "generate/pattern_guesser.hpp"

#include <algorithm>
#include <cmath>

#include "generate/draw.hpp"

namespace concord::detail {
namespace {

constexpr std::size_t kFirstProposals = 400;
constexpr std::size_t kProposalsForOne = 60;
constexpr std::size_t kMaxProposals = 2000;  // While none of them parses.
constexpr std::size_t kGuessesVaried = 10;

// Without this, the likeliest sentences would be all pronouns and "is".
constexpr double kRewardForRareWords = 0.5;
constexpr double kCostOfRepeat = 2;

}  // namespace

PatternGuesser::PatternGuesser(Pattern pattern, const CountsFile& file, const WordCounts& words,
                               Parser& parser, std::mt19937_64& random)
    : pattern_(std::move(pattern)),
      words_(words),
      scorer_(PhraseCounts(file)),
      parser_(parser),
      random_(random) {
  for (const std::optional<Filler>& word : pattern_) {
    if (!word) blanks_.push_back(fixed_.size());
    fixed_.push_back(word ? std::optional(words.find(word->readings[0][0])) : std::nullopt);
  }
  fixed_.emplace_back(WordId::edge);
}

std::optional<Tokens> PatternGuesser::next(Watch& watch) {
  const std::size_t planned = tried_.empty() ? kFirstProposals : kProposalsForOne;
  for (std::size_t i = 0; i < (guesses_.empty() ? kMaxProposals : planned); ++i, watch.check())
    consider(propose());
  if (guesses_.empty()) return std::nullopt;
  const Guess best = std::move(guesses_.front());
  guesses_.erase(guesses_.begin());
  count_against_guesses(best.words);
  return best.tokens;
}

void PatternGuesser::count_against_guesses(std::span<const WordId> given) {
  for (std::size_t i = 0; i < given.size(); ++i) {
    if (fixed_[i]) continue;
    given_.emplace(i, given[i]);
    for (Guess& guess : guesses_) guess.score -= guess.words[i] == given[i] ? kCostOfRepeat : 0;
  }
  std::ranges::stable_sort(guesses_, std::greater(), &Guess::score);
  guesses_.resize(std::min(guesses_.size(), kMaxProposals));
}

std::vector<WordId> PatternGuesser::propose() {
  const bool is_fresh =
      tried_.size() < kFirstProposals / 2 || guesses_.empty() || random_() % 3 == 0;
  std::vector<std::optional<WordId>> kept = fixed_;
  if (!is_fresh) {
    const Guess& guess = guesses_[random_() % std::min(guesses_.size(), kGuessesVaried)];
    std::ranges::copy(guess.words, kept.begin());
    if (!blanks_.empty()) kept[blanks_[random_() % blanks_.size()]].reset();
  }
  std::vector<WordId> words;
  for (std::size_t i = 0; i < pattern_.size(); ++i)
    words.push_back(kept[i] ? *kept[i] : draw_word(words, kept[i + 1]));
  return words;
}

// By the words before it, and by the one after it if that is given.
WordId PatternGuesser::draw_word(std::vector<WordId>& before, std::optional<WordId> after) {
  std::vector<double> weights = words_.probabilities(before);
  weights[static_cast<std::size_t>(WordId::edge)] = 0;
  weights[static_cast<std::size_t>(WordId::uncounted)] = 0;
  if (after) {
    for (std::uint32_t word = 0; word < weights.size(); ++word) {
      before.push_back(WordId{word});
      weights[word] *= words_.probability(before, *after);
      before.pop_back();
    }
  }
  return WordId{static_cast<std::uint32_t>(draw_by_weight(weights, random_).value_or(0))};
}

void PatternGuesser::consider(std::span<const WordId> words) {
  Tokens tokens;
  Tokens counted;  // A capital that only begins the sentence is left out of these.
  for (std::size_t i = 0; i < words.size(); ++i) {
    tokens.push_back(pattern_[i] ? pattern_[i]->words.front() : words_.text(words[i]));
    counted.push_back(words[i] == WordId::uncounted ? tokens[i] : words_.text(words[i]));
  }
  if (!tried_.insert(tokens).second) return;
  for (std::size_t i = 1; i < words.size(); ++i) {
    if (!(pattern_[i - 1] && pattern_[i]) && words_.jars(words[i - 1], tokens[i])) return;
  }
  const std::optional<Tree> tree = parser_.parse_tokens(counted).trees().next();
  if (!tree) return;
  const double score = score_of(words, headed_phrase(*tree, counted));
  guesses_.insert(std::ranges::upper_bound(guesses_, score, std::greater(), &Guess::score),
                  {score, {words.begin(), words.end()}, std::move(tokens)});
}

double PatternGuesser::score_of(std::span<const WordId> words, const HeadedPhrase& tree) const {
  double score = scorer_.log_probability(tree);
  for (std::size_t i = 0; i < words.size(); ++i) {
    score -= kRewardForRareWords * std::log(words_.frequency(words[i])) +
             kCostOfRepeat * static_cast<double>(given_.count({i, words[i]}));
  }
  return score;
}

}  // namespace concord::detail
