#include "robust/fragments.hpp"

#include <algorithm>
#include <cmath>

#include "forest/joins.hpp"
#include "forest/resolve.hpp"
#include "forest/tree_order.hpp"
#include "terms/walk.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

constexpr double kSentenceCost = 0.8;
constexpr double kPhraseCost = 1;
constexpr double kWordCost = 1.5;
constexpr double kPunctuationCost = 0.1;

class FragmentJoiner {
 public:
  FragmentJoiner(TreeData& tree, std::size_t fragments) : tree_(tree) {
    const TermId top = tree_.store.atom(kFragmentsCategory);
    tree_.nodes.resize(1 + fragments);
    tree_.nodes.front() = {false, 0, 0, 1, static_cast<std::uint32_t>(fragments), top, top};
  }

  // The fragment's top takes a place among the daughters, and its other nodes go at the end.
  void add(const ReadFragment& fragment, std::uint32_t place, std::string_view mark) {
    const std::uint32_t before = tree_.nodes.front().end;
    tree_.nodes.front().end += static_cast<std::uint32_t>(fragment.tokens.size());
    tree_.nodes[place] = {true, before, before + 1};
    if (fragment.tree) graft(ForestAccess::data(*fragment.tree), place, before);
    tree_.nodes[place].mark = tree_.model->has_marks ? tree_.store.atom(mark) : kAny;
    if (fragment.to_head != 0)
      tree_.nodes[place].hangs_on = static_cast<std::uint32_t>(place + fragment.to_head);
    tree_.nodes.front().log_probability += tree_.nodes[place].log_probability;
  }

  // Each fragment has numbered its shared values from the beginning, and now they are told apart.
  void renumber_tags() {
    std::vector<TermId> categories(values_.size());
    unifier_.freeze(values_, categories);
    for (std::size_t i = 0; i < places_.size(); ++i)
      tree_.nodes[places_[i]].category = categories[i];
  }

 private:
  void graft(const TreeData& from, std::uint32_t place, std::uint32_t before) {
    const auto offset = static_cast<std::uint32_t>(tree_.nodes.size() - 1);
    Copier copy(from.store, tree_.store);
    std::size_t tags = 0;
    for (const TreeData::Node& node : from.nodes)
      tags = std::max<std::size_t>(tags, from.store.tag_count(node.category));
    const Frame frame = unifier_.open_frame(tags);
    bool is_top = true;
    for (TreeData::Node node : from.nodes) {
      node.start += before;
      node.end += before;
      node.first_daughter += offset;
      node.own_category = copy(node.own_category);
      node.mark = copy(node.mark);
      values_.push_back({copy(node.category), frame});
      places_.push_back(is_top ? place : tree_.nodes.size());
      (std::exchange(is_top, false) ? tree_.nodes[place] : tree_.nodes.emplace_back()) = node;
    }
  }

  TreeData& tree_;
  Unifier unifier_{tree_.store};
  std::vector<Value> values_;
  std::vector<std::size_t> places_;  // Of the node that has each.
};

}  // namespace

bool is_mark_token(const Token& token) { return is_all_punctuation(token.text); }

std::uint32_t end_of_stretch(std::span<const Token> tokens, std::uint32_t start, std::size_t most) {
  std::uint32_t reach = start;
  std::uint32_t end = start;
  bool is_after_mark = false;
  for (std::size_t i = first_token_from(tokens, start); i < tokens.size(); ++i) {
    reach = std::max(reach, tokens[i].end);
    if (i + 1 < tokens.size() && tokens[i + 1].start < reach) continue;
    if (reach - start > most && end > start) return end;
    const bool is_mark = is_mark_token(tokens[i]) && reach - start > most / 2;
    if (is_mark || !is_after_mark) end = reach;
    is_after_mark |= is_mark;
  }
  return reach;
}

