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
    if (!is_node(category)) return;
    name_ = name_atom(store_, category);
    visit(category, 0, 0);
  }

  // A path scores by the pairs of its uses, in categories of one name, that have different values.
  // A variable may come to hold any value that is seen at the path, so it counts as half a use.
  std::vector<ClashingPath> ranked(bool has_unseen_entries) const {
    std::vector<Tally> overall(paths_.size());
    for (const auto& [key, tally] : tallies_) {
      for (const auto& [value, count] : tally.values) overall[key >> 32U].add(value, count);
    }
    std::vector<std::pair<double, std::uint32_t>> scores;
    for (std::uint32_t i = 0; i < paths_.size(); ++i) scores.emplace_back(0, i);
    for (const auto& [key, tally] : tallies_) {
      const Tally& all = overall[key >> 32U];
      const double chance = std::max(all.clashes() / std::max(all.bound * all.bound, 1.0),
                                     has_unseen_entries ? 0.25 : 0);
      scores[key >> 32U].first -=
          tally.clashes() + chance * tally.variables * (tally.bound + tally.variables / 4);
    }
    std::ranges::sort(scores);
    std::vector<ClashingPath> result;
    for (const auto& [score, index] : scores) {
      const std::size_t values = overall[index].values.size() + (has_unseen_entries ? 2 : 0);
      const Path steps = steps_to(index);
      if (values > 1 && !steps.empty() && steps != Path{kType})
        result.push_back({steps, values, types_in(overall[index])});
    }
    return result;
  }

 private:
  struct Tally {
    void add(TermId value, double count) {
      const auto found = std::ranges::find(values, value, &std::pair<TermId, double>::first);
      constexpr std::size_t kMaxValues = 128;
      if (found != values.end())
        found->second += count;
      else if (values.size() < kMaxValues)
        values.emplace_back(value, count);
      bound += count;
    }
    double clashes() const {
      double pairs = bound * bound;
      for (const auto& [value, count] : values) pairs -= count * count;
      return pairs;
    }

    std::vector<std::pair<TermId, double>> values;
    double bound = 0;
    double variables = 0;
  };
  struct PathEnd {
    std::uint32_t parent = 0;
    TermId step = kAny;
  };

  static std::vector<Type> types_in(const Tally& tally) {
    constexpr std::size_t kMostProbes = 6;
    std::vector<Type> types;
    for (const auto& [key, count] : tally.values) {
      if (kind_of(key) == Kind::structure && payload_of(key) != 0 && types.size() < kMostProbes)
        types.push_back(Type{payload_of(key)});
    }
    return types;
  }

  void visit(TermId term, std::uint32_t path, std::size_t depth) {
    const TermId value = store_.untagged(term);
    if (term == kAny || ++parts_ > kMaxSurveyedParts) return;
    Tally& tally = tallies_[pair_key(path, name_)];
    if (value == kAny) {
      ++tally.variables;
      return;
    }
    const bool is_set = kind_of(value) == Kind::set;
    for (const TermId each : is_set ? store_.node(value).arguments() : std::span(&value, 1)) {
      tally.add(clash_key(store_, each), 1);
    }
    if (is_set || !is_node(value) || depth == kMaxSurveyDepth) return;
    const Node node = store_.node(value);
    for (std::size_t i = 0; i < node.size(); ++i) {
      const TermId step = kind_of(value) == Kind::structure ? node.features()[i] : argument_step(i);
      const auto [entry, is_new] = children_.try_emplace(pair_key(path, step), paths_.size());
      if (is_new) paths_.push_back({path, step});
      visit(node.arguments()[i], entry->second, depth + 1);
    }
  }

  Path steps_to(std::uint32_t path) const {
    Path steps;
    for (; path != 0; path = paths_[path].parent) steps.insert(steps.begin(), paths_[path].step);
    return steps;
  }

  const TermStore& store_;
  TermId name_ = kAny;
  std::vector<PathEnd> paths_{1};
  boost::unordered_flat_map<std::uint64_t, std::uint32_t> children_;
  boost::unordered_flat_map<std::uint64_t, Tally> tallies_;  // By path and name.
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
