// Weights while they are being fitted, by AdaGrad (Duchi, Hazan and Singer 2011).
#pragma once

#include <string>
#include <vector>

#include "forest/features.hpp"

namespace concord::detail {

class WeightLearner {
 public:
  explicit WeightLearner(FeatureTemplates templates) : weights_{std::move(templates)} {}

  const Weights& weights() const { return weights_; }

  /// Lets fragments be joined by a relation, if the templates have a heading for that. It takes the
  /// values as JoinRelations does, and their feature is never dropped.
  void add_join_relation(const std::string& values, float weight);

  /// Notes that the factor should count for so much more. Only a clear case makes a new feature.
  void add_gradient(const SentenceFeatures& sentence, const Factor& factor, double gradient);

  /// Moves the weights by all that has been noted.
  void step();

  /// Sets each weight to its mean over the steps since the last call, which is steadier.
  void average();

  /// Drops all but the features that matter most. From then on, none are added.
  void keep_best(std::size_t count);

  /// The headings and features of a file of weights, and how many of the latter it has.
  std::pair<std::string, std::size_t> text() const;

 private:
  struct Record {
    std::uint64_t feature;
    const FeatureTemplate* source;
    std::string values;  // Each after a tab.
    float gradient = 0;
    float squares = 0;   // Of all gradients so far.
    float lateness = 0;  // The sum of its moves, each times the number of steps before it.
    bool is_needed = false;
  };

  Weights weights_;
  std::vector<Record> records_;
  boost::unordered_flat_map<std::uint64_t, std::uint32_t> numbers_;
  std::vector<std::uint32_t> noted_;
  float steps_ = 0;
  bool may_grow_ = true;
};

}  // namespace concord::detail