std::vector<Fragment> cheapest_cover(std::span<const Token> tokens,
                                     std::span<const Engine::Extent> phrases) {
  std::vector<std::pair<Fragment, double>> offers;
  for (const Token& token : tokens) {
    offers.push_back({{Fragment::Kind::word, token.start, token.end},
                      is_mark_token(token) ? kPunctuationCost : kWordCost});
  }
  for (const auto& [start, end, is_sentence] : phrases) {
    offers.push_back({{is_sentence ? Fragment::Kind::sentence : Fragment::Kind::phrase, start, end},
                      is_sentence ? kSentenceCost : kPhraseCost});
  }
  // From the right, so that of equal covers the one with the longer first fragment is kept.
  std::ranges::sort(offers, std::greater(), [](const auto& offer) {
    return std::tuple(offer.first.start, offer.first.end, -offer.second);
  });
  const std::uint32_t last = last_position(tokens);
  std::vector<std::pair<Fragment, double>> best(last + 1, {{}, HUGE_VAL});
  best.back().second = 0;
  for (const auto& [fragment, cost] : offers) {
    constexpr double kRounding = 1e-9;
    const double total = cost + best[fragment.end].second;
    if (total < best[fragment.start].second - kRounding) best[fragment.start] = {fragment, total};
  }
  std::vector<Fragment> cover;
  for (std::uint32_t at = 0; at < last; at = cover.back().end) cover.push_back(best[at].first);
  return cover;
}

std::vector<ReadFragment> joined_by_weights(const LooseForest& loose, const Weights& weights) {
  const ForestData& forest = ForestAccess::data(loose.forest);
  std::optional<HeadGraph> graph = join_by_heads(forest, weights);
  if (!graph) return {};
  ScoredTrees trees(forest.packed, std::move(*graph));
  std::vector<ReadFragment> fragments;
  for (const auto& [vertex, head, relation] : best_fragments(trees.graph())) {
    ReadFragment fragment{head ? Fragment::Kind::phrase : Fragment::Kind::sentence};
    TokenPath leaves{trees.graph().vertices[vertex].head.token};
    if (trees.graph().vertices[vertex].role == HeadGraph::Role::phrase) {
      const Derivation derivation = trees.tree_of(vertex);
      leaves = leaves_of(forest.packed, derivation);
      fragment.tree = resolve(forest, derivation);
    }
    for (const std::uint32_t token : leaves) fragment.tokens.push_back(loose.wording.tokens[token]);
    if (head) fragment.to_head = static_cast<std::ptrdiff_t>(*head) - std::ssize(fragments);
    fragment.relation = relation->text;
    fragments.push_back(std::move(fragment));
  }
  return fragments;
}

Tree join_fragments(const std::shared_ptr<const GrammarModel>& model, const Wording& whole,
                    std::span<const ReadFragment> fragments) {
  const auto is_mark = [](const ReadFragment& each) {
    return std::ranges::all_of(each.tokens, is_mark_token);
  };
  const auto head = std::ranges::max_element(fragments, {}, [&](const ReadFragment& each) {
    const bool is_sentence = each.kind == Fragment::Kind::sentence;
    return std::tuple(each.to_head == 0, !is_mark(each), is_sentence,
                      is_sentence ? 0 : each.tokens.size());
  });
  auto tree = std::make_shared<TreeData>(model);
  FragmentJoiner joiner(*tree, fragments.size());
  Wording leaves{.text = whole.text, .is_divided = whole.is_divided};
  std::uint32_t place = 0;
  for (const ReadFragment& each : fragments) {
    const bool is_sentence = each.kind == Fragment::Kind::sentence;
    joiner.add(each, ++place,
               each.to_head != 0 ? std::string_view(each.relation)
               : &each == &*head ? "head"
               : is_mark(each)   ? "punct"
               : is_sentence     ? "parataxis"
                                 : "dep");
    leaves.tokens.insert(leaves.tokens.end(), each.tokens.begin(), each.tokens.end());
  }
  joiner.renumber_tags();
  make_chain(leaves.tokens);
  tree->set_leaves(leaves, best_path(leaves.tokens));
  return ForestAccess::wrap(std::move(tree));
}

}  // namespace concord::detail
