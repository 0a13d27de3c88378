#include "mrs/isomorphism.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include <boost/container_hash/hash.hpp>

#include "text/unicode.hpp"

namespace concord {
namespace detail {
namespace {

constexpr std::size_t kMaxIsomorphismSteps = 50'000'000;
constexpr std::size_t kMaxIsomorphismDepth = 1000;

std::uint64_t mixed(std::size_t hash, std::uint64_t more) {
  boost::hash_combine(hash, more);
  return hash;
}

template <typename Value>
std::vector<Value> in_order(std::vector<Value> values) {
  std::sort(values.begin(), values.end());
  return values;
}

std::size_t count_distinct(const std::vector<std::uint64_t>& colours) {
  std::vector<std::uint64_t> sorted = in_order(colours);
  return std::unique(sorted.begin(), sorted.end()) - sorted.begin();
}

std::string normal_predicate(std::string_view written) {
  std::string predicate = lower_case(written);
  if (predicate.ends_with("_rel")) predicate.resize(predicate.size() - 4);
  return predicate;
}

std::vector<std::string> words_of_relation(const Mrs::Relation& relation, const Mrs& mrs) {
  std::vector<std::string> words{normal_predicate(relation.predicate)};
  if (relation.constant) words.push_back("CARG: \"" + *relation.constant + '"');
  for (const auto& [role, variable] : in_order(relation.arguments)) {
    words.push_back(role);
    const auto own = mrs.variables.find(variable);
    if (role != "ARG0" || own == mrs.variables.end()) continue;
    for (const auto& [name, value] : in_order(own->second))
      words.push_back(name + ": " + lower_case(value));
  }
  return words;
}

}  // namespace

MrsGraph::MrsGraph(const Mrs& mrs) {
  std::map<std::string, std::size_t> numbers;
  const auto number_of = [&](const std::string& variable) {
    return numbers.try_emplace(variable, numbers.size()).first->second;
  };
  for (const Mrs::Relation& relation : mrs.relations) {
    facts_.push_back({words_of_relation(relation, mrs), {number_of(relation.label)}});
    for (const auto& [role, variable] : in_order(relation.arguments))
      facts_.back().variables.push_back(number_of(variable));
  }
  for (const auto* constraints : {&mrs.handle_constraints, &mrs.individual_constraints}) {
    for (const auto& [left, relation, right] : *constraints)
      facts_.push_back({{lower_case(relation)}, {number_of(left), number_of(right)}});
  }
  for (const std::string& variable : {mrs.top, mrs.index}) {
    if (!variable.empty()) number_of(variable);
  }
  std::sort(facts_.begin(), facts_.end());
  for (const Fact& fact : facts_) hashes_.push_back(boost::hash_value(fact.words));
  colours_.resize(numbers.size());
  refine(colours_);
  fingerprint_ = boost::hash_value(in_order(colours_));
}

std::size_t MrsGraph::refine(Colours& colours) const {
  std::size_t work = 0;
  for (std::size_t before = 0, after = count_distinct(colours); after > before;
       before = std::exchange(after, count_distinct(colours))) {
    Colours around(colours.size());
    for (std::size_t i = 0; i < facts_.size(); ++i) {
      const std::vector<std::size_t>& variables = facts_[i].variables;
      std::uint64_t hash = hashes_[i];
      for (const std::size_t variable : variables) hash = mixed(hash, colours[variable]);
      for (std::size_t k = 0; k < variables.size(); ++k) around[variables[k]] += mixed(hash, k);
      work += variables.size();
    }
    std::ranges::transform(colours, around, colours.begin(), mixed);
  }
  return work;
}

std::vector<std::vector<std::string>> MrsGraph::outline() const {
  std::vector<std::vector<std::string>> words(facts_.size());
  std::ranges::transform(facts_, words.begin(), &Fact::words);
  return words;
}

class MrsGraph::Search {
 public:
  Search(const MrsGraph& a, const MrsGraph& b) : a_(a), b_(b) {}

  // Where colours leave a choice, one variable is given a colour of its own, and so is each of its
  // possible partners in turn.
  bool finds_match(const Colours& ours, const Colours& theirs, std::size_t depth = 0) {
    if (work_ > kMaxIsomorphismSteps || depth > kMaxIsomorphismDepth)
      throw LimitError(Limit::steps, "two meanings are past the limit of steps to compare them");
    const Colours sorted = in_order(ours);
    if (sorted != in_order(theirs)) return false;
    if (match_by_colour(ours, theirs)) return true;
    const auto shared = std::ranges::adjacent_find(sorted);
    if (shared == sorted.end()) return false;
    const Colours chosen = singled_out(a_, ours, std::ranges::find(ours, *shared) - ours.begin());
    for (std::size_t partner = 0; partner < theirs.size(); ++partner) {
      if (theirs[partner] != *shared) continue;
      if (finds_match(chosen, singled_out(b_, theirs, partner), depth + 1)) return true;
    }
    return false;
  }

 private:
  Colours singled_out(const MrsGraph& graph, Colours colours, std::size_t variable) {
    colours[variable] = mixed(colours[variable], 1);
    work_ += graph.refine(colours) + colours.size();
    return colours;
  }

  static std::vector<std::size_t> by_colour(const Colours& colours) {
    std::vector<std::size_t> variables(colours.size());
    std::iota(variables.begin(), variables.end(), 0);
    std::ranges::stable_sort(variables, {}, [&](std::size_t each) { return colours[each]; });
    return variables;
  }

  // Colours are only hashes, so this is what decides.
  bool match_by_colour(const Colours& ours, const Colours& theirs) {
    const std::vector<std::size_t> from = by_colour(ours);
    const std::vector<std::size_t> to = by_colour(theirs);
    std::vector<std::size_t> partners(from.size());
    for (std::size_t i = 0; i < from.size(); ++i) partners[from[i]] = to[i];
    std::vector<Fact> renamed = a_.facts_;
    for (Fact& fact : renamed) {
      for (std::size_t& variable : fact.variables) variable = partners[variable];
      work_ += kStepsToCompareFact;
    }
    return in_order(std::move(renamed)) == b_.facts_;
  }

  static constexpr std::size_t kStepsToCompareFact = 20;

  const MrsGraph& a_;
  const MrsGraph& b_;
  std::size_t work_ = 0;
};

bool MrsGraph::is_isomorphic_to(const MrsGraph& other) const {
  return fingerprint_ == other.fingerprint_ &&
         Search(*this, other).finds_match(colours_, other.colours_);
}

}  // namespace detail

bool isomorphic(const Mrs& a, const Mrs& b) {
  return detail::MrsGraph(a).is_isomorphic_to(detail::MrsGraph(b));
}

}  // namespace concord
