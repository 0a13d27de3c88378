#include "explain/search.hpp"

#include <algorithm>

namespace concord::detail {
namespace {

struct Stage {
  std::size_t beam;
  std::size_t work;
};

// The first beam only stops rules that grow for ever. The work comes to under a second.
constexpr std::array kStages{Stage{2000, 4'000'000}, Stage{4, 1'500'000}, Stage{1, 1'000'000}};

constexpr std::size_t kWorkOfTask = 3;

}  // namespace

ClashSearch::ClashSearch(const GrammarModel& model, const Backbone& backbone,
                         const Outlook& outlook, Unifier& unifier, Matcher& matcher, Watch& watch)
    : model_(model),
      backbone_(backbone),
      outlook_(outlook),
      unifier_(unifier),
      matcher_(matcher),
      watch_(watch),
      transitions_(model, unifier, matcher) {
  for (Index i = 0; i < backbone.rules.size(); ++i) {
    const Backbone::UsableRule& rule = backbone.rules[i];
    std::vector<Partial> partials;
    matcher.open(rule.id, partials);
    for (const Partial partial : partials) {
      openings_.push_back({partial, slot_of(i, partial), 0, 0, rule.cost, i});
    }
    if (const std::optional<TermId> mother = matcher.empty_mother(rule.id)) {
      const TermId category = model.deferral.strip(unifier, *mother);
      openings_.push_back({{kFinished, category}, rule.mother, 0, 0, rule.cost, i});
    }
  }
}

ClashSearch::Answer ClashSearch::run(std::size_t max_clashes) {
  max_clashes = std::min(max_clashes, clashes_in(kImpossible) - 1);
  std::size_t clashes = std::max<std::size_t>(clashes_in(outlook_.least()), 1);
  std::size_t proven = clashes;  // No analysis has fewer.
  for (const Stage& stage : kStages) {
    beam_ = stage.beam;
    budget_ = work() + stage.work;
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
  constexpr Cost kNearly = 2 * kDoubt;
  constexpr std::size_t kWorkOfAlternatives = 1'000'000;
  if (!answer_ || clashes_in(answer_->promise) != 1) return {};
  if (barred_.empty()) {
    bound_ = answer_->promise + kNearly;
    budget_ = work() + kWorkOfAlternatives;
  }
  barred_.insert(edges_[answer_->edge].site);
  answer_.reset();
  const std::optional<Index> top = search();
  return top ? analysis(*top) : std::vector<RelaxedNode>{};
}

std::optional<ClashSearch::Index> ClashSearch::search() {
  begin();
  while (!agenda_.empty() && work() <= budget_) {
    const Task task = agenda_.top();
    agenda_.pop();
    watch_.tick(kWorkOfTask);
    work_ += kWorkOfTask;
    switch (task.action) {
      case Task::Action::accept:
        answer_ = task;
        return task.edge;
      case Task::Action::enter:
        enter(task.edge);
        break;
      case Task::Action::combine:
        combine(task);
    }
  }
  is_cut_short_ = is_cut_short_ || !agenda_.empty();
  return std::nullopt;
}

void ClashSearch::begin() {
  is_cut_short_ = false;
  edges_.clear();
  agenda_ = {};
  entered_.clear();
  crowds_.clear();
  waiting_.assign((backbone_.length + 1) * backbone_.links_by_pattern.size(), {});
  phrases_.assign((backbone_.length + 1) * backbone_.links_by_mother.size(), {});
  for (Index i = 0; i < backbone_.leaves.size(); ++i) {
    const Backbone::Leaf& leaf = backbone_.leaves[i];
    const TermId category = model_.deferral.strip(unifier_, leaf.category);
    propose({{kFinished, category},
             leaf.mother,
             leaf.start,
             leaf.end,
             leaf.cost,
             kNothing,
             kNothing,
             i});
  }
  for (Index position = 0; position <= backbone_.length; ++position) {
    for (Edge edge : openings_) {
      edge.start = edge.end = position;
      propose(edge);
    }
  }
}

void ClashSearch::schedule(const Task& task) {
  if (task.promise < bound_) agenda_.push(task);
}

void ClashSearch::propose(const Edge& edge) {
  const Cost rest = edge.is_phrase() ? outlook_.round_phrase(edge.symbol, edge.start, edge.end)
                                     : outlook_.before_slot(edge.symbol, edge.start, edge.end);
  if (edge.cost + rest >= bound_) return;
  schedule({edge.cost + rest, Task::Action::enter, static_cast<Index>(edges_.size())});
  edges_.push_back(edge);
}

void ClashSearch::enter(Index id) {
  const Edge edge = edges_[id];
  Key key{edge.symbol, edge.start, edge.end, edge.partial.step, edge.partial.bindings};
  if (!entered_.insert(key).second) return;
  std::get<TermId>(key) = kAny;
  if (++crowds_[key] > beam_) {
    is_cut_short_ = true;
    return;
  }
  const std::size_t patterns = backbone_.links_by_pattern.size();
  const std::size_t mothers = backbone_.links_by_mother.size();
  if (!edge.is_phrase()) {
    const Index pattern = backbone_.slots[edge.symbol].pattern;
    waiting_[edge.end * patterns + pattern].push_back(id);
    work_ += backbone_.links_by_pattern[pattern].size() / 16;
    for (const Backbone::Link& link : backbone_.links_by_pattern[pattern]) {
      for (const Index phrase : phrases_[edge.end * mothers + link.mother]) offer(id, phrase, link);
    }
    return;
  }
  phrases_[edge.start * mothers + edge.symbol].push_back(id);
  work_ += backbone_.links_by_mother[edge.symbol].size() / 16;
  for (const Backbone::Link& link : backbone_.links_by_mother[edge.symbol]) {
    for (const Index item : waiting_[edge.start * patterns + link.pattern]) offer(item, id, link);
    if (link.pattern == backbone_.start_pattern && edge.end - edge.start == backbone_.length) {
      const Cost clashes = transitions_.cost_as_start(edge.category());
      if (clashes > 0 && barred_.contains({})) continue;
      schedule({edge.cost + link.surcharge + clashes, Task::Action::accept, id});
    }
  }
}

// Of two clashes, the one that leaves longer phrases whole is the likelier fault.
Cost ClashSearch::cost_of_reading(const Edge& item, const Edge& phrase, Cost clashes,
                                  Cost surcharge) const {
  constexpr Cost kFarthest = kDoubt / 4;
  const Cost words_outside = backbone_.length - (phrase.end - item.start);
  return item.cost + phrase.cost + clashes + surcharge +
         (clashes > 0 ? std::min(words_outside, kFarthest) : 0);
}

void ClashSearch::offer(Index item, Index phrase, const Backbone::Link& link) {
  const Edge& left = edges_[item];
  const Edge& right = edges_[phrase];
  watch_.tick();
  if (++offers_ % 4 == 0) ++work_;
  const Cost rest = outlook_.after_slot(left.symbol, left.start, right.end);
  if (left.cost + right.cost + link.cost + rest >= bound_) return;
  const Cost clashes = transitions_.estimate(left.partial, right.category());
  if (clashes >= bound_) return;
  schedule({cost_of_reading(left, right, clashes, link.surcharge) + rest, Task::Action::combine,
            item, phrase, link.surcharge});
}

bool ClashSearch::is_entry(const Edge& phrase) const {
  return phrase.rule == kNothing || model_.rules[backbone_.rules[phrase.rule].id].is_lexical();
}

void ClashSearch::combine(const Task& task) {
  const Edge item = edges_[task.edge];
  const Edge phrase = edges_[task.daughter];
  const Transitions::Result& result = transitions_.take(item.partial, phrase.category());
  if (result.cost >= bound_) return;
  Site site = std::max(item.site, phrase.site);
  Cost surcharge = task.surcharge;
  if (result.cost > 0) {
    site = {model_.rules[backbone_.rules[item.rule].id].place, phrase.start, phrase.end};
    if (barred_.contains(site)) return;
    // The backbone could not see what the rule's variables would come to ask for.
    const Cost of_kind =
        transitions_.estimate(item.partial, backbone_.written_by_rule[phrase.symbol]);
    surcharge = std::max(surcharge, static_cast<Cost>(clashes_in(of_kind)) * kBetweenRules);
    const bool is_of_atoms = result.cost % kClashCost < kOfStructures;
    if (is_of_atoms && item.shorter == kNothing && is_entry(phrase)) surcharge += kAgainstOpening;
  }
  const Cost cost = cost_of_reading(item, phrase, result.cost, surcharge);
  const auto add = [&](Partial partial, Index symbol) {
    propose(
        {partial, symbol, item.start, phrase.end, cost, item.rule, task.edge, task.daughter, site});
  };
  for (const Partial next : result.next) add(next, slot_of(item.rule, next));
  if (result.mother) add({kFinished, *result.mother}, backbone_.rules[item.rule].mother);
}

ClashSearch::Index ClashSearch::slot_of(Index rule, Partial partial) const {
  return backbone_.rules[rule].first_slot + matcher_.step(partial.step).dot.daughter;
}

std::vector<RelaxedNode> ClashSearch::analysis(Index top) const {
  std::vector<RelaxedNode> nodes;
  std::vector<const Edge*> sources;
  const auto add = [&](const Edge& edge, std::optional<StepId> step) {
    sources.push_back(&edge);
    if (edge.rule == kNothing) {
      const Backbone::Leaf& leaf = backbone_.leaves[edge.daughter];
      nodes.push_back({leaf.category, edge.start, edge.end, {}, leaf.place, leaf.weight, step});
    } else {
      const RuleId id = backbone_.rules[edge.rule].id;
      const Rule rule = model_.rules[id];
      nodes.push_back({edge.category(), edge.start, edge.end, id, rule.place, rule.weight, step});
    }
  };
  add(edges_[top], {});
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    std::vector<const Edge*> chain;
    for (const Edge* edge = sources[i]; edge->shorter != kNothing; edge = &edges_[edge->shorter]) {
      chain.push_back(edge);
    }
    nodes[i].first_daughter = static_cast<Index>(nodes.size());
    nodes[i].daughter_count = static_cast<Index>(chain.size());
    std::ranges::reverse(chain);
    for (const Edge* edge : chain) add(edges_[edge->daughter], edges_[edge->shorter].partial.step);
  }
  return nodes;
}

std::size_t ClashSearch::memory() const {
  return transitions_.memory() + edges_.capacity() * sizeof(Edge) + agenda_.size() * sizeof(Task) +
         (entered_.bucket_count() + crowds_.bucket_count()) * sizeof(Key) +
         (waiting_.size() + phrases_.size()) * sizeof(std::vector<Index>);
}

}  // namespace concord::detail
