// The public PairMaker: feeds sentences to the finder.
#include <algorithm>

#include <fmt/core.h>

#include "concord/generate.hpp"
#include "concord/pairs.hpp"
#include "generate/phrase_sampler.hpp"
#include "grammar/weights.hpp"
#include "pairs/pair_finder.hpp"
#include "pairs/prospects.hpp"
#include "prefix/approximation.hpp"
#include "text/decode.hpp"

namespace concord {
namespace detail {
namespace {

constexpr std::size_t kMaxSentencesWithoutPair = 3000;

PairOptions checked(PairOptions options) {
  for (const PairOptions::Range range : {options.distance, options.nouns, options.attractors}) {
    if (range.min > range.max)
      throw Error(fmt::format("no number lies from {} to {}", range.min, range.max));
  }
  return options;
}

Grammar checked(Grammar grammar) {
  if (!is_grammar_of_signs(*GrammarAccess::model(grammar))) return grammar;
  throw Error(
      Diagnostic{.message = "pairs go by the names of categories, and this grammar has only types",
                 .suggestion = "concord generate makes its sentences"});
}

// In tokens, between the changed word and its cue.
std::size_t least_gap(const PairOptions& options) {
  constexpr std::size_t kTokensForNoun = 3;
  constexpr std::size_t kLongestGapSought = 300;
  const std::size_t nouns =
      std::min(std::max(options.nouns.min, options.attractors.min), kLongestGapSought);
  return std::max(std::min(options.distance.min, kLongestGapSought), kTokensForNoun * nouns);
}

GenerateOptions generation_for(const PairOptions& options) {
  GenerateOptions result{
      .seed = options.seed, .min_length = options.min_length, .limits = options.limits};
  result.max_length = options.max_length.value_or(
      std::max(result.max_length + least_gap(options), options.min_length));
  return result;
}

}  // namespace

class PairSession {
 public:
  PairSession(Grammar grammar, PairOptions options)
      : grammar_(checked(std::move(grammar))),
        options_(checked(std::move(options))),
        random_(options_.seed),
        counts_file_(model_.orthography ? std::nullopt : CountsFile::of(model_)),
        counts_(counts_file_ ? std::optional<WordCounts>(*counts_file_) : std::nullopt),
        finder_(grammar_, options_, counts_ ? &*counts_ : nullptr, random_) {}

  std::optional<MinimalPair> next() {
    for (std::size_t tried = 0; tried < kMaxSentencesWithoutPair; ++tried) {
      const std::optional<std::string> text = next_sentence();
      if (!text) break;
      std::vector<MinimalPair> pairs = pairs_of_new(*text);
      if (drawn_) prospects_.learn(*drawn_, !pairs.empty());
      if (!pairs.empty()) return numbered(std::move(pairs)).front();
    }
    return std::nullopt;
  }

  std::vector<MinimalPair> pairs_of(std::string_view sentence, std::size_t most) {
    return numbered(finder_.pairs_of(decode(std::string(sentence), "<sentence>"), most, false));
  }

 private:
  std::vector<MinimalPair> numbered(std::vector<MinimalPair> pairs) {
    for (MinimalPair& pair : pairs) pair.number = given_++;
    return pairs;
  }

  // Chosen words make many sentences out of one, and one out of many.
  std::vector<MinimalPair> pairs_of_new(const std::string& text) {
    if (text.empty() || (!tried_.insert(hash_text(text)).second && options_.words.empty()))
      return {};
    std::vector<MinimalPair> pairs = finder_.pairs_of(text, 1, true);
    if (!pairs.empty() && !used_.insert(hash_text(pairs.front().good)).second) pairs.clear();
    return pairs;
  }

  // It is empty if this draw has failed, and nothing if all will.
  std::optional<std::string> next_sentence() {
    if (!generator_ && counts_file_ && counts_) {
      if (!sampler_) {
        sampler_.emplace(model_, *counts_file_, *counts_, generation_, random_);
        if (least_gap(options_) > 0 || !options_.across.empty()) sampler_->loosen();
      }
      Watch watch(options_.limits, [] { return 0; });
      std::vector<HeadedPhrase> built = sampler_->build(prospects_.batch(), watch);
      const bool has_built = !built.empty();
      drawn_ = sampler_->choose(prospects_.best_of(std::move(built)));
      if (has_built) return drawn_ ? counts_->prose(drawn_->tokens()) : "";
    }
    if (!generator_) generator_.emplace(grammar_, generation_);
    const std::optional<GeneratedSentence> sentence = generator_->next();
    return sentence ? std::optional(to_string(*sentence)) : std::nullopt;
  }

  Grammar grammar_;
  const GrammarModel& model_ = *GrammarAccess::model(grammar_);
  PairOptions options_;
  GenerateOptions generation_ = generation_for(options_);
  std::mt19937_64 random_;
  std::optional<CountsFile> counts_file_;
  std::optional<WordCounts> counts_;
  PairFinder finder_;

  // Sentences come from the counts if they can, and else from the generator.
  std::optional<PhraseSampler> sampler_;
  Prospects prospects_;
  std::optional<HeadedPhrase> drawn_;
  std::optional<Generator> generator_;

  boost::unordered_flat_set<std::uint64_t> tried_;  // The hashes of sentences.
  boost::unordered_flat_set<std::uint64_t> used_;
  std::size_t given_ = 0;
};

}  // namespace detail

class PairMaker::State : public detail::PairSession {
  using PairSession::PairSession;
};

PairMaker::PairMaker(Grammar grammar, PairOptions options)
    : state_(std::make_unique<State>(std::move(grammar), std::move(options))) {}

PairMaker::PairMaker(PairMaker&&) noexcept = default;
PairMaker& PairMaker::operator=(PairMaker&&) noexcept = default;
PairMaker::~PairMaker() = default;

std::optional<MinimalPair> PairMaker::next() { return state_->next(); }

std::vector<MinimalPair> PairMaker::pairs_of(std::string_view sentence, std::size_t most) {
  return state_->pairs_of(sentence, most);
}

}  // namespace concord
