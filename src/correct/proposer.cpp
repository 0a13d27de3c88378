#include "correct/proposer.hpp"

#include <algorithm>

#include "correct/plain_edits.hpp"

namespace concord::detail {

std::vector<Edit> Proposer::propose(Lexicon& lexicon, Unifier& unifier, TypedWords words,
                                    Gain gain) {
  std::vector<Edit> edits = clauses_.edits(lexicon, unifier, words, gain);
  for (const std::string_view name :
       {kMisspelling, kWrongForm, kWrongWord, kMissingWord, kExtraWord, kWrongOrder}) {
    const MistakeKind* kind = clauses_.kind(name);
    if (kind == nullptr || kind->cost(gain) == kNever) continue;
    if (name == kMisspelling) {
      add_misspellings(lexicon, unifier, words, *kind, edits);
      continue;
    }
    if (!families_) families_.emplace(lexicon, unifier.store());
    std::ranges::move(plain_edits(*families_, lexicon, words, *kind), std::back_inserter(edits));
  }
  return edits;
}

void Proposer::add_misspellings(Lexicon& lexicon, Unifier& unifier, TypedWords words,
                                const MistakeKind& kind, std::vector<Edit>& edits) const {
  constexpr double kCostOfRank = 0.5;
  WordReader reader(lexicon, options_);
  for (std::uint32_t i = 0; i < words.size(); ++i) {
    if (words[i].known || is_mark(words[i])) continue;
    const std::string& typed = words[i].text;
    double rank = 0;
    for (const std::string& near : reader.near_words(typed)) {
      if (const auto cost = clauses_.cost_of_spelling(lexicon, unifier, typed, near))
        edits.push_back({i, i + 1, {near}, &kind, *cost + kCostOfRank * rank++, {typed}, {near}});
    }
    lexicon.pulse();
  }
}

}  // namespace concord::detail
