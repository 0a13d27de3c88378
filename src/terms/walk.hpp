// Walks over stored terms that keep their own stack, so that depth is no danger.
#pragma once

#include <algorithm>
#include <iterator>
#include <vector>

#include <boost/container/small_vector.hpp>
#include <boost/unordered/unordered_flat_map.hpp>
#include <boost/unordered/unordered_flat_set.hpp>

#include "terms/store.hpp"

namespace concord::detail {

/// Calls `visit(part)` for the term and the parts of it, once for each distinct node, and goes into
/// a node only if that returns true.
template <typename Visit>
void for_each_part(const TermStore& store, TermId term, Visit visit) {
  boost::unordered_flat_set<TermId> seen;
  for (boost::container::small_vector<TermId, 16> stack{term}; !stack.empty();) {
    const TermId part = stack.back();
    stack.pop_back();
    if (is_node(part) && part != term && !seen.insert(part).second) continue;
    if (!visit(part) || !is_node(part)) continue;
    const std::span<const TermId> arguments = store.node(part).arguments();
    std::copy(arguments.rbegin(), arguments.rend(), std::back_inserter(stack));
  }
}

using TermMap = boost::unordered_flat_map<TermId, TermId>;

/// Rewrites a term from the leaves up. A part for which `enters(part)` holds, which must be a node,
/// becomes `combine(part, its rewritten arguments)`; any other becomes `leaf(part)`. `done` holds
/// the nodes that have been rewritten, and may be kept between calls.
template <typename Enters, typename Leaf, typename Combine>
TermId rewrite(const TermStore& store, TermId term, TermMap& done, Enters enters, Leaf leaf,
               Combine combine) {
  struct Task {
    TermId part;
    bool entered;
  };
  boost::container::small_vector<TermId, 32> results;
  for (boost::container::small_vector<Task, 32> tasks{{term, false}}; !tasks.empty();) {
    const auto [part, entered] = tasks.back();
    tasks.pop_back();
    if (entered) {
      const std::size_t first = results.size() - store.node(part).size();
      const TermId result =
          combine(part, std::span<const TermId>(results.data() + first, results.size() - first));
      results.resize(first);
      results.push_back(done[part] = result);
    } else if (!enters(part)) {
      results.push_back(leaf(part));
    } else if (const auto found = done.find(part); found != done.end()) {
      results.push_back(found->second);
    } else {
      tasks.push_back({part, true});
      const std::span<const TermId> arguments = store.node(part).arguments();
      for (std::size_t i = arguments.size(); i-- > 0;) tasks.push_back({arguments[i], false});
    }
  }
  return results.back();
}

/// Copies terms between stores that have nothing in common. Tags keep their numbers.
class Copier {
 public:
  Copier(const TermStore& from, TermStore& to) : from_(from), to_(to) {}

  TermId operator()(TermId term);

 private:
  TermId copy_leaf(TermId term);
  TermId copy_node(TermId term, std::span<const TermId> arguments);

  const TermStore& from_;
  TermStore& to_;
  TermMap done_;
};

/// The `shared` nodes in a term, in order of tag.
std::vector<TermId> tags_in(const TermStore& store, TermId term);

}  // namespace concord::detail
