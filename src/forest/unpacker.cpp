#include "forest/unpacker.hpp"

#include <algorithm>

#include "forest/count.hpp"
#include "forest/growth_limit.hpp"
#include "grammar/application.hpp"
#include "grammar/tdl_grammar.hpp"

namespace concord::detail {

PackedForest Unpacker::unpack(const PackedForest& forest, std::span<const TermId> roots,
                              std::uint32_t length, Watch& watch) {
  if (forest.empty()) return {};
  watch_ = &watch;
  length_ = length;
  // For fewer trees, hiding costs more than it saves.
  constexpr std::uint64_t kManyTrees = 32;
  if (count_trees(forest).value().value_or(kManyTrees) >= kManyTrees) {
    hider_.emplace(model_, unifier_, freezer_);
    hidden_mothers_ = {};
    try {
      return rebuild(forest, roots);
    } catch (const ListHider::Unsure&) {
      // Only the lists themselves can tell.
    }
  }
  hider_.reset();
  return rebuild(forest, roots);
}

PackedForest Unpacker::rebuild(const PackedForest& forest, std::span<const TermId> roots) {
  builder_.clear();
  phrases_ = {};
  variants_.assign(forest.size(), {});
  variants(NodeId::none) = {{NodeId::none, kAny}};
  std::vector<std::vector<Joined>> joined(forest.size());
  // A node comes after those that it is made of, but round a cycle it takes more passes.
  for (std::uint32_t pass = 0, is_growing = 1; is_growing != 0; ++pass) {
    const std::size_t size = builder_.size();
    try {
      check_growth_limit(pass);
      for (std::uint32_t i = 1; i + 1 < forest.size(); ++i) {
        joined[i].resize(forest.edges(NodeId{i}).size());
        add_variants(forest, NodeId{i}, joined[i]);
      }
    } catch (const LimitError& error) {
      if (pass <= kUsualGrowth || error.limit() == Limit::interrupted) throw;
      throw at_growing_rule(error, model_, last_rule_);
    }
    is_growing = forest.is_cyclic() && builder_.size() > size ? 1 : 0;
  }
  std::vector<NodeId> tops;
  for (const ForestEdge edge : forest.edges(forest.root())) {
    for (const Variant& top : variants(edge.daughter())) {
      if (is_accepted(top.term, roots)) tops.push_back(top.node);
    }
  }
  if (hider_) hider_->check_for_cycles();
  return builder_.finish(tops);
}

void Unpacker::add_variants(const PackedForest& forest, NodeId id, std::span<Joined> joined) {
  const ForestNode& node = forest[id];
  if (node.role == NodeRole::word && variants(id).empty())
    variants(id).push_back({builder_.add_node(node), kAny});
  for (std::size_t i = 0; i < joined.size(); ++i) {
    const ForestEdge edge = forest.edges(id)[i];
    if (node.role == NodeRole::item) {
      add_items(node, id, edge, joined[i]);
    } else {
      add_phrases(node, id, edge.item(), forest.reason(edge), joined[i]);
    }
  }
}

void Unpacker::add_items(const ForestNode& item, NodeId id, ForestEdge edge, Joined& joined) {
  TermStore& store = unifier_.store();
  const Joined before =
      std::exchange(joined, {static_cast<std::uint32_t>(variants(edge.item()).size()),
                             static_cast<std::uint32_t>(variants(edge.daughter()).size())});
  for (std::uint32_t i = 0; i < joined.items; ++i) {
    const Variant shorter = variants(edge.item())[i];
    const std::span<const TermId> earlier = store.arguments(shorter.term);
    boost::container::small_vector<TermId, 4> daughters(earlier.begin(), earlier.end());
    daughters.emplace_back();
    for (std::uint32_t j = i < before.items ? before.daughters : 0; j < joined.daughters; ++j) {
      watch_->tick();
      const Variant last = variants(edge.daughter())[j];
      const NodeId added = builder_.add_node(item);
      builder_.add_daughter(added, shorter.node, last.node);
      daughters.back() = last.term;
      variants(id).push_back({added, store.compound(kGroup, {daughters.data(), daughters.size()})});
    }
  }
}

void Unpacker::add_phrases(const ForestNode& phrase, NodeId id, NodeId item, Reason reason,
                           Joined& joined) {
  const bool is_spanning = phrase.start == 0 && phrase.end == length_;
  if (!is_spanning && std::ranges::count(model_.tdl->spanning_rules, reason.rule) > 0) return;
  for (; joined.items < variants(item).size(); ++joined.items) {
    const Variant daughters = variants(item)[joined.items];
    const TermId mother =
        reason.rule == Reason::kEntry ? reason.mother : mother_of(reason.rule, daughters.term);
    if (mother == kAny) continue;
    reason.mother = ListHider::sign_of(unifier_.store(), mother);
    const auto [known, is_new] = phrases_.try_emplace(pair_key(id, mother));
    if (is_new) {
      known->second =
          builder_.add_node({NodeRole::phrase, reason.mother, phrase.start, phrase.end});
      variants(id).push_back({known->second, mother});
    }
    builder_.add_derivation(known->second, daughters.node, reason);
  }
}

TermId Unpacker::mother_of(RuleId rule, TermId daughters) {
  constexpr std::size_t kStepsOfAUnification = 64;
  last_rule_ = rule;
  const std::uint64_t key = pair_key(rule, daughters);
  auto& mothers = hider_ ? hidden_mothers_ : mothers_;
  if (const auto known = mothers.find(key); known != mothers.end()) return known->second;
  watch_->tick(kStepsOfAUnification);
  const std::span<const TermId> each = unifier_.store().arguments(daughters);
  const TermId mother = hider_ ? hider_->apply(model_.rules[rule], each)
                               : apply_rule(model_.rules[rule], each, unifier_, freezer_).mother;
  return mothers[key] = mother;
}

bool Unpacker::is_accepted(TermId category, std::span<const TermId> roots) {
  watch_->tick();
  return roots.empty() || std::ranges::any_of(roots, [&](TermId root) {
           if (hider_) return hider_->unifies(root, category);
           unifier_.clear();
           return unifier_.unify(unifier_.instantiate(root), unifier_.instantiate(category));
         });
}

std::size_t Unpacker::memory() const {
  constexpr std::size_t kBytesPerEntry = 17;
  return freezer_.memory() + builder_.memory() + builder_.size() * sizeof(Variant) +
         (mothers_.bucket_count() + hidden_mothers_.bucket_count() + phrases_.bucket_count()) *
             kBytesPerEntry;
}

}  // namespace concord::detail
