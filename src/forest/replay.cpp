// A node's record is a group of its category and a list of (node, value) pairs, for itself and its
// daughters. While a category has goals that wait, its pairs go up with it into its mother's
// record, so that whatever those goals come to bind is seen. At the end all values of one node are
// unified.
#include "forest/replay.hpp"

#include <array>
#include <stdexcept>
#include <string>

#include "lexicon/lexicon.hpp"

namespace concord::detail {
namespace {

class Replay {
 public:
  Replay(const ForestData& forest, const Derivation& nodes,
         std::span<const std::vector<StepId>> paths, Matcher& matcher, Unifier& unifier)
      : forest_(forest),
        nodes_(nodes),
        paths_(paths),
        matcher_(matcher),
        unifier_(unifier),
        records_(nodes.size()) {}

  NodeCategories run() {
    NodeCategories result{std::vector<TermId>(nodes_.size()), std::vector<TermId>(nodes_.size())};
    for (std::size_t i = nodes_.size(); i-- > 0;) {
      if (nodes_[i].reason == nullptr) continue;
      build(i);
      result.own[i] =
          unifier_.freeze(unifier_.instantiate(store_.bare(store_.arguments(records_[i])[0])));
    }
    records_.push_back(accept());
    unifier_.clear();
    std::vector<Value> values;
    for (std::size_t i = 0; i < nodes_.size(); ++i) values.push_back(unifier_.variable());
    for (const TermId record : records_) {
      if (record == kAny) continue;
      Value pairs = unifier_.parts(unifier_.instantiate(record))[1];
      for (const Value pair : unifier_.take_elements(pairs)) {
        const Parts parts = unifier_.parts(pair);
        if (!unifier_.unify(values[std::stoul(std::string(store_.text(parts[0].term)))],
                            parts[1])) {
          throw std::logic_error("a tree of the forest does not unify");
        }
      }
    }
    unifier_.freeze(values, result.shown);
    return result;
  }

 private:
  /// A rule that has read some of a node's daughters.
  struct Match {
    std::size_t read = 0;
    Frame frame{};
    Progress progress;
    std::vector<Value> pairs;
  };

  void build(std::size_t i) {
    const Reason& reason = *nodes_[i].reason;
    unifier_.clear();
    node_ = i;
    best_fit_ = -1;
    if (reason.rule == Reason::kEntry || store_.is_compound(reason.mother, kRest)) {
      const Value category = unifier_.with_all_tags(unifier_.instantiate(
          reason.rule == Reason::kEntry
              ? reason.mother
              : rest_categories(store_, forest_.tokens)[forest_.packed[nodes_[i].node].start]));
      records_[i] = record(category, {pair(i, {store_.bare(category.term), category.frame})});
      return;
    }
    const Rule rule = model_.rules[reason.rule];
    const Frame frame = unifier_.open_frame(rule.tag_count);
    follow(rule, {0, frame, {.mother = {rule.mother, frame}}});
    if (best_fit_ < 0) throw std::logic_error("a phrase of the forest does not fit its rule");
  }

  // Runs the goals up to the next daughter, and reads that.
  void follow(const Rule& rule, const Match& match) {
    const auto position = [&](std::size_t k) {
      return rule.order != nullptr ? matcher_.step(paths_[node_][k]).dot.daughter
                                   : static_cast<std::uint32_t>(k);
    };
    const bool is_over = match.read == nodes_[node_].daughter_count;
    const auto from = match.read > 0 ? std::optional(position(match.read - 1)) : std::nullopt;
    const auto to = is_over ? std::nullopt : std::optional(position(match.read));
    goals_.run(match.progress, Matcher::goals_between(rule, from, to, match.frame),
               [&](const Progress& progress) {
                 const Match next{match.read, match.frame, progress, match.pairs};
                 to ? read(rule, next, rule.daughters[*to]) : finish(next);
               });
  }

  void read(const Rule& rule, Match match, TermId pattern) {
    if (rule.order != nullptr) {
      match.frame = matcher_.carry(paths_[node_][match.read], match.frame);
      unifier_.unify(std::exchange(match.progress.mother, {rule.mother, match.frame}),
                     {rule.mother, match.frame});
    }
    const std::size_t daughter = nodes_[node_].first_daughter + match.read++;
    if (kind_of(pattern) == Kind::word) return follow(rule, match);
    const Value value = unifier_.variable({pattern, match.frame});
    const Value category = take(daughter, value, match.pairs);
    goals_.read(match.progress, value, category, [&](const Progress& progress) {
      follow(rule, {match.read, match.frame, progress, match.pairs});
    });
  }

  // An instance of a node's category, which is about to be read as `value`.
  Value take(std::size_t node, Value value, std::vector<Value>& pairs) {
    const Parts parts = unifier_.parts(unifier_.instantiate(records_[node]));
    pairs.push_back(pair(node, value));
    if (Value below = parts[1]; store_.is_compound(parts[0].term, kWaiting)) {
      std::ranges::copy(unifier_.take_elements(below), std::back_inserter(pairs));
    }
    return parts[0];
  }

  void finish(Match match) {
    match.pairs.push_back(pair(node_, match.progress.mother));
    goals_.finish(match.progress, [&](Value category, double) {
      const int fit = fit_of(unifier_.freeze(category));
      if (fit <= best_fit_) return;
      best_fit_ = fit;
      records_[node_] = record(category, match.pairs);
    });
  }

  // The chart saw no deferred values, so its mother may not be the real one to the letter.
  int fit_of(TermId mother) {
    const TermId recorded = nodes_[node_].reason->mother;
    if (mother == recorded) return 3;
    const auto packed = [&](TermId term) {
      return model_.deferral.strip(unifier_, without_choices(unifier_, term));
    };
    return (packed(mother) == packed(recorded) ? 1 : 0) +
           (unifiable(unifier_, mother, recorded) ? 1 : 0);
  }

  TermId accept() {
    unifier_.clear();
    std::vector<Value> pairs;
    const Value start = unifier_.variable(unifier_.instantiate(forest_.start));
    const Value category = take(0, start, pairs);
    TermId result = kAny;
    std::uint32_t answer = 0;
    goals_.accept(category, start, [&] {
      if (answer++ <= nodes_[0].answer) result = record(start, pairs);
    });
    return result;
  }

  Value pair(std::size_t node, Value value) {
    return unifier_.compound(kGroup, {Value{store_.number(std::to_string(node))}, value});
  }

  TermId record(Value category, const std::vector<Value>& pairs) {
    return unifier_.freeze_group(std::array{category, unifier_.list(pairs)});
  }

  const ForestData& forest_;
  const Derivation& nodes_;
  std::span<const std::vector<StepId>> paths_;
  Matcher& matcher_;
  Unifier& unifier_;
  TermStore& store_ = unifier_.store();
  const GrammarModel& model_ = *forest_.workspace->model;
  GoalRunner& goals_ = *matcher_.goal_runner();
  std::vector<TermId> records_;

  // For the node at hand.
  std::size_t node_ = 0;
  int best_fit_ = -1;
};

}  // namespace

NodeCategories replay(const ForestData& forest, const Derivation& derivation,
                      std::span<const std::vector<StepId>> paths, Matcher& matcher,
                      Unifier& unifier) {
  return Replay(forest, derivation, paths, matcher, unifier).run();
}

}  // namespace concord::detail
