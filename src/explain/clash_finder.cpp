#include "explain/clash_finder.hpp"

#include <algorithm>
#include <set>

#include "explain/blame.hpp"
#include "prefix/approximation.hpp"

namespace concord::detail {

ClashFinder::ClashFinder(std::shared_ptr<const GrammarModel> model, Watch& watch)
    : model_(std::move(model)), watch_(watch) {
  unifier_.set_pulse([this] { watch_.check(); });
}

TokenPath ClashFinder::nearest_path(std::size_t max_clashes, Effort effort) {
  TokenPath path;
  if (ClashSearch* search = is_worth_searching(max_clashes) ? begin_search(effort) : nullptr) {
    const ClashSearch::Answer answer = search->run(max_clashes, effort);
    for (const RelaxedNode& node : answer.nodes)
      path.insert(path.end(), node.tokens.begin(), node.tokens.end());
    std::ranges::sort(path);
  }
  end_search();
  return path;
}

void ClashFinder::explain(std::size_t max_clashes, Effort effort, Explanation& explanation) {
  if (!is_worth_searching(max_clashes)) return;
  if (is_grammar_of_signs(*model_)) {
    swaps_ = sign_faults_.emplace(model_, sentence_, unifier_, matcher_, watch_)
                 .explain(max_clashes, effort, explanation);
    return sign_faults_.reset();
  }
  ClashSearch* const search = begin_search(effort);
  explanation.complete = search != nullptr;
  if (search == nullptr) return;
  search->prefer(likely_);
  const ClashSearch::Answer answer = search->run(max_clashes, effort);
  explanation.complete = answer.is_optimal;
  if (!answer.nodes.empty())
    blame(model_, sentence_, {answer.nodes, model_->start}, unifier_, matcher_, explanation);
  if (effort == Effort::full && explanation.clashes.size() == 1 && explanation.failed_goals.empty())
    seek_alternatives(*search, explanation);
  end_search();
}

bool ClashFinder::is_worth_searching(std::size_t max_clashes) const {
  return max_clashes > 0 && (model_->notation != Notation::nltk || model_->has_nltk_features);
}

// Null if the sentence is too long.
ClashSearch* ClashFinder::begin_search(Effort effort) {
  const Backbone& backbone = backbone_.emplace(*model_, sentence_, unifier_, watch_);
  if (!OutsideCosts::is_affordable(backbone, effort)) return nullptr;
  OutsideCosts& outside_costs = outside_costs_.emplace(backbone);
  outside_costs.fill(watch_);
  return &search_.emplace(*model_, backbone, outside_costs, unifier_, matcher_, watch_);
}

void ClashFinder::end_search() {
  search_.reset();
  outside_costs_.reset();
}

void ClashFinder::seek_alternatives(ClashSearch& search, Explanation& explanation) {
  constexpr std::size_t kMaxAlternatives = 2;
  constexpr std::size_t kMaxTries = 6;
  // Many rules may bring the same two values together, and that is one finding.
  const auto values_of = [](const Explanation::Clash& clash) {
    return std::set{clash.expected.text, clash.found.text};
  };
  std::set<std::set<std::string>> seen;
  seen.insert(values_of(explanation.clashes.front()));
  for (std::size_t i = 0; i < kMaxTries && seen.size() <= kMaxAlternatives; ++i) {
    const std::vector<RelaxedNode> nodes = search.next_best();
    if (nodes.empty()) break;
    Explanation other{.tokens = explanation.tokens};
    blame(model_, sentence_, {nodes, model_->start}, unifier_, matcher_, other);
    if (other.clashes.size() == 1 && seen.insert(values_of(other.clashes.front())).second) {
      explanation.alternatives.push_back(std::move(other.clashes.front()));
    }
  }
}

std::size_t ClashFinder::memory() const {
  return store_.memory() + matcher_.memory() + (outside_costs_ ? outside_costs_->memory() : 0) +
         (search_ ? search_->memory() : 0) + (sign_faults_ ? sign_faults_->memory() : 0);
}

}  // namespace concord::detail
