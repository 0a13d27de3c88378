#include "pairs/prospects.hpp"

#include <algorithm>
#include <numeric>

#include "grammar/weights.hpp"

namespace concord::detail {
namespace {

constexpr double kSmallestBatch = 16;
constexpr double kLargestBatch = 300;
constexpr double kPairsInBatch = 6;
constexpr double kShareOfBest = 0.5;
constexpr double kMemoryOfUsual = 0.9;
constexpr std::size_t kLongestGap = 8;

// The entries of a phrase after its head word, and that word's own.
struct Tail {
  const HeadedPhrase* head;
  std::vector<const HeadedPhrase*> after;
  std::vector<const HeadedPhrase*> all;
};

Tail add_traits(const HeadedPhrase& phrase, std::vector<std::uint64_t>& traits) {
  if (phrase.daughters.empty()) return {&phrase, {}, {&phrase}};
  Tail tail{};
  std::uint64_t shape = hash_text(phrase.name);
  for (std::size_t i = 0; i < phrase.daughters.size(); ++i) {
    const Tail own = add_traits(phrase.daughters[i], traits);
    shape = hash_after(shape, hash_text(phrase.daughters[i].name));
    const auto namesakes = static_cast<std::size_t>(
        std::ranges::count(own.after, own.head->name, &HeadedPhrase::name));
    if (i < phrase.head_daughter) {
      traits.push_back(hash_after(shape, std::min(own.after.size(), kLongestGap)));
      traits.push_back(hash_after(~shape, namesakes));
    }
    if (i == phrase.head_daughter) tail.head = own.head;
    const std::vector<const HeadedPhrase*>& added = i == phrase.head_daughter ? own.after : own.all;
    if (i >= phrase.head_daughter) tail.after.insert(tail.after.end(), added.begin(), added.end());
    tail.all.insert(tail.all.end(), own.all.begin(), own.all.end());
  }
  traits.push_back(shape);
  return tail;
}

std::vector<std::uint64_t> traits_of(const HeadedPhrase& sentence) {
  std::vector<std::uint64_t> traits;
  add_traits(sentence, traits);
  return traits;
}

}  // namespace

std::size_t Prospects::batch() const {
  return static_cast<std::size_t>(
      std::clamp(kPairsInBatch / usual_promise_, kSmallestBatch, kLargestBatch));
}

std::vector<HeadedPhrase> Prospects::best_of(std::vector<HeadedPhrase> sentences) {
  if (sentences.empty()) return sentences;
  std::vector<double> promises;
  promises.reserve(sentences.size());
  for (const HeadedPhrase& sentence : sentences)
    promises.push_back(promise_of(traits_of(sentence)));
  const double mean =
      std::accumulate(promises.begin(), promises.end(), 0.0) / static_cast<double>(promises.size());
  usual_promise_ = kMemoryOfUsual * usual_promise_ + (1 - kMemoryOfUsual) * mean;
  const double least = kShareOfBest * std::ranges::max(promises);
  std::vector<HeadedPhrase> best;
  for (std::size_t i = 0; i < sentences.size(); ++i) {
    if (promises[i] >= least) best.push_back(std::move(sentences[i]));
  }
  return best;
}

void Prospects::learn(const HeadedPhrase& sentence, bool has_given_pair) {
  const std::vector<std::uint64_t> traits = traits_of(sentence);
  const double promise = promise_of(traits);
  for (const std::uint64_t trait : traits) {
    Record& record = records_[trait];
    record.credit += has_given_pair ? record.chance() / promise : 0;
    ++record.tries;
  }
}

// The chance that some trait gives a pair.
double Prospects::promise_of(const std::vector<std::uint64_t>& traits) {
  double failure = 1;
  for (const std::uint64_t trait : traits) failure *= 1 - records_[trait].chance();
  return 1 - failure;
}

}  // namespace concord::detail
