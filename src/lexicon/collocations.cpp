#include "lexicon/collocations.hpp"

#include <algorithm>

namespace concord::detail {

Collocations::Match Collocations::match(std::span<const Token> tokens) {
  Match result;
  if (!vocabulary_.uses_wordnet && vocabulary_.collocations.empty()) return result;
  if (tokens.size() < 2) return {.may_go_on = true};
  const std::vector<std::string_view>& rests = word(tokens.front()).continuations;
  std::vector<std::string> open(rests.empty() ? 0 : 1);  // The beginnings of `rests` read so far.
  for (std::size_t next = 1; next < tokens.size() && !open.empty(); ++next) {
    std::vector<std::string> still_open;
    bool complete = false;
    for (const std::string& beginning : open) {
      for (const std::string& stem : word(tokens[next]).stems) {
        std::string key = beginning + stem;
        complete |= std::ranges::binary_search(rests, std::string_view(key));
        key += '_';
        const auto longer = std::ranges::lower_bound(rests, std::string_view(key));
        if (longer != rests.end() && longer->starts_with(key)) still_open.push_back(std::move(key));
      }
    }
    if (complete) result.lengths.push_back(next + 1);
    open = std::move(still_open);
  }
  result.may_go_on = !open.empty();
  return result;
}

const Collocations::Word& Collocations::word(const Token& token) {
  const auto [entry, is_new] = words_.try_emplace(token.spellings.back());
  Word& word = entry->second;
  if (!is_new) return word;
  const std::string key = index_key(entry->first);
  word.stems = {key};
  if (vocabulary_.uses_morphology) {
    for (const Inflected& analysis : resources_.morphology().analyse(key, Strictness::loose)) {
      if (std::ranges::count(word.stems, analysis.lemma) == 0) word.stems.push_back(analysis.lemma);
    }
  }
  for (const std::string& stem : word.stems) add_continuations(stem, word.continuations);
  std::ranges::sort(word.continuations);
  memory_ += sizeof(*entry) + word.stems.capacity() * (sizeof(std::string) + key.size()) +
             word.continuations.capacity() * sizeof(std::string_view);
  return word;
}

void Collocations::add_continuations(const std::string& stem,
                                     std::vector<std::string_view>& found) const {
  const std::string start = stem + '_';
  const std::vector<std::string>& own = vocabulary_.collocations;
  for (auto at = std::ranges::lower_bound(own, start); at != own.end() && at->starts_with(start);
       ++at) {
    found.push_back(std::string_view(*at).substr(start.size()));
  }
  if (!vocabulary_.uses_wordnet) return;
  for (const Pos pos : kPartsOfSpeech) {
    const std::vector<std::string_view> rests = resources_.wordnet().continuations(stem, pos);
    found.insert(found.end(), rests.begin(), rests.end());
  }
}

}  // namespace concord::detail
