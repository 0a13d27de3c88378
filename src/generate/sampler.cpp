#include "generate/sampler.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace concord::detail {
namespace {

constexpr std::size_t kRulesTried = 3;      // For one phrase.
constexpr std::size_t kDaughtersTried = 2;  // For one place in a rule.
constexpr std::size_t kStepsPerToken = 30;
constexpr std::size_t kLongestFallback = 2;  // A longer phrase would be seen to repeat.
constexpr std::size_t kAttempts = 3000;
constexpr std::size_t kAttemptsAtBetter = 40;
constexpr std::size_t kSentencesRemembered = 64;
constexpr std::size_t kDeepestPhrase = 2000;

constexpr double kFirstUrge = 0.4;
constexpr double kUrgeAfterFailures = 0.15;
constexpr double kUrgeStep = 1.1;
constexpr double kUrgeFading = 0.6;
constexpr double kLeastUrge = 1e-3;
constexpr double kGreatestUrge = 1e3;
constexpr double kGreatestEffectiveUrge = 2;

// A large class of words outweighs a rule, but not by its whole size.
constexpr double kGreatestEntriesWeight = 8;

// A rule of weight 0 still makes sentences.
double usable(double weight) { return std::max(weight, 1e-9); }

}  // namespace

Sampler::Sampler(Guide& guide, std::span<const Word> words, std::size_t shortest,
                 std::size_t longest, std::mt19937_64& random, Watch& watch)
    : guide_(guide),
      lengths_(guide, words, watch),
      shortest_(shortest),
      longest_(longest),
      random_(random),
      urges_(longest + 1, kFirstUrge) {
  for (const Word& word : words) {
    for (const WordEntry& entry : word.entries) {
      Entries& entries = entries_[entry.category];
      if (entries.words.empty())
        lexical_categories_[guide_[entry.category].name].push_back(entry.category);
      entries.words.push_back(&word);
      entries.total += entries.weights.emplace_back(usable(entry.weight));
    }
  }
}

std::optional<std::vector<std::string>> Sampler::next(Watch& watch) {
  const std::size_t aim = shortest_ + random_() % (longest_ - shortest_ + 1);
  std::optional<std::vector<std::string>> best;
  // The easiest sentences are short and few, so left to chance they would be most of the output.
  const auto merit = [&](const std::vector<std::string>& tokens) {
    const bool is_new = std::ranges::find(recent_, tokens) == recent_.end();
    return std::pair(is_new, std::min(3 * tokens.size(), 2 * aim));
  };
  for (std::size_t attempt = 0; attempt < (best ? kAttemptsAtBetter : kAttempts); ++attempt) {
    watch.check();
    // An aim that keeps failing may be out of reach.
    std::optional<std::vector<std::string>> tokens = try_once(
        attempt < kAttemptsAtBetter ? aim : shortest_ + random_() % (longest_ - shortest_ + 1),
        attempt);
    if (tokens && (!best || merit(*tokens) > merit(*best))) best = std::move(tokens);
    if (best && merit(*best) == std::pair(true, 2 * aim)) break;
  }
  if (best) recent_.push_back(*best);
  if (recent_.size() > kSentencesRemembered) recent_.pop_front();
  return best;
}

std::optional<std::vector<std::string>> Sampler::try_once(std::size_t aim, std::size_t attempt) {
  const TermId start = guide_.model().start;
  double& urge = urges_[aim];
  steps_left_ = kStepsPerToken * (longest_ + 1 + attempt / 10);
  const std::optional<Phrase> sentence = make_phrase(guide_.cut(start), {longest_, urge});
  if (!sentence) {
    urge = std::max(urge / kUrgeStep, std::min(urge, kUrgeAfterFailures));
    return std::nullopt;
  }
  const bool is_short = sentence->leaves.size() < aim;
  urge = std::clamp(is_short ? urge * kUrgeStep : urge / kUrgeStep, kLeastUrge, kGreatestUrge);
  const bool fits = sentence->leaves.size() >= shortest_ &&
                    guide_.unifies(guide_.symbol(start), sentence->category);
  return fits ? std::optional(spell(sentence->leaves)) : std::nullopt;
}

std::optional<std::size_t> Sampler::draw(std::span<const double> weights) {
  const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
  const double mark = static_cast<double>(random_() >> 11U) * 0x1p-53 * total;
  std::optional<std::size_t> drawn;
  double sum = 0;
  for (std::size_t i = 0; i < weights.size() && sum <= mark; ++i) {
    if (weights[i] > 0) drawn = i;
    sum += weights[i];
  }
  return drawn;
}

Sampler::Task& Sampler::task_for(SymbolId goal) {
  Task*& known = task_index_[goal];
  if (known != nullptr) return *known;
  known = &tasks_.emplace_back();
  const Rules& rules = guide_.model().rules;
  const Guide::Expansion& expansion = guide_.expand(goal);
  const auto share_of = [](const Rule& rule) {
    const std::size_t ways = rule.moves_after({}).size() + (rule.may_end_after({}) ? 1 : 0);
    return usable(rule.weight) / static_cast<double>(ways);
  };
  for (const auto& [arc, daughter] : expansion.openings) {
    const Rule rule = rules[guide_[arc].step.rule];
    const std::size_t shortest = lengths_.of(arc).in_all;
    const std::size_t daughters = rule.order == nullptr ? rule.daughters.size() : shortest;
    if (shortest > longest_) continue;
    known->options.push_back(
        {arc, daughter, share_of(rule), shortest, std::clamp<std::size_t>(daughters, 1, 4) - 1});
  }
  for (const auto& [rule, category] : expansion.empty_phrases) {
    known->options.push_back({{}, category, share_of(rules[rule]), 0});
  }
  add_entries(goal, known->options);
  size_ += known->options.size() + 1;
  return *known;
}

