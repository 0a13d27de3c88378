#include "explain/backbone.hpp"

#include <algorithm>

namespace concord::detail {

Backbone::Backbone(const GrammarModel& model, const Sentence& sentence, Unifier& unifier,
                   Watch& watch)
    : length(sentence.length()), model_(model), unifier_(unifier) {
  boost::unordered_flat_set<TermId> words;
  for (std::uint32_t i = 0; i < sentence.tokens.size(); ++i) {
    const Token& token = sentence.tokens[i];
    for (const std::string& spelling : token.spellings) {
      const TermId word = unifier.store().word(spelling);
      words.insert(word);
      leaves.push_back({word, mother_for(word, true), token.start, token.end});
      leaves.back().tokens = std::span(sentence.runs).subspan(i, 1);
    }
  }
  for (const LexicalEdge& edge : sentence.entries) {
    const auto& [category, place, weight, row] = edge.entry;
    leaves.push_back({category, mother_for(category, true), edge.start, edge.end, node_cost(weight),
                      place, weight, row, sentence.tokens_of(edge)});
  }
  const auto is_absent = [&](TermId daughter) {
    return kind_of(daughter) == Kind::word && !words.contains(daughter);
  };
  model.rules.for_each([&](RuleId id, const Rule& rule) {
    if (rule.order != nullptr || std::ranges::none_of(rule.daughters, is_absent)) {
      add_rule(id, rule);
    }
  });
  if (model.looks_ahead()) rests = rest_categories(unifier.store(), sentence.tokens);
  start_pattern = pattern_for(model.start);
  find_matches(watch);
}

void Backbone::add_rule(RuleId id, const Rule& rule) {
  const auto first = static_cast<Index>(slots.size());
  const Index mother = mother_for(rule.mother, rule.is_lexical());
  const auto slots_after = [&](std::optional<Dot> dot) {
    std::vector<Index> next;
    for (const Move& move : rule.moves_after(dot)) next.push_back(first + move.to.daughter);
    return next;
  };
  rules.push_back(
      {id, first, mother, node_cost(rule.weight), rule.may_end_after({}), slots_after({})});
  for (std::uint32_t i = 0; i < rule.daughters.size(); ++i) {
    Slot slot{pattern_for(rule.daughters[i]), mother, true};
    if (rule.order != nullptr && rule.order->is_free()) {
      // To keep count of the daughters that have been read would take a slot for each subset.
      for (Index other = 0; other < rule.daughters.size(); ++other) {
        if (other != i) slot.next.push_back(first + other);
      }
    } else {
      slot.may_end = rule.may_end_after(Dot{i});
      slot.next = slots_after(Dot{i});
    }
    slots.push_back(std::move(slot));
  }
}

TermId Backbone::skeleton(TermId category) {
  TermStore& store = unifier_.store();
  const auto is_open = [&](TermId part) {
    return kind_of(part) == Kind::shared ||
           (kind_of(part) == Kind::compound && is_pending_functor(store.node(part).label()));
  };
  return rewrite(
      store, store.bare(category), skeletons_,
      [&](TermId part) { return is_node(part) && !is_open(part); },
      [&](TermId part) { return is_open(part) ? kAny : part; },
      [&](TermId node, std::span<const TermId> parts) { return store.rebuild(node, parts); });
}

Backbone::Index Backbone::pattern_for(TermId daughter) {
  return patterns_.try_emplace(skeleton(daughter), patterns_.size()).first->second;
}

Backbone::Index Backbone::mother_for(TermId category, bool is_lexical) {
  return mothers_.try_emplace({skeleton(category), is_lexical}, mothers_.size()).first->second;
}

void Backbone::find_matches(Watch& watch) {
  const TermStore& store = unifier_.store();
  matches_by_pattern.resize(patterns_.size());
  matches_by_mother.resize(mothers_.size());
  written_by_rule.resize(mothers_.size());
  using Mother = decltype(mothers_)::value_type;
  std::map<Name, std::vector<const Mother*>> by_name;
  for (const Mother& mother : mothers_) {
    by_name[model_.index.name_of(store, mother.first.first)].push_back(&mother);
    if (!mother.first.second) written_by_rule[mother.second] = mother.first.first;
  }
  RelaxedUnifier relaxed(unifier_);
  unifier_.clear();
  const auto match_with = [&](TermId daughter, Index pattern,
                              std::span<const Mother* const> mothers) {
    watch.tick(mothers.size());
    for (const Mother* mother : mothers) {
      const auto [category, is_lexical] = mother->first;
      const Cost cost = relaxed.estimate({daughter}, {category});
      if (cost >= kImpossible) continue;
      const Cost penalty =
          is_lexical ? 0 : static_cast<Cost>(clashes_in(cost)) * kRuleToRulePenalty;
      const Match added{pattern, mother->second, cost + penalty, penalty};
      matches_by_pattern[pattern].push_back(added);
      matches_by_mother[added.mother].push_back(added);
    }
  };
  for (const auto& [daughter, pattern] : patterns_) {
    const Name name = model_.index.name_of(store, daughter);
    if (name != Name::open) {
      if (!model_.index.is_word(name)) match_with(daughter, pattern, by_name[Name::open]);
      match_with(daughter, pattern, by_name[name]);
      continue;
    }
    for (const auto& [other, mothers] : by_name) {
      if (!model_.index.is_word(other)) match_with(daughter, pattern, mothers);
    }
  }
}

}  // namespace concord::detail
