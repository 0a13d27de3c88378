#include "terms/walk.hpp"

#include <algorithm>
#include <map>

namespace concord::detail {

TermId Copier::operator()(TermId term) {
  return rewrite(
      from_, term, done_, is_node, [this](TermId leaf) { return copy_leaf(leaf); },
      [this](TermId node, std::span<const TermId> arguments) {
        return copy_node(node, arguments);
      });
}

TermId Copier::copy_leaf(TermId term) {
  return term == kAny ? kAny : respell(to_.atom(from_.text(term)), kind_of(term));
}

TermId Copier::copy_node(TermId term, std::span<const TermId> arguments) {
  const Node node = from_.node(term);
  if (kind_of(term) == Kind::compound) return to_.compound(copy_leaf(node.label()), arguments);
  if (kind_of(term) == Kind::shared) return to_.shared(node.tag(), arguments[0]);
  if (kind_of(term) == Kind::set)
    return to_.set(node.label(), {arguments.begin(), arguments.end()});
  std::map<TermId, TermId> ordered;
  for (std::size_t i = 0; i < node.size(); ++i) {
    const TermId feature = copy_leaf(node.features()[i]);
    if (from_.is_signed(node.features()[i])) to_.mark_signed(feature);
    ordered.emplace(feature, arguments[i]);
  }
  std::vector<TermId> features;
  std::vector<TermId> values;
  for (const auto& [feature, value] : ordered) {
    features.push_back(feature);
    values.push_back(value);
  }
  return to_.structure(node.label(), features, values);
}

std::vector<TermId> tags_in(const TermStore& store, TermId term) {
  std::vector<TermId> tags;
  if (store.tag_count(term) == 0) return tags;
  for_each_part(store, term, [&](TermId part) {
    if (kind_of(part) == Kind::shared) tags.push_back(part);
    return store.tag_count(part) > 0;
  });
  std::ranges::sort(tags, {}, [&](TermId shared) { return store.node(shared).tag(); });
  return tags;
}

}  // namespace concord::detail
