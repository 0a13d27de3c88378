#include "concord/forest.hpp"

#include <algorithm>

#include "forest/count.hpp"
#include "forest/resolve.hpp"
#include "forest/tree_order.hpp"

namespace concord {

Statistics& Statistics::operator+=(const Statistics& other) {
  items += other.items;
  constituents += other.constituents;
  predictions += other.predictions;
  predictions_subsumed += other.predictions_subsumed;
  unifications += other.unifications;
  unifications_filtered += other.unifications_filtered;
  unifications_failed += other.unifications_failed;
  cache_hits += other.cache_hits;
  cache_misses += other.cache_misses;
  memory = std::max(memory, other.memory);
  seconds += other.seconds;
  return *this;
}

Trees::Trees(std::shared_ptr<const detail::ForestData> forest, bool may_repeat)
    : forest_(std::move(forest)), may_repeat_(may_repeat) {}
Trees::Trees(Trees&&) noexcept = default;
Trees& Trees::operator=(Trees&&) noexcept = default;
Trees::~Trees() = default;

std::optional<Tree> Trees::next() {
  if (!order_) order_ = std::make_unique<detail::TreeOrder>(*forest_, may_repeat_);
  const std::optional<detail::Derivation> derivation = order_->next();
  if (!derivation) return std::nullopt;
  return detail::resolve(*forest_, *derivation);
}

std::vector<std::string> Forest::tokens() const { return data_->written_words(); }

std::vector<std::string> Forest::unknown_words() const {
  std::vector<std::string> texts;
  boost::unordered_flat_set<std::string_view> seen;
  for (const detail::Token& token : data_->tokens) {
    if (!token.known && seen.insert(token.text).second) texts.push_back(token.text);
  }
  return texts;
}

bool Forest::empty() const { return data_->packed.empty(); }

Count Forest::count() const { return detail::count_trees(data_->packed); }

Trees Forest::trees() const { return {data_, true}; }

Trees Forest::acyclic_trees() const { return {data_, false}; }

const Statistics& Forest::statistics() const { return data_->statistics; }

}  // namespace concord
