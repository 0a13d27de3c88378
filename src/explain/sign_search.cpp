#include "explain/sign_search.hpp"

#include <algorithm>

#include "lexicon/signs.hpp"

namespace concord::detail {
namespace {

// For each round. A larger grammar has more to do before its first fault.
constexpr std::size_t kLeastBudget = 4'000'000;
constexpr std::size_t kBudgetPerRule = 100'000;
constexpr std::size_t kWorkOfFreezing = 300;
constexpr std::size_t kWorkOfOffer = 10;

// A rule that leaves no mark on a word is seldom the one that was meant.
constexpr Price kPriceOfUnseenRule = 100;

constexpr Price kPriceMargin = 40;  // Of an alternative.

}  // namespace

SignSearch::SignSearch(const GrammarModel& model, const Sentence& sentence, Unifier& unifier,
                       Matcher& matcher, Watch& watch)
    : model_(model),
      sentence_(sentence),
      unifier_(unifier),
      store_(unifier.store()),
      matcher_(matcher),
      watch_(watch),
      entries_(sentence.entries) {
  model.rules.for_each([&](RuleId, const Rule& rule) {
    if (rule.is_lexical()) add_written_entries(rule);
  });
  for (const LexicalEdge& edge : entries_)
    surveyed_.push_back(remainders_.surveyed(edge.entry.category));
}

void SignSearch::add_written_entries(const Rule& rule) {
  const auto is_spelled = [&](TermId word, const Token& token) {
    return std::ranges::count(token.spellings, store_.text(word)) > 0;
  };
  const auto size = static_cast<Index>(rule.daughters.size());
  for (Index start = 0; start + size <= sentence_.tokens.size(); ++start) {
    if (std::ranges::equal(rule.daughters, std::span(sentence_.tokens).subspan(start, size),
                           is_spelled))
      entries_.push_back({start, start + size, {rule.mother, rule.place}});
  }
}

SignSearch::Answer SignSearch::run(Goal goal) {
  constexpr Round kRounds[] = {{125, 400}, {190, 200}, {300, 60}, {480, 20}, {1500, 6}};
  goal_ = std::move(goal);
  excluded_features_.clear();
  seeks_swaps_ = goal_.effort == Effort::full;
  Answer answer;
  for (const Round round : kRounds) {
    search(round, answer);
    answer.is_complete = answer.is_complete && !is_cut_short_;
    if (!answer.nodes.empty()) break;
  }
  best_price_ = answer.price;
  return answer;
}

SignSearch::Answer SignSearch::next_best() {
  seeks_swaps_ = false;
  goal_.max_clashes = 1;
  Answer answer;
  search({best_price_ + kPriceMargin, round_.beam_width}, answer);
  return answer;
}

void SignSearch::search(Round round, Answer& answer) {
  const auto allowed = static_cast<double>(kLeastBudget + kBudgetPerRule * model_.rules.size());
  const auto budget = work() + static_cast<std::size_t>(share_of_budget(goal_.effort) * allowed);
  for (begin(round); !agenda_.empty() && work() <= budget; watch_.tick(kWorkOfFreezing)) {
    const Task task = agenda_.top();
    agenda_.pop();
    const std::optional<Edge> edge = carry_out(task);
    if (!edge) continue;
    if (edge->rule != kRoot) {
      add(*edge);
    } else if (edge->has_swaps) {
      add_swaps(*edge, answer.swaps);
      seeks_swaps_ = false;
    } else {
      answer.nodes = analysis(edges_[edge->daughter]);
      answer.root = remainders_.next_daughter(edges_[edge->shorter].term);
      answer.price = edge->price;
      excluded_features_.insert(edge->feature);
      return;
    }
  }
  is_cut_short_ = is_cut_short_ || !agenda_.empty();
}

void SignSearch::open(RuleId rule, TermId remainder) {
  edges_.push_back({remainder, sieve_.row_of(remainders_.next_daughter(remainder)), rule});
}

void SignSearch::begin(Round round) {
  round_ = round;
  is_cut_short_ = false;
  edges_.clear();
  agenda_ = {};
  in_chart_.clear();
  beam_sizes_.clear();
  positions_.assign(goal_.end + 1, {});
  const bool seeks_word = is_word_sign(store_, goal_.roots.front());
  model_.rules.for_each([&](RuleId id, const Rule& rule) {
    if (seeks_word ? is_word_sign(store_, rule.mother) : !rule.is_lexical())
      open(id, remainders_.whole(rule));
  });
  for (const TermId root : goal_.roots) open(kRoot, remainders_.of_root(root));
  openings_ = static_cast<Index>(edges_.size());
  for (Index i = 0; i < entries_.size(); ++i) {
    const LexicalEdge& edge = entries_[i];
    if (edge.start >= goal_.start && edge.end <= goal_.end)
      add({surveyed_[i], sieve_.row_of(surveyed_[i]), kEntry, edge.start, edge.end, kNothing, i});
  }
}

void SignSearch::add(const Edge& edge) {
  const bool is_phrase = !remainders_.is_remainder(edge.term);
  if (edge.has_swaps && in_chart_.contains({edge.term, edge.start, edge.end, false})) return;
  if (!in_chart_.emplace(edge.term, edge.start, edge.end, edge.has_swaps).second) return;
  if (edge.price > 0 &&
      ++beam_sizes_[{is_phrase ? kEntry : edge.rule, edge.start, edge.end}] > round_.beam_width) {
    is_cut_short_ = true;
    return;
  }
  const auto id = static_cast<Index>(edges_.size());
  edges_.push_back(edge);
  Position& start = positions_[edge.start];
  Position& end = positions_[edge.end];
  if (is_phrase) offer_to_rules(id);
  if (awaits_affix(store_, edge.term)) return;
  (is_phrase ? start.phrases_from : start.remainders_from).push_back(id);
  (is_phrase ? end.phrases_to : end.remainders_to).push_back(id);
  for (const Index other : is_phrase ? start.remainders_to : end.phrases_from)
    is_phrase ? offer(other, id) : offer(id, other);
  if (!seeks_swaps_) return;
  for (const Index other : is_phrase ? end.remainders_from : start.phrases_to)
    is_phrase ? offer(other, id) : offer(id, other);
}

void SignSearch::offer_to_rules(Index phrase) {
  const Edge& edge = edges_[phrase];
  const bool is_whole = edge.start == goal_.start && edge.end == goal_.end;
  for (Index i = 0; i < openings_; ++i) {
    if ((is_whole || edges_[i].rule != kRoot) && suits_affixes(edges_[i], edge)) offer(i, phrase);
  }
}

// The hidden features are never overlooked.
bool SignSearch::suits_affixes(const Edge& remainder, const Edge& phrase) {
  if (!model_.tdl) return true;
  const Node wanted = store_.node(store_.untagged(remainders_.next_daughter(remainder.term)));
  const Node found = store_.node(store_.untagged(phrase.term));
  return std::ranges::all_of(std::array{kLexical, kAffixes}, [&](TermId feature) {
    const TermId a = store_.untagged(wanted.value_of(feature));
    const TermId b = store_.untagged(found.value_of(feature));
    return a == b || a == kAny || (is_node(a) && is_node(b) && unifiable(unifier_, a, b));
  });
}

bool SignSearch::is_swap(const Edge& remainder, const Edge& phrase) const {
  return remainder.dot > 0 && remainder.end != phrase.start;
}

void SignSearch::offer(Index remainder, Index phrase) {
  const Edge& left = edges_[remainder];
  const Edge& right = edges_[phrase];
  const bool swaps = is_swap(left, right);
  const Price price = left.price + right.price + (swaps ? kPriceOfSwap : 0);
  const std::size_t clashes = left.clashes + right.clashes;
  const bool has_swaps = swaps || left.has_swaps || right.has_swaps;
  if (price > round_.bound || clashes > goal_.max_clashes || (has_swaps && clashes > 0)) return;
  const std::size_t places =
      has_swaps ? 0
                : std::min({std::size_t{round_.bound - price} / kLeastPrice,
                            goal_.max_clashes - clashes, goal_.places_in_daughter});
  if (sieve_.may_pass(left.row, right.row, places)) offer_with_clashes(remainder, phrase, places);
}

void SignSearch::offer_with_clashes(Index remainder, Index phrase, std::size_t places) {
  work_ += kWorkOfOffer;
  const std::uint64_t key = pair_key(edges_[remainder].term, edges_[phrase].term);
  auto known = readings_.find(key);
  if (known == readings_.end()) {
    auto clashes = sieve_.clashes(edges_[remainder].row, edges_[phrase].row, places);
    if (!clashes) return;
    known = readings_.emplace(key, Reading{std::move(*clashes)}).first;
  }
  if (const std::optional<Edge> edge = joined(remainder, phrase, known->second.clashes))
    agenda_.push({edge->price + edge->size, remainder, phrase});
}

Price SignSearch::price_of(const Edge& remainder, const Edge& phrase,
                           std::span<const TypeClash> clashes) {
  if (clashes.empty()) return 0;
  if (remainder.rule == kRoot)
    return prices_.of(clashes, {remainders_.next_daughter(remainder.term)});
  const Rule rule = model_.rules[remainder.rule];
  const TermId daughter = rule.daughters[remainder.dot];
  const bool is_unseen = is_word_sign(store_, rule.mother) && !awaits_affix(store_, daughter);
  const bool is_word = phrase.rule == kEntry || is_word_sign(store_, phrase.term);
  const TermId mother = is_word ? kAny : model_.rules[phrase.rule].mother;
  return prices_.of(clashes, {daughter, mother}) + (is_unseen ? kPriceOfUnseenRule : 0);
}

// All but its term. Nothing if this round has no use for it.
std::optional<SignSearch::Edge> SignSearch::joined(Index remainder, Index phrase,
                                                   std::span<const TypeClash> clashes) {
  const Edge& left = edges_[remainder];
  const Edge& right = edges_[phrase];
  const bool swaps = is_swap(left, right);
  const TermId feature = clashes.empty() || clashes[0].path.empty() ? kAny : clashes[0].path.back();
  const Edge edge{.rule = left.rule,
                  .start = left.dot == 0 || swaps ? right.start : left.start,
                  .end = swaps ? left.end : right.end,
                  .shorter = remainder,
                  .daughter = phrase,
                  .dot = left.dot + 1,
                  .price = left.price + right.price + price_of(left, right, clashes) +
                           (swaps ? kPriceOfSwap : 0),
                  .size = left.size + right.size + 1 + (swaps ? left.end - right.start : 0),
                  .clashes = left.clashes + right.clashes + static_cast<Index>(clashes.size()),
                  .has_swaps = swaps || left.has_swaps || right.has_swaps,
                  .feature = std::max({left.feature, right.feature, feature})};
  const bool is_barred = (edge.has_swaps && (edge.clashes > 0 || !seeks_swaps_)) ||
                         (!clashes.empty() && excluded_features_.contains(feature));
  if (is_barred || edge.price > round_.bound || edge.clashes > goal_.max_clashes)
    return std::nullopt;
  return edge;
}

// The sieve does not see every clash, so a task may turn out to be dearer, and must wait again.
std::optional<SignSearch::Edge> SignSearch::carry_out(const Task& task) {
  const TermId remainder = edges_[task.remainder].term;
  const TermId category = edges_[task.phrase].term;
  Reading& reading = readings_.at(pair_key(remainder, category));
  if (!joined(task.remainder, task.phrase, reading.clashes)) return std::nullopt;
  if (!reading.is_done) work_out(remainder, category, reading);
  std::optional<Edge> edge = joined(task.remainder, task.phrase, reading.clashes);
  if (!edge || !reading.result) return std::nullopt;
  if (edge->price + edge->size > task.priority) {
    agenda_.push({edge->price + edge->size, task.remainder, task.phrase});
    return std::nullopt;
  }
  edge->term = *reading.result;
  const bool is_phrase = !remainders_.is_remainder(edge->term);
  edge->row = sieve_.row_of(is_phrase ? edge->term : remainders_.next_daughter(edge->term));
  const bool is_part = model_.tdl && is_phrase && edge->end - edge->start < sentence_.length();
  if (is_part && std::ranges::count(model_.tdl->spanning_rules, edge->rule) > 0)
    return std::nullopt;
  return edge;
}

void SignSearch::work_out(TermId remainder, TermId category, Reading& reading) {
  work_ += kWorkOfFreezing;
  std::vector<RelaxedClash> met;
  if (reading.clashes.empty()) reading.result = remainders_.read(remainder, category);
  if (!reading.result) {
    reading.result = remainders_.read(remainder, category, [&](Value wanted, Value found) {
      return RelaxedUnifier(unifier_).merge(wanted, found, &met).has_value();
    });
  }
  reading.is_done = true;
  if (met.size() <= reading.clashes.size()) return;
  reading.clashes.clear();
  for (const RelaxedClash& each : met) {
    TypeClash clash{{}, sieve_.type_at(each.expected, {}), sieve_.type_at(each.found, {})};
    for (const PathStep step : each.path) clash.path.push_back(step.feature);
    reading.clashes.push_back(std::move(clash));
  }
}

void SignSearch::add_swaps(const Edge& edge, std::vector<Swap>& swaps) const {
  if (!edge.has_swaps) return;
  const Edge& left = edges_[edge.shorter];
  const Edge& right = edges_[edge.daughter];
  add_swaps(left, swaps);
  add_swaps(right, swaps);
  if (is_swap(left, right)) swaps.push_back({edge.rule, edge.start, left.start, edge.end});
}

std::vector<RelaxedNode> SignSearch::analysis(const Edge& top) {
  std::vector<RelaxedNode> nodes;
  std::vector<const Edge*> sources;
  const auto add_node = [&](const Edge& edge, std::optional<StepId> step) {
    sources.push_back(&edge);
    if (edge.rule != kEntry) {
      const Place place = model_.rules[edge.rule].place;
      return nodes.push_back({edge.term, edge.start, edge.end, edge.rule, place, 1, step});
    }
    const Entry& entry = entries_[edge.daughter].entry;
    nodes.push_back({entry.category, edge.start, edge.end, {}, entry.place, 1, step});
  };
  add_node(top, {});
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const Edge& source = *sources[i];
    if (source.rule == kEntry) continue;
    std::vector<const Edge*> daughters(source.dot);
    for (const Edge* edge = &source; edge->dot > 0; edge = &edges_[edge->shorter])
      daughters[edge->dot - 1] = &edges_[edge->daughter];
    nodes[i].first_daughter = static_cast<Index>(nodes.size());
    nodes[i].daughter_count = source.dot;
    std::vector<Partial> opened;
    matcher_.open(source.rule, opened);
    std::optional<StepId> step = opened.front().step;
    for (const Edge* daughter : daughters) {
      add_node(*daughter, step);
      step = matcher_.step_after(step.value_or(StepId{}));
    }
  }
  return nodes;
}

std::size_t SignSearch::memory() const {
  constexpr std::size_t kBytesPerReading = 160;
  return sieve_.memory() + readings_.size() * kBytesPerReading + edges_.capacity() * sizeof(Edge) +
         agenda_.size() * sizeof(Task);
}

}  // namespace concord::detail
