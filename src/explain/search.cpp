#include "explain/search.hpp"

#include <algorithm>

namespace concord::detail {
namespace {

struct Pass {
  std::size_t beam_width;
  std::size_t budget;  // In units of work.
};

// The first beam only stops rules that grow for ever. The budgets come to under a second.
constexpr Pass kExactPass{.beam_width = 2000, .budget = 4'000'000};
constexpr Pass kBeamPass{.beam_width = 4, .budget = 1'500'000};
constexpr Pass kGreedyPass{.beam_width = 1, .budget = 1'000'000};
constexpr std::size_t kBudgetForAlternatives = 1'000'000;

// Work is a measure of time that is the same on every machine. See also transitions.cpp.
constexpr std::size_t kWorkOfAgendaEntry = 3;
constexpr std::size_t kMatchesPerWork = 16;
constexpr std::size_t kCombinationsPerWork = 4;

// How much more than the best analysis an alternative may cost.
constexpr Cost kAlternativeMargin = 2 * kCostPerNat;

// A clash pays 1 for each word outside its phrase, up to this.
constexpr Cost kMaxShortPhrasePenalty = kCostPerNat / 4;

}  // namespace

ClashSearch::ClashSearch(const GrammarModel& model, const Backbone& backbone,
                         const OutsideCosts& outside_costs, Unifier& unifier, Matcher& matcher,
                         Watch& watch)
    : model_(model),
      backbone_(backbone),
      outside_costs_(outside_costs),
      unifier_(unifier),
      matcher_(matcher),
      watch_(watch),
      transitions_(model, unifier, matcher) {
  for (Index i = 0; i < backbone.rules.size(); ++i) {
    const Backbone::UsableRule& rule = backbone.rules[i];
    std::vector<Partial> partials;
    matcher.open(rule.id, partials);
    for (const Partial partial : partials) {
      initial_edges_.push_back({partial, slot_of(i, partial), 0, 0, rule.cost, i});
    }
    for (const TermId mother : matcher.empty_mothers(rule.id)) {
      const TermId category = model.deferral.strip(unifier, mother);
      initial_edges_.push_back({{kFinished, category}, rule.mother, 0, 0, rule.cost, i});
    }
  }
}

ClashSearch::Answer ClashSearch::run(std::size_t max_clashes, Effort effort) {
  max_clashes = std::min(max_clashes, clashes_in(kImpossible) - 1);
  std::size_t clashes = std::max<std::size_t>(clashes_in(outside_costs_.best_cost()), 1);
  std::size_t proven = clashes;  // No analysis has fewer.
  for (const Pass& pass : {kExactPass, kBeamPass, kGreedyPass}) {
    beam_width_ = pass.beam_width;
    budget_ = work() +
              static_cast<std::size_t>(share_of_budget(effort) * static_cast<double>(pass.budget));
    for (; clashes <= max_clashes; ++clashes) {
      bound_ = static_cast<Cost>(clashes + 1) * kClashCost;
      if (const std::optional<Index> top = search()) return {analysis(*top), clashes == proven};
      if (!is_cut_short_) proven = clashes + 1;
      if (work() > budget_) break;
    }
  }
  return {{}, proven > max_clashes};
}

std::vector<RelaxedNode> ClashSearch::next_best() {
  if (!answer_ || clashes_in(answer_->priority) != 1) return {};
  if (excluded_sites_.empty()) {
    bound_ = answer_->priority + kAlternativeMargin;
    budget_ = work() + kBudgetForAlternatives;
  }
  excluded_sites_.insert(edges_[answer_->edge].site);
  answer_.reset();
  const std::optional<Index> top = search();
  return top ? analysis(*top) : std::vector<RelaxedNode>{};
}

std::optional<ClashSearch::Index> ClashSearch::search() {
  begin();
  while (!agenda_.empty() && work() <= budget_) {
    const AgendaEntry entry = agenda_.top();
    agenda_.pop();
    watch_.tick(kWorkOfAgendaEntry);
    work_ += kWorkOfAgendaEntry;
    switch (entry.action) {
      case AgendaEntry::Action::accept:
        answer_ = entry;
        return entry.edge;
      case AgendaEntry::Action::add_to_chart:
        add_to_chart(entry.edge);
        break;
      case AgendaEntry::Action::combine:
        combine(entry);
    }
  }
  is_cut_short_ = is_cut_short_ || !agenda_.empty();
  return std::nullopt;
}

void ClashSearch::begin() {
  is_cut_short_ = false;
  edges_.clear();
  agenda_ = {};
  in_chart_.clear();
  beam_sizes_.clear();
  active_.assign((backbone_.length + 1) * backbone_.matches_by_pattern.size(), {});
  phrases_.assign((backbone_.length + 1) * backbone_.matches_by_mother.size(), {});
  for (Index i = 0; i < backbone_.leaves.size(); ++i) {
    const Backbone::Leaf& leaf = backbone_.leaves[i];
    const TermId category = model_.deferral.strip(unifier_, leaf.category);
    push_edge({.partial = {kFinished, category},
               .symbol = leaf.mother,
               .start = leaf.start,
               .end = leaf.end,
               .cost = leaf.cost,
               .rule = kNothing,
               .daughter = i});
  }
  for (Index position = 0; position <= backbone_.length; ++position) {
    for (Edge edge : initial_edges_) {
      edge.start = edge.end = position;
      push_edge(edge);
    }
  }
}

void ClashSearch::push(const AgendaEntry& entry) {
  if (entry.priority < bound_) agenda_.push(entry);
}

void ClashSearch::push_edge(const Edge& edge) {
  const Cost outside = edge.is_phrase()
                           ? outside_costs_.of_phrase(edge.symbol, edge.start, edge.end)
                           : outside_costs_.of_active_item(edge.symbol, edge.start, edge.end);
  if (edge.cost + outside >= bound_) return;
  push({edge.cost + outside, AgendaEntry::Action::add_to_chart, static_cast<Index>(edges_.size())});
  edges_.push_back(edge);
}

void ClashSearch::add_to_chart(Index id) {
  const Edge edge = edges_[id];
  Key key{edge.symbol, edge.start, edge.end, edge.partial.step, edge.partial.bindings};
  if (!in_chart_.insert(key).second) return;
  std::get<TermId>(key) = kAny;
  if (++beam_sizes_[key] > beam_width_) {
    is_cut_short_ = true;
    return;
  }
  const std::size_t patterns = backbone_.matches_by_pattern.size();
  const std::size_t mothers = backbone_.matches_by_mother.size();
  if (!edge.is_phrase()) {
    const Index pattern = backbone_.slots[edge.symbol].pattern;
    active_[edge.end * patterns + pattern].push_back(id);
    work_ += backbone_.matches_by_pattern[pattern].size() / kMatchesPerWork;
    for (const Backbone::Match& match : backbone_.matches_by_pattern[pattern]) {
      for (const Index phrase : phrases_[edge.end * mothers + match.mother])
        push_combination(id, phrase, match);
    }
    return;
  }
  phrases_[edge.start * mothers + edge.symbol].push_back(id);
  work_ += backbone_.matches_by_mother[edge.symbol].size() / kMatchesPerWork;
  for (const Backbone::Match& match : backbone_.matches_by_mother[edge.symbol]) {
    for (const Index item : active_[edge.start * patterns + match.pattern])
      push_combination(item, id, match);
    if (match.pattern == backbone_.start_pattern && edge.end - edge.start == backbone_.length) {
      const Cost clashes = transitions_.take_as_start(edge.category()).cost;
      if (clashes > 0 && excluded_sites_.contains({})) continue;
      push({edge.cost + match.penalty + clashes, AgendaEntry::Action::accept, id});
    }
  }
}

// Of two clashes, the one that leaves longer phrases whole is the likelier fault.
Cost ClashSearch::cost_of_reading(const Edge& item, const Edge& phrase, Cost clashes,
                                  Cost penalty) const {
  const Cost words_outside = backbone_.length - (phrase.end - item.start);
  return item.cost + phrase.cost + clashes + penalty +
         (clashes > 0 ? std::min(words_outside, kMaxShortPhrasePenalty) : 0);
}

void ClashSearch::push_combination(Index item, Index phrase, const Backbone::Match& match) {
  const Edge& left = edges_[item];
  const Edge& right = edges_[phrase];
  watch_.tick();
  if (++combinations_ % kCombinationsPerWork == 0) ++work_;
  const Cost outside = outside_costs_.of_advanced_item(left.symbol, left.start, right.end);
  if (left.cost + right.cost + match.cost + outside >= bound_) return;
  const Cost clashes = transitions_.estimate(left.partial, right.category());
  if (clashes >= bound_) return;
  push({cost_of_reading(left, right, clashes, match.penalty) + outside,
        AgendaEntry::Action::combine, item, phrase, match.penalty});
}

TermId ClashSearch::as_read(const Edge& phrase) const {
  return unifier_.store().is_compound(phrase.category(), kRest) ? backbone_.rests[phrase.start]
                                                                : phrase.category();
}

bool ClashSearch::is_entry(const Edge& phrase) const {
  return phrase.rule == kNothing || model_.rules[backbone_.rules[phrase.rule].id].is_lexical();
}

void ClashSearch::combine(const AgendaEntry& entry) {
  const Edge item = edges_[entry.edge];
  const Edge phrase = edges_[entry.daughter];
  const Transitions::Result& result = transitions_.take(item.partial, as_read(phrase));
  if (result.cost >= bound_) return;
  ClashSite site = std::max(item.site, phrase.site);
  Cost penalty = entry.penalty;
  if (result.cost > 0) {
    site = {model_.rules[backbone_.rules[item.rule].id].place, phrase.start, phrase.end};
    if (excluded_sites_.contains(site)) return;
    // The backbone could not see what the rule's variables would come to ask for.
    const Cost of_kind =
        transitions_.estimate(item.partial, backbone_.written_by_rule[phrase.symbol]);
    penalty = std::max(penalty, static_cast<Cost>(clashes_in(of_kind)) * kRuleToRulePenalty);
    const bool is_of_atoms = result.cost % kClashCost < kStructureClashPenalty;
    if (is_of_atoms && item.shorter == kNothing && is_entry(phrase)) penalty += kFirstWordPenalty;
  }
  const Cost cost = cost_of_reading(item, phrase, result.cost, penalty);
  const auto add = [&](Partial partial, Index symbol, Cost extra) {
    push_edge({partial, symbol, item.start, phrase.end, cost + extra, item.rule, entry.edge,
               entry.daughter, site, result.failed_goal});
  };
  for (const Partial next : result.next) add(next, slot_of(item.rule, next), 0);
  if (result.mothers.empty()) return;
  const Backbone::UsableRule& rule = backbone_.rules[item.rule];
  const bool is_likely = likely_.empty() || likely_.contains({rule.id, item.start, phrase.end});
  const Cost extra = is_likely        ? 0
                     : model_.weights ? kUnlikelyPhrasePenalty
                                      : kUnfixedPhrasePenalty;
  for (const TermId mother : result.mothers) add({kFinished, mother}, rule.mother, extra);
}

ClashSearch::Index ClashSearch::slot_of(Index rule, Partial partial) const {
  return backbone_.rules[rule].first_slot + matcher_.step(partial.step).dot.daughter;
}

std::vector<RelaxedNode> ClashSearch::analysis(Index top) {
  std::vector<RelaxedNode> nodes;
  std::vector<const Edge*> sources;
  const auto add = [&](const Edge& edge, std::optional<StepId> step) {
    sources.push_back(&edge);
    if (edge.rule == kNothing) {
      const Backbone::Leaf& leaf = backbone_.leaves[edge.daughter];
      nodes.push_back({leaf.category,
                       edge.start,
                       edge.end,
                       {},
                       leaf.place,
                       leaf.weight,
                       step,
                       leaf.row,
                       leaf.tokens});
    } else {
      const RuleId id = backbone_.rules[edge.rule].id;
      const Rule rule = model_.rules[id];
      nodes.push_back({edge.category(), edge.start, edge.end, id, rule.place, rule.weight, step});
    }
  };
  add(edges_[top], {});
  nodes.back().failed_goal = transitions_.take_as_start(edges_[top].category()).failed_goal;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    std::vector<const Edge*> chain;
    for (const Edge* edge = sources[i]; edge->shorter != kNothing; edge = &edges_[edge->shorter]) {
      chain.push_back(edge);
    }
    nodes[i].first_daughter = static_cast<Index>(nodes.size());
    nodes[i].daughter_count = static_cast<Index>(chain.size());
    std::ranges::reverse(chain);
    for (const Edge* edge : chain) {
      add(edges_[edge->daughter], edges_[edge->shorter].partial.step);
      nodes.back().failed_goal = edge->failed_goal;
      nodes.back().bindings = edges_[edge->shorter].partial.bindings;
    }
  }
  return nodes;
}

std::size_t ClashSearch::memory() const {
  return transitions_.memory() + edges_.capacity() * sizeof(Edge) +
         agenda_.size() * sizeof(AgendaEntry) +
         (in_chart_.bucket_count() + beam_sizes_.bucket_count()) * sizeof(Key) +
         (active_.size() + phrases_.size()) * sizeof(std::vector<Index>);
}

}  // namespace concord::detail
