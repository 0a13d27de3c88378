#include "chart/probe_learner.hpp"

#include <algorithm>

namespace concord::detail {
namespace {

constexpr std::size_t kLongestProbePath = 12;

}  // namespace

void ProbeLearner::note_clashes(Value wanted, TermId found) {
  const TermStore& store = unifier_.store();
  wanted = unifier_.resolve(wanted);
  found = store.untagged(found);
  const bool has_parts = kind_of(wanted.term) == Kind::structure;
  if (!has_parts && !is_constant(wanted.term)) return;
  const Type a = has_parts ? type_of_label(unifier_.parts(wanted).label())
                           : types_.type_of_constant(wanted.term);
  const Type b = types_.type_of(store, found);
  if (!types_.meet(a, b)) {
    const auto [number, is_new] = path_numbers_.try_emplace(path_, paths_.size());
    if (is_new) paths_.push_back(path_);
    return clashes_[{number->second, std::min(a, b), std::max(a, b)}].push_back(samples_);
  }
  if (!has_parts || kind_of(found) != Kind::structure || path_.size() == kLongestProbePath) return;
  const Parts parts = unifier_.parts(wanted);
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const TermId other = store.node(found).value_of(parts.features()[i]);
    if (other == kAny) continue;
    path_.push_back(parts.features()[i]);
    note_clashes(parts[i], other);
    path_.pop_back();
  }
}

// A type at or above the first, as general as can be, that still clashes with the other.
Type ProbeLearner::widest_apart(Type type, Type other) const {
  while (true) {
    const std::span<const Type> parents = types_.parents(type);
    const auto wider =
        std::ranges::find_if(parents, [&](Type up) { return !types_.meet(up, other); });
    if (wider == parents.end()) return type;
    type = *wider;
  }
}

// The questions that are worth a thought, each with the samples that it would have caught.
std::map<ProbeLearner::Question, ProbeLearner::Samples> ProbeLearner::candidates() const {
  std::map<Question, Samples> found;
  for (const auto& [clash, samples] : clashes_) {
    const auto [path, a, b] = clash;
    for (const Type type : {widest_apart(a, b), widest_apart(b, a)}) found[{path, type}];
  }
  for (const Question& question : asked_) found.erase(question);
  for (auto& [question, caught] : found) {
    const auto separates = [&, type = question.second](Type inside, Type outside) {
      return types_.is_subtype(inside, type) && !types_.meet(outside, type);
    };
    for (auto each = clashes_.lower_bound({question.first, Type::top, Type::top});
         each != clashes_.end() && std::get<0>(each->first) == question.first; ++each) {
      const auto [path, a, b] = each->first;
      if (separates(a, b) || separates(b, a))
        caught.insert(caught.end(), each->second.begin(), each->second.end());
    }
  }
  return found;
}

std::vector<TypeProbe> ProbeLearner::choose(std::size_t most) {
  // A probe must catch one failure in so many, to be worth its bit.
  constexpr std::size_t kRarest = 512;
  std::map<Question, Samples> open = candidates();
  std::vector<bool> is_caught(samples_);
  const auto worth = [&](const auto& each) {
    return std::pair(each.second.size(), kLongestProbePath - paths_[each.first.first].size());
  };
  std::vector<TypeProbe> chosen;
  while (chosen.size() < most && !open.empty()) {
    const auto& [question, caught] = *std::ranges::max_element(open, {}, worth);
    if (caught.size() <= 1 + samples_ / kRarest) break;
    chosen.push_back({paths_[question.first], question.second});
    asked_.push_back(question);
    for (const std::uint32_t sample : caught) is_caught[sample] = true;
    for (auto& each : open)
      std::erase_if(each.second, [&](auto sample) { return is_caught[sample]; });
  }
  clashes_.clear();
  samples_ = 0;
  constexpr std::uint32_t kLargestBatch = 1024;
  batch_size_ = std::min(2 * batch_size_, kLargestBatch);
  --batches_left_;
  return chosen;
}

}  // namespace concord::detail
