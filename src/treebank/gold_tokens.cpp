#include "treebank/gold_tokens.hpp"

#include <algorithm>

#include "forest/descriptions.hpp"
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
  const std::scoped_lock lock(forest.workspace->mutex);
  add_first_heads(descriptions_in(*forest.workspace).annotator());
}

void GoldTokens::add_first_heads(Annotator& annotator) {
  const std::vector<DependencyWord>& words = gold_.words;
  const auto mark = [&](std::size_t i) {
    return annotator.unifier().store().atom(words[i].relation);
  };
  first_heads_.resize(words.size());
  for (std::size_t i = 0; i < words.size(); ++i) {
    const std::size_t head = words[i].head;
    if (head > i && words[head - 1].head > 0 && words[head - 1].head <= i &&
        annotator.forwards(mark(i), mark(head - 1)))
      first_heads_[i].push_back(words[head - 1].head);
    // Only a neighbour is likely to have a word that is raised.
    for (const std::size_t sister : {i - 1, i + 1}) {
      if (sister < words.size() && words[sister].head == head &&
          annotator.raises(mark(i), mark(sister)))
        first_heads_[i].push_back(sister + 1);
    }
  }
}

bool GoldTokens::has_head(const DependencyWord& word, TaggedWord head) const {
  if (!head.exists()) return word.head == 0;
  const auto is_there = [&](std::size_t number) {
    return number > 0 && words_[number - 1].overlaps(tokens_[head.token]);
  };
  return is_there(word.head) ||
         std::ranges::any_of(first_heads_[static_cast<std::size_t>(&word - gold_.words.data())],
                             is_there);
}

double GoldTokens::gain(const Factor& factor) const {
  constexpr double kForTag = 0.25;
  constexpr double kForRelation = 0.5;
  // Where a rule does as well as a join, the rule is to be preferred.
  constexpr double kForFragment = 0.3;
  const DependencyWord* word = factor.word.exists() ? tops_[factor.word.token] : nullptr;
  if (word == nullptr) return 0;
  if (factor.kind == FactorKind::word)
    return (factor.word.tag->text == word->tag ? kForTag : 0) -
           (cuts_word_[factor.word.token] ? 1 : 0);
  if (factor.kind == FactorKind::fragment)
    return word->relation == "punct" ? -kForFragment / 4 : -kForFragment;
  const bool is_arc = factor.kind == FactorKind::arc || factor.kind == FactorKind::join;
  if (!is_arc || word->relation == "punct" || !has_head(*word, factor.head)) return 0;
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
