#include "generate/pcfg_sampler.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

namespace concord::detail {
namespace {

constexpr std::size_t kDerivationsTried = 10'000;

// Only empty phrases and unary cycles make a derivation so much larger than its sentence.
constexpr std::size_t kMaxDerivationSize = 1'000'000;

// Probabilities are written with a few digits.
constexpr double kRoundingOfSum = 1e-4;

}  // namespace

bool is_pcfg(const GrammarModel& model) {
  bool is_plain = model.word_clauses.empty() && !model.has_goals && is_constant(model.start);
  std::map<TermId, double> sums;
  std::set<std::pair<TermId, std::vector<TermId>>> seen;  // The parser takes a repeated rule once.
  model.rules.for_each([&](RuleId, const Rule& rule) {
    is_plain = is_plain && rule.order == nullptr && is_constant(rule.mother) &&
               std::ranges::all_of(rule.daughters, is_constant) &&
               seen.insert({rule.mother, {rule.daughters.begin(), rule.daughters.end()}}).second;
    sums[rule.mother] += rule.weight;
  });
  return is_plain && std::ranges::all_of(sums, [](const auto& sum) {
           return std::abs(sum.second - 1) <= kRoundingOfSum;
         });
}

PcfgSampler::PcfgSampler(const GrammarModel& model, std::size_t shortest, std::size_t longest,
                         std::mt19937_64& random)
    : model_(model), shortest_(shortest), longest_(longest), random_(random) {
  model.rules.for_each(
      [&](RuleId id, const Rule& rule) { rules_[rule.mother].add(id, rule.weight); });
}

std::optional<Tokens> PcfgSampler::next(Watch& watch) {
  for (std::size_t i = 0; i < kDerivationsTried; ++i) {
    std::optional<Tokens> tokens = derive(watch);
    if (tokens && tokens->size() >= shortest_) return tokens;
  }
  return std::nullopt;
}

std::optional<Tokens> PcfgSampler::derive(Watch& watch) {
  Tokens tokens;
  std::vector<TermId> stack{model_.start};
  for (std::size_t size = 0; !stack.empty(); ++size, watch.tick()) {
    const TermId symbol = stack.back();
    stack.pop_back();
    if (kind_of(symbol) == Kind::word) {
      if (tokens.size() == longest_) return std::nullopt;
      tokens.emplace_back(model_.store.text(symbol));
      continue;
    }
    const Urn<RuleId>& urn = rules_[symbol];
    if (urn.empty() || size > kMaxDerivationSize) return std::nullopt;
    const std::span<const TermId> daughters = model_.rules[urn.draw(random_)].daughters;
    stack.insert(stack.end(), daughters.rbegin(), daughters.rend());
  }
  return tokens;
}

}  // namespace concord::detail
