#include "prefix/word_walk.hpp"

#include <algorithm>
#include <deque>

namespace concord::detail {

WordWalk::WordWalk(const Orthography& orthography, PrefixChart& chart, Vocabulary& vocabulary,
                   std::span<const Word> listed, Watch& watch)
    : orthography_(orthography),
      speller_(orthography),
      chart_(chart),
      vocabulary_(vocabulary),
      watch_(watch) {
  for (const Word& word : listed)
    (orthography.form_of(word.text).left == Joint::none ? untied_ : tied_).push_back(&word);
}

bool WordWalk::run(const Bounds& bounds, const Visit& visit) {
  bool is_complete = true;
  std::deque<Beginning> agenda{{{}, speller_.begin()}};
  for (std::size_t steps = 0; !agenda.empty() && steps < bounds.max_steps; ++steps) {
    const Beginning beginning = agenda.front();
    move_chart_to(beginning.morphemes);
    const bool is_viable = chart_.is_viable(chart_.size());
    const std::vector<std::string> spellings = speller_.finish(beginning.draft);
    if (is_viable && !spellings.empty() && !visit(beginning.morphemes, spellings)) break;
    agenda.pop_front();
    // What would wait behind more beginnings than there are steps is not made at all.
    if (!is_viable || (!spellings.empty() && agenda.size() > bounds.max_steps)) continue;
    std::vector<Beginning> longer = extensions_of(beginning, bounds);
    if (beginning.morphemes.size() == bounds.max_length) {
      is_complete &= longer.empty();
      continue;
    }
    agenda.insert(spellings.empty() ? agenda.begin() : agenda.end(),
                  std::make_move_iterator(longer.begin()), std::make_move_iterator(longer.end()));
  }
  move_chart_to({});
  return is_complete && agenda.empty();
}

void WordWalk::move_chart_to(Morphemes morphemes) {
  const auto kept = std::ranges::mismatch(in_chart_, morphemes).in1 - in_chart_.begin();
  for (; std::ssize(in_chart_) > kept; in_chart_.pop_back()) chart_.pop();
  for (const Word* word : morphemes.subspan(in_chart_.size())) {
    std::vector<PrefixChart::Leaf> leaves;
    for (const SymbolId symbol : word->symbols())
      leaves.push_back({symbol, static_cast<std::uint32_t>(chart_.size())});
    chart_.push(leaves, watch_);
    in_chart_.push_back(word);
  }
}

std::vector<const Word*> WordWalk::candidates_after(const Beginning& beginning,
                                                    const Bounds& bounds) {
  const std::vector<const Word*>& morphemes = beginning.morphemes;
  std::vector<const Word*> candidates;
  if (morphemes.empty() || orthography_.form_of(morphemes.back()->text).right != Joint::none)
    candidates = untied_;
  if (!morphemes.empty()) candidates.insert(candidates.end(), tied_.begin(), tied_.end());
  const std::vector<std::string> followers = speller_.followers(beginning.draft, bounds.letters);
  std::erase_if(candidates, [&](const Word* word) {
    return std::ranges::binary_search(followers, word->text);
  });
  for (const std::string& text : followers) {
    if (bounds.admits && !bounds.admits(morphemes, text)) continue;
    const auto [entry, is_new] = from_analysers_.try_emplace(text);
    if (is_new) entry->second = vocabulary_.word(text);
    candidates.push_back(&entry->second);
  }
  return candidates;
}

std::vector<WordWalk::Beginning> WordWalk::extensions_of(const Beginning& beginning,
                                                         const Bounds& bounds) {
  std::vector<Beginning> longer;
  boost::unordered_flat_map<SymbolId, bool> answers;
  const auto is_expected = [&](SymbolId symbol) {
    const auto [answer, is_new] = answers.try_emplace(symbol);
    if (is_new) answer->second = chart_.expects(symbol);
    return answer->second;
  };
  for (const Word* word : candidates_after(beginning, bounds)) {
    watch_.tick();
    if (bounds.admits && !bounds.admits(beginning.morphemes, word->text)) continue;
    if (std::ranges::none_of(word->symbols(), is_expected)) continue;
    Speller::Draft draft = speller_.extend(beginning.draft, word->text);
    Speller::keep_beginning_with(draft, bounds.letters);
    if (draft.empty()) continue;
    longer.push_back({beginning.morphemes, std::move(draft)});
    longer.back().morphemes.push_back(word);
  }
  return longer;
}

}  // namespace concord::detail
