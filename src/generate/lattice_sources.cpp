#include "generate/lattice_sources.hpp"

#include <algorithm>

#include <fmt/core.h>

namespace concord::detail {
namespace {

void require_finite(LogReal weight) {
  if (weight.log < LogReal::kInfinity) return;
  throw Error(Diagnostic{.message = "the weights of the trees have no finite sum to draw by",
                         .suggestion = "a cycle of rules must weigh less than 1 in all"});
}

}  // namespace

ExactSampler::ExactSampler(const Grammar& grammar, const GenerateOptions& options,
                           std::mt19937_64& random)
    : options_(options),
      random_(random),
      fillers_(token_fillers(grammar, options.vocabulary)),
      engine_(GrammarAccess::model(grammar)) {}

std::optional<Tokens> ExactSampler::next(Watch& watch) {
  if (by_length_.empty()) weigh_lengths(watch);
  if (lengths_.empty()) return std::nullopt;
  return by_length_[lengths_.draw(random_)].draw(random_);
}

void ExactSampler::weigh_lengths(Watch& watch) {
  constexpr std::size_t kLongestRowOfBlanks = 100;
  if (options_.max_length > kLongestRowOfBlanks) {
    throw LimitError(Limit::size,
                     Diagnostic{.message = fmt::format("such a sample has a limit of {} tokens",
                                                       kLongestRowOfBlanks),
                                .suggestion = "ask for a smaller greatest length"});
  }
  std::vector<LogReal> weights;
  LogReal total;
  for (std::size_t length = options_.min_length; length <= options_.max_length; ++length) {
    watch.check();
    const std::vector<FillerSlot> blanks(length, fillers_.all);
    Fillings& fillings = by_length_.emplace_back(engine_, blanks, options_.limits);
    total += weights.emplace_back(fillings.weight(watch));
    require_finite(total);
    memory_ += fillings.memory();
  }
  for (std::size_t i = 0; i < weights.size() && !total.is_zero(); ++i)
    lengths_.add(i, std::exp(weights[i].log - total.log));
}

PatternFiller::PatternFiller(const Grammar& grammar, Pattern pattern,
                             const GenerateOptions& options, std::mt19937_64& random)
    : pattern_(std::move(pattern)),
      options_(options),
      random_(random),
      fillers_(word_fillers(grammar, options.vocabulary)),
      engine_(GrammarAccess::model(grammar)) {
  for (std::size_t i = 0; i < pattern_.size(); ++i) {
    if (!pattern_[i]) blanks_.push_back(i);
  }
}

std::optional<Tokens> PatternFiller::next(Watch& watch) {
  if (all_) return options_.seed ? next_random(watch) : next_listed(watch);
  if (all_.emplace(fillings_after({})).empty()) return std::nullopt;
  if (options_.seed) weight_ = all_->weight(watch);
  if (options_.draw == Draw::exact) require_finite(weight_);
  if (blanks_.empty()) return tokens_with({});
  if (!options_.seed) untried_.push_back(choices_after({}));
  return next(watch);
}

std::optional<Tokens> PatternFiller::next_listed(Watch& watch) {
  for (; !untried_.empty(); watch.check()) {
    if (untried_.back().empty()) {
      untried_.pop_back();
      continue;
    }
    chosen_.resize(untried_.size());
    chosen_.back() = untried_.back().back();
    untried_.back().pop_back();
    if (chosen_.size() == blanks_.size()) return tokens_with(chosen_);
    untried_.push_back(choices_after(chosen_));
  }
  return std::nullopt;
}

// Where the weights give no distribution, each blank takes any word that can go on.
std::optional<Tokens> PatternFiller::next_random(Watch& watch) {
  if (all_ && std::isfinite(weight_.log)) return all_->draw(random_);
  if (options_.draw == Draw::exact) return std::nullopt;
  for (chosen_.clear(); chosen_.size() < blanks_.size(); watch.check()) {
    const std::vector<Choice> choices = choices_after(chosen_);
    if (choices.empty()) return std::nullopt;
    chosen_.push_back(choices[random_() % choices.size()]);
  }
  return tokens_with(chosen_);
}

std::vector<PatternFiller::Choice> PatternFiller::choices_after(std::span<const Choice> chosen) {
  std::vector<Choice> choices;
  for (const Filler* filler : fillings_after(chosen).fillers_in(blanks_[chosen.size()])) {
    for (const std::string& word : filler->words) choices.push_back({filler, &word});
  }
  std::ranges::reverse(choices);
  return choices;
}

Fillings PatternFiller::fillings_after(std::span<const Choice> chosen) {
  std::vector<FillerSlot> slots;
  for (const std::optional<Filler>& word : pattern_)
    slots.push_back(word ? FillerSlot(&*word, 1) : FillerSlot(fillers_.all));
  for (std::size_t i = 0; i < chosen.size(); ++i) slots[blanks_[i]] = {chosen[i].filler, 1};
  return {engine_, slots, options_.limits};
}

Tokens PatternFiller::tokens_with(std::span<const Choice> chosen) const {
  Tokens tokens;
  auto choice = chosen.begin();
  for (const std::optional<Filler>& word : pattern_)
    tokens.push_back(word ? word->words.front() : *choice++->word);
  return tokens;
}

}  // namespace concord::detail
