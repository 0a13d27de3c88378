#include "generate/tree_scorer.hpp"

#include <cmath>

#include "grammar/weights.hpp"

namespace concord::detail {

namespace {

// A word is often met with a new dependent, but seldom in a new category or construction.
constexpr double kTrustInUnseenUses = 0.02;

}  // namespace

TreeScorer::TreeScorer(const PhraseCounts& counts) {
  for (const PhraseCounts::Expansion& each : counts.expansions()) {
    HeadedPhrase phrase{counts[each.mother].name, counts[each.mother].head, {}, each.head_daughter};
    for (const PhraseId id : each.daughters) {
      // Only an entry has no daughters.
      phrase.daughters.push_back({counts[id].name, counts[id].head});
      phrase.daughters.back().daughters.resize(counts[id].is_entry ? 0 : 1);
    }
    for (const Event& event : events_in(phrase)) add(event, each.count);
  }
}

std::vector<TreeScorer::Event> TreeScorer::events_in(const HeadedPhrase& phrase) {
  const std::uint64_t name = hash_text(phrase.name);
  const std::uint64_t head = hash_text(phrase.head);
  std::vector<Event> events;
  std::uint64_t shape = 0;
  for (const HeadedPhrase& daughter : phrase.daughters) {
    shape = hash_after(shape, hash_text(daughter.name));
    if (daughter.head.empty()) continue;
    if (daughter.daughters.empty())
      events.push_back({hash_text(daughter.name), 0, hash_text(daughter.head)});
    if (daughter.head == phrase.head) continue;
    const std::uint64_t place = hash_after(name, hash_text(daughter.name));
    events.push_back({hash_text(daughter.head), place, hash_after(place, head), true});
  }
  events.push_back({shape, name, hash_after(~name, head)});
  return events;
}

void TreeScorer::add(const Event& event, double count) {
  for (const std::uint64_t key : {event.general, event.lexical}) {
    double& seen = outcomes_[hash_after(key, event.outcome)];
    Context& context = contexts_[key];
    context.outcomes += seen == 0 ? 1 : 0;
    context.count += count;
    seen += count;
  }
}

double TreeScorer::probability(const Event& event) const {
  double result = 1e-5;  // Of what the corpus never has.
  for (const std::uint64_t key : {event.general, event.lexical}) {
    const auto context = contexts_.find(key);
    if (context == contexts_.end()) break;
    const auto seen = outcomes_.find(hash_after(key, event.outcome));
    const double unseen = context->second.outcomes * (event.is_dependent ? 1 : kTrustInUnseenUses);
    result = ((seen == outcomes_.end() ? 0 : seen->second) + unseen * result) /
             (context->second.count + unseen);
  }
  return result;
}

double TreeScorer::log_probability(const HeadedPhrase& tree) const {
  double sum = 0;
  const HeadedPhrase top{std::string(kSentenceEdge), "", {tree}};
  top.for_each([&](const HeadedPhrase& phrase) {
    if (phrase.daughters.empty()) return;
    for (const Event& event : events_in(phrase)) sum += std::log(probability(event));
  });
  return sum;
}

}  // namespace concord::detail
