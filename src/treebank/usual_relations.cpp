#include "treebank/usual_relations.hpp"

#include <cmath>

#include <fmt/core.h>

#include "forest/features.hpp"
#include "grammar/marks.hpp"

namespace concord::detail {
namespace {

// Each relation that may join two words is scored, so the rare ones are not worth their time.
constexpr float kLeastShareOfRelation = 0.07F;

}  // namespace

std::map<std::string, float> usual_relations(std::span<const DependencyTree> treebank) {
  struct Tally {
    std::map<std::string, float> by_relation;
    float total = 0;
  };
  std::map<std::string, Tally> tallies;
  for (const DependencyTree& tree : treebank) {
    for (std::size_t i = 0; i < tree.words.size(); ++i) {
      const DependencyWord& word = tree.words[i];
      if (word.head == 0) continue;
      Tally& tally = tallies[fmt::format("{}\t{}\t{}", label_for(word.tag).text,
                                         label_for(tree.words[word.head - 1].tag).text,
                                         i < word.head ? kBeforeHead : kAfterHead)];
      ++tally.by_relation[label_for(without_subtype(word.relation)).text];
      ++tally.total;
    }
  }
  std::map<std::string, float> usual;
  for (const auto& [tags, tally] : tallies) {
    for (const auto& [relation, count] : tally.by_relation) {
      if (count >= kLeastShareOfRelation * tally.total && is_relation_name(relation))
        usual[fmt::format("\t{}\t{}", relation, tags)] = std::log(count / tally.total);
    }
  }
  return usual;
}

}  // namespace concord::detail
