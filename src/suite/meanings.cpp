#include "suite/meanings.hpp"

#include <algorithm>
#include <list>

#include <fmt/format.h>

#include "mrs/isomorphism.hpp"
#include "text/watch.hpp"

namespace concord::detail {
namespace {

constexpr std::size_t kMaxMeaningsCompared = 100'000;
constexpr std::size_t kMaxMeaningsKept = 100;  // To say which is the nearest.

using MrsOutline = std::vector<std::vector<std::string>>;

struct ComparedMeaning {
  Mrs mrs;
  MrsGraph graph{mrs};
};

MrsOutline only_in(const MrsGraph& graph, const MrsGraph& other) {
  MrsOutline facts;
  std::ranges::set_difference(graph.outline(), other.outline(), std::back_inserter(facts));
  return facts;
}

// The words of a fact that another of the same predicate lacks.
std::string words_lacking(const std::vector<std::string>& fact, std::vector<std::string> other) {
  std::vector<std::string> words = fact;
  std::erase_if(words, [&](const auto& word) { return std::ranges::count(other, word) > 0; });
  return words.empty() ? "nothing" : fmt::format("{}", fmt::join(words, " "));
}

std::string difference_between(const MrsGraph& recorded, const MrsGraph& found) {
  const MrsOutline lost = only_in(recorded, found);
  const MrsOutline added = only_in(found, recorded);
  if (lost.empty() && added.empty()) return "the same relations are linked in another way";
  const auto predicate = [](const auto& fact) { return fact.front(); };
  for (const std::vector<std::string>& fact : lost) {
    const auto namesake = std::ranges::find(added, fact.front(), predicate);
    if (namesake == added.end()) continue;
    return fmt::format("{} has {} in place of {}", fact.front(), words_lacking(*namesake, fact),
                       words_lacking(fact, *namesake));
  }
  if (added.empty()) return lost[0][0] + " is missing";
  return added[0][0] + (lost.empty() ? " is new" : " is in place of " + lost[0][0]);
}

MissingMeaning with_nearest(const ComparedMeaning& recorded, std::list<ComparedMeaning>& others) {
  const auto nearest = std::ranges::min_element(others, {}, [&](const ComparedMeaning& other) {
    return only_in(recorded.graph, other.graph).size() +
           only_in(other.graph, recorded.graph).size();
  });
  if (nearest == others.end()) return {recorded.mrs};
  MissingMeaning missing{recorded.mrs, nearest->mrs,
                         difference_between(recorded.graph, nearest->graph)};
  if (others.size() > 1) others.erase(nearest);
  return missing;
}

}  // namespace

std::vector<MissingMeaning> missing_meanings(std::span<const Mrs> recorded, const Forest& forest,
                                             const ParseOptions& limits) {
  std::list<ComparedMeaning> wanted;
  std::list<ComparedMeaning> others;
  for (const Mrs& mrs : recorded) wanted.push_back({mrs});
  Watch watch(limits, [] { return 0; });
  Trees trees = forest.trees();
  for (std::size_t count = 1; !wanted.empty(); ++count, watch.check()) {
    const std::optional<Tree> tree = trees.next();
    if (!tree) break;
    if (count > kMaxMeaningsCompared) {
      throw LimitError(Limit::size, fmt::format("the meanings to compare are past the limit of {}",
                                                kMaxMeaningsCompared));
    }
    ComparedMeaning found{mrs_of(*tree)};
    const auto same = std::ranges::find_if(
        wanted, [&](const auto& each) { return each.graph.is_isomorphic_to(found.graph); });
    if (same != wanted.end()) {
      wanted.erase(same);
    } else if (others.size() < kMaxMeaningsKept) {
      others.push_back(std::move(found));
    }
  }
  std::vector<MissingMeaning> missing;
  for (const ComparedMeaning& each : wanted) missing.push_back(with_nearest(each, others));
  return missing;
}

}  // namespace concord::detail
