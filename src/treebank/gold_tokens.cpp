#include "treebank/gold_tokens.hpp"

#include <algorithm>

#include "forest/resolve.hpp"
#include "forest/tree_order.hpp"
#include "grammar/marks.hpp"

namespace concord {
namespace detail {

void require_tree(const DependencyTree& gold) {
  const std::size_t size = gold.words.size();
  const auto leads_to_root = [&](const DependencyWord& word) {
    std::size_t above = word.head;
    for (std::size_t steps = 0; above > 0 && above <= size && steps < size; ++steps)
      above = gold.words[above - 1].head;
    return above == 0;
  };
  if (!gold.is_parsed || !std::ranges::all_of(gold.words, leads_to_root))
    throw Error(Diagnostic{"this gold sentence has no tree", gold.location});
}

GoldTokens::GoldTokens(const ForestData& forest, const DependencyTree& gold) : gold_(gold) {
  std::string characters;
  words_ = lay_out_words(gold, characters);
  const auto visible_before = [&](std::size_t character) {
    return visible_characters(forest.text->slice({0, character})).size();
  };
  std::vector<std::size_t> offsets(forest.length() + 1);  // By position.
  for (const Token& token : forest.tokens) {
    offsets[token.end] = offsets[token.start] + visible_characters(token.text).size();
    tokens_.push_back(
        forest.is_divided && forest.text
            ? Extent{visible_before(token.characters.begin), visible_before(token.characters.end)}
            : Extent{offsets[token.start], offsets[token.end]});
    tops_.push_back(top_word_in(tokens_.back()));
    cuts_word_.push_back(
        token.joint == Joint::none &&
        !std::ranges::binary_search(words_, tokens_.back().begin, {}, &Extent::begin));
  }
}

double GoldTokens::gain(const Factor& factor) const {
  constexpr double kForTag = 0.25;
  constexpr double kForRelation = 0.5;
  const DependencyWord* word = factor.word.exists() ? tops_[factor.word.token] : nullptr;
  if (word == nullptr) return 0;
  if (factor.kind == FactorKind::word)
    return (factor.word.tag->text == word->tag ? kForTag : 0) -
           (cuts_word_[factor.word.token] ? 1 : 0);
  if (factor.kind != FactorKind::arc || word->relation == "punct") return 0;
  const bool has_head =
      factor.head.exists()
          ? word->head > 0 && words_[word->head - 1].overlaps(tokens_[factor.head.token])
          : word->head == 0;
  if (!has_head) return 0;
  const std::string& relation = factor.relation->text;
  return relation == "?" || relation == without_subtype(word->relation) ? 1 + kForRelation : 1;
}

// The first whose head lies outside the token.
const DependencyWord* GoldTokens::top_word_in(Extent token) const {
  for (auto at = std::ranges::upper_bound(words_, token.begin, {}, &Extent::end);
       at != words_.end() && at->overlaps(token); ++at) {
    const DependencyWord& word = gold_.words[static_cast<std::size_t>(at - words_.begin())];
    if (word.head == 0 || !words_[word.head - 1].overlaps(token)) return &word;
  }
  return nullptr;
}

}  // namespace detail

std::optional<Tree> nearest_tree(const Forest& forest, const DependencyTree& gold) {
  constexpr double kOverOwnWeights = 1000;
  detail::require_tree(gold);
  const detail::ForestData& data = detail::ForestAccess::data(forest);
  const detail::GoldTokens tokens(data, gold);
  std::optional<detail::HeadGraph> graph =
      detail::split_by_heads(data, [&](const auto&, const detail::Factor& factor) {
        return kOverOwnWeights * tokens.gain(factor);
      });
  if (!graph) return forest.trees().next();
  const std::optional<detail::Derivation> best =
      detail::ScoredTrees(data.packed, std::move(*graph)).next();
  return best ? std::optional(detail::resolve(data, *best)) : std::nullopt;
}

}  // namespace concord
