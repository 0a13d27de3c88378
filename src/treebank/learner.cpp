#include "treebank/learner.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/core.h>

#include "text/unicode.hpp"

namespace concord::detail {

void WeightLearner::add_join_relation(const std::string& values, float weight) {
  const std::vector<FeatureTemplate>& all = weights_.templates.of(FactorKind::join);
  const auto source = std::ranges::find(all, JoinRelations::kHeading, &FeatureTemplate::heading);
  if (source == all.end()) return;
  std::uint64_t feature = source->hash;
  for (std::string_view rest = std::string_view(values).substr(1); !rest.empty();)
    feature = hash_after(feature, hash_text(take_until(rest, '\t')));
  numbers_[feature] = static_cast<std::uint32_t>(records_.size());
  records_.push_back({.feature = feature, .source = &*source, .values = values, .is_needed = true});
  weights_.by_feature[feature] = weight;
  weights_.join_relations.add(values);
}

void WeightLearner::add_gradient(const SentenceFeatures& sentence, const Factor& factor,
                                 double gradient) {
  constexpr double kLeastToCount = 0.003;
  constexpr double kLeastForNewFeature = 0.2;
  if (std::abs(gradient) < kLeastToCount) return;
  const bool may_add = may_grow_ && std::abs(gradient) >= kLeastForNewFeature;
  const auto note = [&](std::uint64_t feature, const FeatureTemplate& source,
                        const SentenceFeatures::Values& values) {
    auto found = numbers_.find(feature);
    if (found == numbers_.end()) {
      if (!may_add || source.heading == JoinRelations::kHeading) return;
      found = numbers_.emplace(feature, static_cast<std::uint32_t>(records_.size())).first;
      std::string& text = records_.emplace_back(Record{feature, &source}).values;
      for (const Attribute attribute : source.attributes)
        text.append("\t").append(values[static_cast<std::size_t>(attribute)]->text);
    }
    Record& record = records_[found->second];
    if (record.gradient == 0) noted_.push_back(found->second);
    record.gradient += static_cast<float>(gradient);
  };
  sentence.for_each(factor, weights_.templates, note);
}

void WeightLearner::step() {
  constexpr float kRate = 0.2F;
  constexpr float kDamping = 0.5F;
  for (const std::uint32_t number : noted_) {
    Record& record = records_[number];
    const float gradient = std::exchange(record.gradient, 0.0F);
    record.squares += gradient * gradient;
    const float move = kRate * gradient / std::sqrt(record.squares + kDamping);
    weights_.by_feature[record.feature] += move;
    record.lateness += steps_ * move;
  }
  noted_.clear();
  ++steps_;
}

void WeightLearner::average() {
  if (steps_ == 0) return;
  for (Record& record : records_)
    weights_.by_feature[record.feature] -= std::exchange(record.lateness, 0.0F) / steps_;
  steps_ = 0;
}

// To drop a weight costs about its square times the curvature, which the squared gradients
// estimate.
void WeightLearner::keep_best(std::size_t count) {
  may_grow_ = false;
  if (records_.size() <= count) return;
  std::vector<std::pair<float, std::uint32_t>> ranked;
  for (std::uint32_t i = 0; i < records_.size(); ++i) {
    const float weight = weights_.by_feature[records_[i].feature];
    ranked.emplace_back(records_[i].is_needed ? -HUGE_VALF : -weight * weight * records_[i].squares,
                        i);
  }
  std::ranges::sort(ranked);
  std::vector<Record> kept;
  decltype(weights_.by_feature) kept_weights;
  numbers_ = {};
  for (const auto& [loss, number] : std::span(ranked).first(count)) {
    const std::uint64_t feature = records_[number].feature;
    kept_weights[feature] = weights_.by_feature[feature];
    numbers_[feature] = static_cast<std::uint32_t>(kept.size());
    kept.push_back(std::move(records_[number]));
  }
  records_ = std::move(kept);
  weights_.by_feature = std::move(kept_weights);
}

std::pair<std::string, std::size_t> WeightLearner::text() const {
  constexpr float kLeastWritten = 0.005F;
  std::map<const FeatureTemplate*, std::map<std::string_view, float>> sections;
  std::size_t count = 0;
  for (const Record& record : records_) {
    const float weight = weights_.by_feature.at(record.feature);
    if (std::abs(weight) < kLeastWritten && !record.is_needed) continue;
    sections[record.source][record.values] = weight;
    ++count;
  }
  std::string text;
  for (std::size_t kind = 0; kind < kFactorNames.size(); ++kind) {
    for (const FeatureTemplate& each : weights_.templates.of(static_cast<FactorKind>(kind))) {
      text += fmt::format("\n{}\n", each.heading);
      for (const auto& [values, weight] : sections[&each])
        text += fmt::format("{:.2f}{}\n", weight, values);
    }
  }
  return {std::move(text), count};
}

}  // namespace concord::detail
