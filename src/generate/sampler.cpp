#include "generate/sampler.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace concord::detail {
namespace {

constexpr std::size_t kRulesTried = 3;      // For one phrase.
constexpr std::size_t kDaughtersTried = 2;  // For one place in a rule.
constexpr std::size_t kStepsPerToken = 30;
constexpr std::size_t kMaxFallbackLength = 2;  // A longer phrase would be seen to repeat.
constexpr std::size_t kAttempts = 3000;
constexpr std::size_t kAttemptsAtBetter = 40;
constexpr std::size_t kSentencesRemembered = 64;
constexpr std::size_t kMaxPhraseDepth = 2000;
constexpr std::size_t kAttemptsPerExtraToken = 10;  // Later attempts get more steps.
constexpr std::size_t kMaxBranches = 3;             // A longer rule is biased no further.

constexpr double kInitialBias = 0.4;
constexpr double kBiasAfterFailures = 0.15;
constexpr double kBiasStep = 1.1;
constexpr double kBiasDecay = 0.6;
constexpr double kMinBias = 1e-3;
constexpr double kMaxBias = 1e3;
constexpr double kMaxEffectiveBias = 2;

// A large class of words outweighs a rule, but not by its whole size.
constexpr double kMaxEntriesWeight = 8;

// A rule of weight 0 still makes sentences.
double usable(double weight) { return std::max(weight, 1e-9); }

}  // namespace

Sampler::Sampler(PredictionTable& table, std::span<const Word> words, std::size_t shortest,
                 std::size_t longest, std::mt19937_64& random, Watch& watch)
    : table_(table),
      lengths_(table, words, watch),
      shortest_(shortest),
      longest_(longest),
      random_(random),
      biases_(longest + 1, kInitialBias) {
  for (const Word& word : words) {
    for (const WordEntry& entry : word.entries) {
      Entries& entries = entries_[entry.category];
      if (entries.words.empty())
        lexical_categories_[table_[entry.category].name].push_back(entry.category);
      entries.words.push_back(&word);
      entries.total += entries.weights.emplace_back(usable(entry.weight));
    }
  }
}

std::optional<std::vector<std::string>> Sampler::next(Watch& watch) {
  const std::size_t target = shortest_ + random_() % (longest_ - shortest_ + 1);
  std::optional<std::vector<std::string>> best;
  // The easiest sentences are short and few, so left to chance they would be most of the output.
  // A new one of two thirds of the target length is good enough.
  const auto score = [&](const std::vector<std::string>& tokens) {
    const bool is_new = std::ranges::find(recent_, tokens) == recent_.end();
    return std::pair(is_new, std::min(3 * tokens.size(), 2 * target));
  };
  for (std::size_t attempt = 0; attempt < (best ? kAttemptsAtBetter : kAttempts); ++attempt) {
    watch.check();
    // A target that keeps failing may be out of reach.
    std::optional<std::vector<std::string>> tokens = try_once(
        attempt < kAttemptsAtBetter ? target : shortest_ + random_() % (longest_ - shortest_ + 1),
        attempt);
    if (tokens && (!best || score(*tokens) > score(*best))) best = std::move(tokens);
    if (best && score(*best) == std::pair(true, 2 * target)) break;
  }
  if (best) recent_.push_back(*best);
  if (recent_.size() > kSentencesRemembered) recent_.pop_front();
  return best;
}

std::optional<std::vector<std::string>> Sampler::try_once(std::size_t target, std::size_t attempt) {
  const TermId start = table_.model().start;
  double& bias = biases_[target];
  steps_left_ = kStepsPerToken * (longest_ + 1 + attempt / kAttemptsPerExtraToken);
  const std::optional<Phrase> sentence = make_phrase(table_.restrict(start), {longest_, bias});
  if (!sentence) {
    bias = std::max(bias / kBiasStep, std::min(bias, kBiasAfterFailures));
    return std::nullopt;
  }
  const bool is_short = sentence->leaves.size() < target;
  bias = std::clamp(is_short ? bias * kBiasStep : bias / kBiasStep, kMinBias, kMaxBias);
  const bool fits = sentence->leaves.size() >= shortest_ && table_.is_sentence(sentence->category);
  return fits ? std::optional(spell(sentence->leaves)) : std::nullopt;
}

Sampler::Choice& Sampler::choice_for(SymbolId prediction) {
  Choice*& known = choice_index_[prediction];
  if (known != nullptr) return *known;
  known = &choices_.emplace_back();
  const Rules& rules = table_.model().rules;
  const PredictionTable::Expansion& expansion = table_.expand(prediction);
  const auto share_of = [](const Rule& rule) {
    const std::size_t ways = rule.moves_after({}).size() + (rule.may_end_after({}) ? 1 : 0);
    return usable(rule.weight) / static_cast<double>(ways);
  };
  for (const auto& [arc, daughter] : expansion.initial_arcs) {
    const Rule rule = rules[table_[arc].step.rule];
    const std::size_t shortest = lengths_.of(arc).in_all;
    const std::size_t daughters = rule.order == nullptr ? rule.daughters.size() : shortest;
    if (shortest > longest_) continue;
    known->options.push_back({arc, daughter, share_of(rule), shortest,
                              std::clamp<std::size_t>(daughters, 1, kMaxBranches + 1) - 1});
  }
  for (const auto& [rule, category] : expansion.empty_phrases) {
    known->options.push_back({{}, category, share_of(rules[rule]), 0});
  }
  add_entries(prediction, known->options);
  size_ += known->options.size() + 1;
  return *known;
}

