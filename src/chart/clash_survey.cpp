#include "chart/clash_survey.hpp"

#include <algorithm>

namespace concord::detail {
namespace {

constexpr std::size_t kMaxSurveyDepth = 5;
constexpr std::size_t kMaxSurveyedEntries = 500;
constexpr std::size_t kMaxSurveyedParts = 1'000'000;

class Survey {
 public:
  explicit Survey(const TermStore& store) : store_(store) {}

  void add(TermId category) {
    if (is_node(category)) visit(category, 0, 0);
  }

  // A path scores by the pairs of its uses that have different values. A variable may come to hold
  // any value, so it counts as half a clash with each use.
  std::vector<ClashingPath> ranked(bool has_unseen_entries) const {
    std::vector<double> agreeing(tallies_.size());
    std::vector<std::size_t> values(tallies_.size(), has_unseen_entries ? 2 : 0);
    for (const auto& [key, count] : value_counts_) {
      agreeing[key >> 32U] += static_cast<double>(count) * count;
      ++values[key >> 32U];
    }
    std::vector<std::pair<double, std::uint32_t>> scores;
    for (std::uint32_t i = 1; i < tallies_.size(); ++i) {
      const double bound = tallies_[i].bound;
      const double open = tallies_[i].variables;
      const bool is_name = tallies_[i].parent == 0 && tallies_[i].step == kType;
      if (values[i] < 2 || is_name) continue;
      const double differing = bound > 0 ? 1 - agreeing[i] / (bound * bound) : 0;
      const double chance = has_unseen_entries ? std::max(differing, 0.25) : differing;
      scores.emplace_back(-chance * (bound + open / 2) * (bound + open / 2), i);
    }
    std::ranges::sort(scores);
    std::vector<ClashingPath> result;
    for (const auto& [score, index] : scores) result.push_back({steps_to(index), values[index]});
    return result;
  }

 private:
  struct Tally {
    std::uint32_t parent = 0;
    TermId step = kAny;
    std::uint32_t bound = 0;
    std::uint32_t variables = 0;
  };

  void visit(TermId term, std::uint32_t path, std::size_t depth) {
    const TermId value = store_.untagged(term);
    if (term == kAny || ++parts_ > kMaxSurveyedParts) return;
    if (value == kAny) {
      ++tallies_[path].variables;
      return;
    }
    const bool is_set = kind_of(value) == Kind::set;
    for (const TermId each : is_set ? store_.node(value).arguments() : std::span(&value, 1)) {
      ++tallies_[path].bound;
      ++value_counts_[pair_key(path, clash_key(store_, each))];
    }
    if (is_set || !is_node(value) || depth == kMaxSurveyDepth) return;
    const Node node = store_.node(value);
    for (std::size_t i = 0; i < node.size(); ++i) {
      const TermId step = kind_of(value) == Kind::structure ? node.features()[i] : argument_step(i);
      const auto [entry, is_new] = children_.try_emplace(pair_key(path, step), tallies_.size());
      if (is_new) tallies_.push_back({path, step});
      visit(node.arguments()[i], entry->second, depth + 1);
    }
  }

  Path steps_to(std::uint32_t path) const {
    Path steps;
    for (; path != 0; path = tallies_[path].parent)
      steps.insert(steps.begin(), tallies_[path].step);
    return steps;
  }

  const TermStore& store_;
  std::vector<Tally> tallies_{1};
  boost::unordered_flat_map<std::uint64_t, std::uint32_t> children_;
  boost::unordered_flat_map<std::uint64_t, std::uint32_t> value_counts_;
  std::size_t parts_ = 0;
};

}  // namespace

std::vector<ClashingPath> survey_clashes(const GrammarModel& model) {
  Survey survey(model.store);
  // A sample of the lexicon is enough, and a large one would drown the rules.
  const std::size_t stride = model.rules.size() / kMaxSurveyedEntries + 1;
  model.rules.for_each([&](RuleId id, const Rule& rule) {
    if (static_cast<std::size_t>(id) % stride != 0 && rule.is_lexical()) return;
    survey.add(rule.mother);
    for (const TermId daughter : rule.daughters) survey.add(daughter);
  });
  for (const Clause& clause : model.word_clauses)
    survey.add(model.store.node(clause.head).arguments()[0]);
  return survey.ranked(!model.word_clauses.empty());
}

}  // namespace concord::detail