void Sampler::add_entries(SymbolId goal, std::vector<Option>& options) {
  const std::size_t first = options.size();
  double total = 0;
  for_each_namesake(lexical_categories_, guide_.model().index, guide_[goal].name,
                    [&](const auto& categories) {
                      for (const SymbolId category : categories) {
                        if (!guide_.unifies(goal, category)) continue;
                        options.push_back({{}, category, entries_[category].total, 1});
                        total += options.back().weight;
                      }
                    });
  if (total <= 1) return;
  const double scale = std::min(std::sqrt(total), kGreatestEntriesWeight) / total;
  for (Option& option : std::span(options).subspan(first)) option.weight *= scale;
}

std::vector<double> Sampler::weigh(const Task& task, Room room) {
  const double urge = std::clamp(room.urge, kLeastUrge, kGreatestEffectiveUrge);
  const std::array powers{1.0, urge, urge * std::min(urge, 1.0), urge * std::min(urge * urge, 1.0)};
  std::vector<double> weights;
  weights.reserve(task.options.size());
  for (const Option& option : task.options) {
    const double doubt = option.has_worked ? 1 : static_cast<double>(1 + option.failures);
    weights.push_back(
        option.shortest > room.tokens ? 0 : option.weight * powers[option.branches] / doubt);
  }
  return weights;
}

std::optional<Sampler::Phrase> Sampler::make_phrase(SymbolId goal, Room room) {
  if (guide_.is_word(goal))
    return room.tokens > 0 ? std::optional(Phrase{goal, {goal}}) : std::nullopt;
  Task& task = task_for(goal);
  std::vector<double> weights = weigh(task, room);
  for (std::size_t tried = 0; tried < kRulesTried && steps_left_ > 0 && depth_ < kDeepestPhrase;) {
    const std::optional<std::size_t> drawn = draw(weights);
    if (!drawn) break;
    weights[*drawn] = 0;
    Option& option = task.options[*drawn];
    if (option.arc && !guide_.is_word(option.category) &&
        task_for(option.category).options.empty()) {
      option.weight = 0;
      continue;
    }
    ++tried;
    --steps_left_;
    ++depth_;
    const Room inner{room.tokens, room.urge * (option.branches > 0 ? kUrgeFading : 1)};
    std::optional<Phrase> phrase =
        option.arc ? follow_rule({*option.arc, option.category}, goal, inner)
                   : Phrase{option.category, std::vector(option.shortest, option.category)};
    --depth_;
    if (!phrase) {
      ++option.failures;
      continue;
    }
    option.has_worked = true;
    if (!task.shortest || phrase->leaves.size() <= task.shortest->leaves.size())
      task.shortest = phrase;
    return phrase;
  }
  const bool may_fall_back =
      depth_ > 0 && task.shortest &&
      task.shortest->leaves.size() <= std::min(room.tokens, kLongestFallback);
  return may_fall_back ? task.shortest : std::nullopt;
}

std::optional<Sampler::Phrase> Sampler::follow_rule(Guide::Opening at, SymbolId goal, Room room) {
  std::vector<SymbolId> leaves;
  for (std::size_t failures = 0; failures < kDaughtersTried;) {
    const std::size_t needed = lengths_.of(at.arc).after_daughter;
    const std::optional<Phrase> daughter = make_phrase(at.goal, {room.tokens - needed, room.urge});
    if (!daughter) break;
    const Guide::Advance& advance = guide_.advance(at.arc, daughter->category);
    const Room rest{room.tokens - daughter->leaves.size(), room.urge};
    const std::optional<std::size_t> sequel = draw(weigh_sequels(advance, goal, rest));
    // Empty daughters could repeat for ever.
    if (!sequel || (daughter->leaves.empty() && steps_left_ == 0)) ++failures;
    if (!sequel) continue;
    leaves.insert(leaves.end(), daughter->leaves.begin(), daughter->leaves.end());
    if (*sequel == advance.arcs.size())
      return Phrase{advance.mother.value_or(goal), std::move(leaves)};
    at = {advance.arcs[*sequel], guide_.subgoal(advance.arcs[*sequel], goal).value_or(goal)};
    room = rest;
  }
  return std::nullopt;
}

// A weight for going on by each arc, and a last one for ending here.
std::vector<double> Sampler::weigh_sequels(const Guide::Advance& advance, SymbolId goal,
                                           Room room) {
  std::vector<double> weights;
  for (const ArcId arc : advance.arcs) {
    const bool fits = lengths_.of(arc).in_all <= room.tokens && guide_.subgoal(arc, goal);
    weights.push_back(fits ? std::max(room.urge, kLeastUrge) : 0);
  }
  weights.push_back(advance.mother && guide_.unifies(goal, *advance.mother) ? 1 : 0);
  return weights;
}

std::vector<std::string> Sampler::spell(std::span<const SymbolId> leaves) {
  std::vector<std::string> tokens;
  for (const SymbolId leaf : leaves) {
    if (guide_.is_word(leaf)) {
      tokens.emplace_back(guide_.store().text(guide_[leaf].term));
    } else {
      const Entries& entries = entries_[leaf];
      tokens.push_back(entries.words[draw(entries.weights).value_or(0)]->text);
    }
  }
  return tokens;
}

}  // namespace concord::detail