void Sampler::add_entries(SymbolId prediction, std::vector<Option>& options) {
  const std::size_t first = options.size();
  double total = 0;
  for_each_matching_name(lexical_categories_, table_.model().index, table_[prediction].name,
                         [&](const auto& categories) {
                           for (const SymbolId category : categories) {
                             if (!table_.unifies(prediction, category)) continue;
                             options.push_back({{}, category, entries_[category].total, 1});
                             total += options.back().weight;
                           }
                         });
  if (total <= 1) return;
  const double scale = std::min(std::sqrt(total), kMaxEntriesWeight) / total;
  for (Option& option : std::span(options).subspan(first)) option.weight *= scale;
}

std::vector<double> Sampler::weigh(const Choice& choice, Budget budget) {
  const double bias = std::clamp(budget.bias, kMinBias, kMaxEffectiveBias);
  const std::array powers{1.0, bias, bias * std::min(bias, 1.0), bias * std::min(bias * bias, 1.0)};
  std::vector<double> weights;
  weights.reserve(choice.options.size());
  for (const Option& option : choice.options) {
    const double discount = option.has_worked ? 1 : static_cast<double>(1 + option.failures);
    weights.push_back(
        option.shortest > budget.tokens ? 0 : option.weight * powers[option.branches] / discount);
  }
  return weights;
}

std::optional<Sampler::Phrase> Sampler::make_phrase(SymbolId prediction, Budget budget) {
  if (table_.is_word(prediction))
    return budget.tokens > 0 ? std::optional(Phrase{prediction, {prediction}}) : std::nullopt;
  Choice& choice = choice_for(prediction);
  std::vector<double> weights = weigh(choice, budget);
  for (std::size_t tried = 0; tried < kRulesTried && steps_left_ > 0 && depth_ < kMaxPhraseDepth;) {
    const std::optional<std::size_t> drawn = draw(weights);
    if (!drawn) break;
    weights[*drawn] = 0;
    Option& option = choice.options[*drawn];
    if (option.arc && !table_.is_word(option.category) &&
        choice_for(option.category).options.empty()) {
      option.weight = 0;
      continue;
    }
    ++tried;
    --steps_left_;
    ++depth_;
    const Budget inner{budget.tokens, budget.bias * (option.branches > 0 ? kBiasDecay : 1)};
    std::optional<Phrase> phrase =
        option.arc ? follow_rule({*option.arc, option.category}, prediction, inner)
                   : Phrase{option.category, std::vector(option.shortest, option.category)};
    --depth_;
    if (!phrase) {
      ++option.failures;
      continue;
    }
    option.has_worked = true;
    if (!choice.shortest || phrase->leaves.size() <= choice.shortest->leaves.size())
      choice.shortest = phrase;
    return phrase;
  }
  const bool may_fall_back =
      depth_ > 0 && choice.shortest &&
      choice.shortest->leaves.size() <= std::min(budget.tokens, kMaxFallbackLength);
  return may_fall_back ? choice.shortest : std::nullopt;
}

std::optional<Sampler::Phrase> Sampler::follow_rule(PredictionTable::InitialArc at,
                                                    SymbolId prediction, Budget budget) {
  std::vector<SymbolId> leaves;
  for (std::size_t failures = 0; failures < kDaughtersTried;) {
    const std::size_t needed = lengths_.of(at.arc).after_daughter;
    const std::optional<Phrase> daughter =
        make_phrase(at.prediction, {budget.tokens - needed, budget.bias});
    if (!daughter) break;
    const PredictionTable::Advance& advance = table_.advance(at.arc, daughter->category);
    const Budget rest{budget.tokens - daughter->leaves.size(), budget.bias};
    const std::optional<std::size_t> continuation =
        draw(weigh_continuations(advance, prediction, rest));
    // Empty daughters could repeat for ever.
    if (!continuation || (daughter->leaves.empty() && steps_left_ == 0)) ++failures;
    if (!continuation) continue;
    leaves.insert(leaves.end(), daughter->leaves.begin(), daughter->leaves.end());
    if (*continuation >= advance.arcs.size())
      return Phrase{advance.mothers[*continuation - advance.arcs.size()], std::move(leaves)};
    at = {advance.arcs[*continuation],
          table_.predict_daughter(advance.arcs[*continuation], prediction).value_or(prediction)};
    budget = rest;
  }
  return std::nullopt;
}

// A weight for going on by each arc, and then for ending here with each mother.
std::vector<double> Sampler::weigh_continuations(const PredictionTable::Advance& advance,
                                                 SymbolId prediction, Budget budget) {
  std::vector<double> weights;
  for (const ArcId arc : advance.arcs) {
    const bool fits =
        lengths_.of(arc).in_all <= budget.tokens && table_.predict_daughter(arc, prediction);
    weights.push_back(fits ? std::max(budget.bias, kMinBias) : 0);
  }
  for (const SymbolId mother : advance.mothers)
    weights.push_back(table_.unifies(prediction, mother) ? 1 : 0);
  return weights;
}

std::vector<std::string> Sampler::spell(std::span<const SymbolId> leaves) {
  std::vector<std::string> tokens;
  for (const SymbolId leaf : leaves) {
    if (table_.is_word(leaf)) {
      tokens.emplace_back(table_.store().text(table_[leaf].term));
    } else {
      const Entries& entries = entries_[leaf];
      tokens.push_back(entries.words[draw(entries.weights).value_or(0)]->text);
    }
  }
  return tokens;
}

}  // namespace concord::detail
