#include "explain/sign_faults.hpp"

#include <algorithm>

#include "explain/blame.hpp"
#include "lexicon/signs.hpp"

namespace concord::detail {

std::vector<Swap> SignFaults::explain(std::size_t max_clashes, Effort effort,
                                      Explanation& explanation) {
  if (model_->tdl) explanation.clashes = clashes_in_words(effort, explanation);
  if (!explanation.clashes.empty()) return {};
  SignSearch::Answer answer =
      search_.run({0, sentence_.length(), roots_of(*model_), max_clashes, effort});
  if (!answer.nodes.empty())
    blame(model_, sentence_, {answer.nodes, answer.root}, unifier_, matcher_, explanation);
  explanation.complete = answer.is_complete || explanation.clashes.size() == 1;
  if (effort == Effort::full && explanation.clashes.size() == 1 && answer.swaps.empty())
    seek_alternatives(explanation);
  return std::move(answer.swaps);
}

// Of the tokens that fit some entry's spelling, but of which the lexical rules make no word.
std::vector<Explanation::Clash> SignFaults::clashes_in_words(Effort effort,
                                                             const Explanation& explanation) {
  constexpr std::size_t kMostPlaces = 8;
  TermStore& store = unifier_.store();
  const TermId word = as_category(store, kAny, kNil, kTrue);
  std::vector<Explanation::Clash> clashes;
  for (std::uint32_t i = 0; i < sentence_.length(); ++i) {
    const auto may_serve = [&](const LexicalEdge& edge) {
      return edge.start <= i && i < edge.end &&
             (edge.size > 1 || !awaits_affix(store, edge.entry.category));
    };
    if (std::ranges::any_of(sentence_.entries, may_serve)) continue;
    const SignSearch::Answer answer =
        search_.run({i, i + 1, {word}, 2 * kMostPlaces, effort, kMostPlaces});
    if (answer.price == 0) continue;
    // The first is the innermost affix's, and the rest may only follow from it.
    std::vector<Explanation::Clash> own = clashes_of(answer, explanation);
    if (!own.empty()) clashes.push_back(std::move(own.front()));
  }
  return clashes;
}

std::vector<Explanation::Clash> SignFaults::clashes_of(const SignSearch::Answer& answer,
                                                       const Explanation& explanation) {
  Explanation other{.tokens = explanation.tokens};
  if (!answer.nodes.empty())
    blame(model_, sentence_, {answer.nodes, answer.root}, unifier_, matcher_, other);
  return std::move(other.clashes);
}

void SignFaults::seek_alternatives(Explanation& explanation) {
  constexpr std::size_t kMaxAlternatives = 2;
  for (std::size_t i = 0; i < kMaxAlternatives; ++i) {
    std::vector<Explanation::Clash> clashes = clashes_of(search_.next_best(), explanation);
    if (clashes.size() != 1) break;
    explanation.alternatives.push_back(std::move(clashes.front()));
  }
}

}  // namespace concord::detail
