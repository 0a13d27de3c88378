#include "explain/forks.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "lexicon/signs.hpp"
#include "terms/access.hpp"

namespace concord::detail {
namespace {

constexpr std::size_t kMaxForks = 10;
constexpr std::size_t kMaxReadings = 6;
constexpr std::size_t kMaxDerivations = 64;
constexpr std::size_t kUsualEmptyDaughters = 8;

class ForkFinder {
 public:
  ForkFinder(const ForestData& forest, Watch& watch)
      : model_(*forest.workspace->model),
        forest_(forest.packed),
        watch_(watch),
        exporter_(forest.workspace->store, model_.notation) {}

  void report(Explanation& explanation) {
    PhraseSet tops;
    for (const ForestEdge edge : forest_.edges(forest_.root())) tops.insert(edge.daughter());
    agenda_.push_back(tops);
    for (std::uint32_t i = 1; i < forest_.size() - 1; ++i) {
      if (forest_[NodeId{i}].role == NodeRole::phrase) agenda_.push_back({NodeId{i}});
    }
    for (std::set<PhraseSet> seen; !agenda_.empty();) {
      const PhraseSet phrases = std::move(agenda_.back());
      agenda_.pop_back();
      if (seen.insert(phrases).second) compare(phrases);
    }
    for (const auto& [extent, derivations] : forks_) {
      if (!has_room(explanation.forks.size(), kMaxForks)) break;
      const auto [length, start] = extent;
      Explanation::Fork& fork = explanation.forks.emplace_back();
      fork.span = {start, start + length};
      for (const auto& [shape, derivation] : derivations) {
        if (has_room(fork.readings.size(), kMaxReadings))
          fork.readings.push_back(reading(derivation));
      }
    }
    explanation.complete = is_complete_;
  }

 private:
  using PhraseSet = std::set<NodeId>;  // Phrases over the same words.

  struct Derivation {
    NodeId phrase;
    const Reason* reason;
    std::vector<NodeId> daughters;
  };

  /// A derivation without the categories of its daughters: where each ends, and the rule.
  using Shape = std::tuple<std::vector<std::uint32_t>, Place, RuleId, TermId>;

  bool has_room(std::size_t size, std::size_t most) {
    is_complete_ = is_complete_ && size < most;
    return size < most;
  }

  Shape shape_of(const Derivation& derivation) const {
    std::vector<std::uint32_t> ends;
    ends.reserve(derivation.daughters.size());
    for (const NodeId daughter : derivation.daughters) ends.push_back(forest_[daughter].end);
    const Reason& reason = *derivation.reason;
    return {ends, reason.place, reason.rule, reason.rule == Reason::kEntry ? reason.mother : kAny};
  }

  std::vector<Derivation> derivations_of(NodeId phrase) {
    std::vector<std::pair<NodeId, Derivation>> open;  // An item, and the daughters after it.
    for (const ForestEdge edge : forest_.edges(phrase)) {
      open.push_back({edge.item(), {phrase, &forest_.reason(edge)}});
    }
    // Breadth first, so that a repeated empty daughter does not keep the others waiting.
    const std::size_t max_steps =
        kMaxDerivations * (forest_[phrase].end - forest_[phrase].start + kUsualEmptyDaughters);
    std::vector<Derivation> derivations;
    for (std::size_t i = 0; i < open.size() && has_room(derivations.size(), kMaxDerivations); ++i) {
      watch_.tick();
      auto [item, derivation] = std::move(open[i]);
      if (item == NodeId::none) {
        std::ranges::reverse(derivation.daughters);
        derivations.push_back(std::move(derivation));
        continue;
      }
      for (const ForestEdge edge : forest_.edges(item)) {
        if (!has_room(open.size() - i, kMaxDerivations) || !has_room(i, max_steps)) break;
        open.emplace_back(edge.item(), derivation).second.daughters.push_back(edge.daughter());
      }
    }
    return derivations;
  }

  void compare(const PhraseSet& phrases) {
    std::map<Shape, std::vector<Derivation>> groups;
    for (const NodeId phrase : phrases) {
      for (Derivation& derivation : derivations_of(phrase))
        groups[shape_of(derivation)].push_back(std::move(derivation));
    }
    for (const auto& [shape, derivations] : groups) {
      const ForestNode& node = forest_[derivations.front().phrase];
      if (groups.size() > 1)
        forks_[{node.end - node.start, node.start}].emplace(shape, derivations[0]);
      for (std::size_t k = 0; k < derivations.front().daughters.size(); ++k) {
        PhraseSet daughters;
        for (const Derivation& derivation : derivations) daughters.insert(derivation.daughters[k]);
        std::erase_if(daughters, [&](NodeId id) { return forest_[id].role != NodeRole::phrase; });
        if (daughters.size() > 1) agenda_.push_back(std::move(daughters));
      }
    }
  }

  Explanation::Reading reading(const Derivation& derivation) {
    Explanation::Reading result{exporter_(derivation.reason->mother),
                                model_.sources.locate(derivation.reason->place)};
    result.name = instance_name(model_, derivation.reason->place);
    for (const NodeId daughter : derivation.daughters) {
      const ForestNode& node = forest_[daughter];
      if (node.role != NodeRole::phrase) continue;
      result.daughters.push_back({exporter_(node.category), node.start, node.end});
      if (!model_.tdl) continue;
      const Place place = forest_.reason(forest_.edges(daughter).front()).place;
      result.daughter_names.push_back(instance_name(model_, place));
    }
    return result;
  }

  const GrammarModel& model_;
  const PackedForest& forest_;
  Watch& watch_;
  Exporter exporter_;
  std::vector<PhraseSet> agenda_;
  std::map<std::pair<std::size_t, std::size_t>, std::map<Shape, Derivation>>
      forks_;  // By length, start.
  bool is_complete_ = true;
};

}  // namespace

void find_forks(const ForestData& forest, Watch& watch, Explanation& explanation) {
  const std::scoped_lock lock(forest.workspace->mutex);
  ForkFinder(forest, watch).report(explanation);
}

}  // namespace concord::detail
