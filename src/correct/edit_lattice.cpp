#include "correct/edit_lattice.hpp"

#include <algorithm>

namespace concord::detail {

EditLattice::EditLattice(WordReader& reader, TypedWords words, std::span<const Edit* const> edits,
                         Gain gain, Choice choice) {
  const auto length = static_cast<std::uint32_t>(words.size());
  // The typed words come first, since the weights take the first token at a place for its context.
  std::vector<Arc> arcs;
  for (std::uint32_t i = 0; i < length; ++i) arcs.push_back({i, i + 1, {{words[i].tokens, {i}}}});
  for (const Edit* edit : edits) {
    std::optional<Arc> arc = arc_for(reader, words, *edit);
    if (!arc) continue;
    arc->cost = edit->cost(gain);
    if (choice == Choice::forced)
      std::erase_if(arcs,
                    [&](const Arc& each) { return each.from < arc->to && each.to > arc->from; });
    arcs.push_back(std::move(*arc));
  }
  std::ranges::stable_sort(arcs, {}, &Arc::from);
  lay_out(std::move(arcs), length);
}

std::optional<EditLattice::Arc> EditLattice::arc_for(WordReader& reader, TypedWords words,
                                                     const Edit& edit) {
  Arc arc{edit.first, edit.end};
  const auto typed = words.subspan(edit.first, edit.end - edit.first);
  for (const std::string& word : edit.words) {
    // A word that only moves keeps its tokens, and so its readings as a name.
    const auto moved = std::ranges::find(typed, word, &TypedWord::spelling);
    arc.steps.push_back(
        {moved != typed.end() ? moved->tokens : reader.tokens_of(word),
         {edit.first, &edit, arc.steps.empty() ? Role::first_new : Role::later_new}});
    if (arc.steps.back().tokens.empty()) return std::nullopt;
  }
  if (!typed.empty() && !edit.words.empty()) return arc;
  if (arc.to < words.size()) {
    arc.steps.push_back({words[arc.to].tokens, {arc.to, &edit}});
    ++arc.to;
  } else if (arc.from-- > 0) {
    arc.steps.insert(arc.steps.begin(), {words[arc.from].tokens, {arc.from, &edit}});
  } else {
    return std::nullopt;
  }
  return arc;
}

Sentence EditLattice::sentence(Lexicon& lexicon, Unifier& unifier) const {
  Sentence sentence{{tokens_}};
  // An unknown word only bars the paths through it.
  for (Token& token : sentence.tokens) token.known = true;
  sentence.look_up(lexicon);
  std::erase_if(sentence.entries, [&](const LexicalEdge& edge) {
    const Source& own = sources_[sentence.tokens_of(edge).front()];
    if (own.role != Role::first_new || own.edit->kind->categories.empty()) return false;
    return std::ranges::none_of(own.edit->kind->categories, [&](TermId allowed) {
      return unifiable(unifier, allowed, edge.entry.category);
    });
  });
  return sentence;
}

// The positions within an arc follow the one that it leaves. Its last tokens first hold the number
// of the word that they end before.
void EditLattice::lay_out(std::vector<Arc> arcs, std::uint32_t length) {
  std::vector<std::pair<Token, Source>> laid;
  std::vector<std::size_t> last_tokens;
  std::vector<std::uint32_t> position_of_word(length + 1);
  for (Arc& arc : arcs) {
    if (words_before_.empty() || words_before_.back() != arc.from) {
      position_of_word[arc.from] = static_cast<std::uint32_t>(words_before_.size());
      words_before_.push_back(arc.from);
    }
    std::uint32_t start = position_of_word[arc.from];
    for (Step& step : arc.steps) {
      const std::uint32_t size = last_position(step.tokens);
      const auto offset = static_cast<std::uint32_t>(words_before_.size() - 1);
      const bool is_last = &step == &arc.steps.back();
      for (Token& token : step.tokens) {
        if (token.start == 0 && &step == &arc.steps.front()) token.weight *= std::exp(-arc.cost);
        if (is_last && token.end == size) last_tokens.push_back(laid.size());
        token.start = token.start == 0 ? start : offset + token.start;
        token.end = is_last && token.end == size ? arc.to : offset + token.end;
        laid.emplace_back(std::move(token), step.source);
      }
      words_before_.insert(words_before_.end(), size - (is_last ? 1 : 0), arc.from);
      start = offset + size;
    }
  }
  position_of_word[length] = static_cast<std::uint32_t>(words_before_.size());
  words_before_.push_back(length);
  for (const std::size_t i : last_tokens) laid[i].first.end = position_of_word[laid[i].first.end];
  std::ranges::stable_sort(laid, {}, [](const auto& each) { return each.first.start; });
  for (auto& [token, source] : laid) {
    tokens_.push_back(std::move(token));
    sources_.push_back(source);
  }
}

}  // namespace concord::detail
