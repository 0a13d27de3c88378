#include "explain/forks.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "terms/access.hpp"

namespace concord::detail {
namespace {

constexpr std::size_t kMaxForks = 10;
constexpr std::size_t kMaxReadings = 6;
constexpr std::size_t kMaxWays = 64;

class ForkFinder {
 public:
  ForkFinder(const ForestData& forest, Watch& watch)
      : model_(*forest.workspace->model),
        forest_(forest.packed),
        watch_(watch),
        exporter_(forest.workspace->store, model_.notation) {}

  void report(Explanation& explanation) {
    Rivals tops;
    for (const ForestEdge edge : forest_.edges(forest_.root())) tops.insert(edge.daughter());
    agenda_.push_back(tops);
    for (std::uint32_t i = 1; i < forest_.size() - 1; ++i) {
      if (forest_[NodeId{i}].role == NodeRole::phrase) agenda_.push_back({NodeId{i}});
    }
    for (std::set<Rivals> seen; !agenda_.empty();) {
      const Rivals rivals = std::move(agenda_.back());
      agenda_.pop_back();
      if (seen.insert(rivals).second) compare(rivals);
    }
    for (const auto& [extent, ways] : forks_) {
      if (!has_room(explanation.forks.size(), kMaxForks)) break;
      const auto [length, start] = extent;
      Explanation::Fork& fork = explanation.forks.emplace_back();
      fork.span = {start, start + length};
      for (const auto& [shape, way] : ways) {
        if (has_room(fork.readings.size(), kMaxReadings)) fork.readings.push_back(reading(way));
      }
    }
    explanation.complete = is_complete_;
  }

 private:
  using Rivals = std::set<NodeId>;  // Phrases over the same words.

  struct Way {
    NodeId phrase;
    const Reason* reason;
    std::vector<NodeId> daughters;
  };

  /// A way without the categories of its daughters: where each ends, and the rule.
  using Shape = std::tuple<std::vector<std::uint32_t>, Place, RuleId, TermId>;

  bool has_room(std::size_t size, std::size_t most) {
    is_complete_ = is_complete_ && size < most;
    return size < most;
  }

  Shape shape_of(const Way& way) const {
    std::vector<std::uint32_t> ends;
    ends.reserve(way.daughters.size());
    for (const NodeId daughter : way.daughters) ends.push_back(forest_[daughter].end);
    const Reason& reason = *way.reason;
    return {ends, reason.place, reason.rule, reason.rule == Reason::kEntry ? reason.mother : kAny};
  }

  std::vector<Way> ways_of(NodeId phrase) {
    std::vector<std::pair<NodeId, Way>> open;  // An item, and the daughters after it.
    for (const ForestEdge edge : forest_.edges(phrase)) {
      open.push_back({edge.item(), {phrase, &forest_.reason(edge)}});
    }
    // Breadth first, so that a repeated empty daughter does not keep the others waiting.
    const std::size_t most_steps = kMaxWays * (forest_[phrase].end - forest_[phrase].start + 8);
    std::vector<Way> ways;
    for (std::size_t i = 0; i < open.size() && has_room(ways.size(), kMaxWays); ++i) {
      watch_.tick();
      auto [item, way] = std::move(open[i]);
      if (item == NodeId::none) {
        std::ranges::reverse(way.daughters);
        ways.push_back(std::move(way));
        continue;
      }
      for (const ForestEdge edge : forest_.edges(item)) {
        if (!has_room(open.size() - i, kMaxWays) || !has_room(i, most_steps)) break;
        open.emplace_back(edge.item(), way).second.daughters.push_back(edge.daughter());
      }
    }
    return ways;
  }

  void compare(const Rivals& rivals) {
    std::map<Shape, std::vector<Way>> groups;
    for (const NodeId phrase : rivals) {
      for (Way& way : ways_of(phrase)) groups[shape_of(way)].push_back(std::move(way));
    }
    for (const auto& [shape, ways] : groups) {
      const ForestNode& node = forest_[ways.front().phrase];
      if (groups.size() > 1) forks_[{node.end - node.start, node.start}].emplace(shape, ways[0]);
      for (std::size_t k = 0; k < ways.front().daughters.size(); ++k) {
        Rivals daughters;
        for (const Way& way : ways) daughters.insert(way.daughters[k]);
        std::erase_if(daughters, [&](NodeId id) { return forest_[id].role != NodeRole::phrase; });
        if (daughters.size() > 1) agenda_.push_back(std::move(daughters));
      }
    }
  }

  Explanation::Reading reading(const Way& way) {
    Explanation::Reading result{exporter_(way.reason->mother),
                                model_.sources.locate(way.reason->place)};
    for (const NodeId daughter : way.daughters) {
      const ForestNode& node = forest_[daughter];
      if (node.role != NodeRole::phrase) continue;
      result.daughters.push_back({exporter_(node.category), node.start, node.end});
    }
    return result;
  }

  const GrammarModel& model_;
  const PackedForest& forest_;
  Watch& watch_;
  Exporter exporter_;
  std::vector<Rivals> agenda_;
  std::map<std::pair<std::size_t, std::size_t>, std::map<Shape, Way>> forks_;  // By length, start.
  bool is_complete_ = true;
};

}  // namespace

void find_forks(const ForestData& forest, Watch& watch, Explanation& explanation) {
  const std::scoped_lock lock(forest.workspace->mutex);
  ForkFinder(forest, watch).report(explanation);
}

}  // namespace concord::detail
