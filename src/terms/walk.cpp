#include "terms/walk.hpp"

#include <algorithm>

namespace concord::detail {

TermId Copier::operator()(TermId term) {
  return rewrite(
      from_, term, done_, is_node, [this](TermId leaf) { return copy_leaf(leaf); },
      [this](TermId node, std::span<const TermId> arguments) {
        return copy_node(node, arguments);
      });
}

TermId Copier::copy_leaf(TermId term) {
  if (term == kAny) return kAny;
  const auto [entry, is_new] = done_.try_emplace(term);
  if (is_new) entry->second = respell(to_.atom(from_.text(term)), kind_of(term));
  return entry->second;
}

TermId Copier::copy_node(TermId term, std::span<const TermId> arguments) {
  const Node node = from_.node(term);
  if (kind_of(term) == Kind::compound) return to_.compound(copy_leaf(node.label()), arguments);
  if (kind_of(term) == Kind::shared) return to_.shared(node.tag(), arguments[0]);
  if (kind_of(term) == Kind::set)
    return to_.set(node.label(), {arguments.begin(), arguments.end()});
  boost::container::small_vector<std::pair<TermId, TermId>, 16> ordered;
  for (std::size_t i = 0; i < node.size(); ++i) {
    const TermId feature = copy_leaf(node.features()[i]);
    if (from_.is_signed(node.features()[i])) to_.mark_signed(feature);
    ordered.emplace_back(feature, arguments[i]);
  }
  std::ranges::sort(ordered);
  boost::container::small_vector<TermId, 16> features;
  boost::container::small_vector<TermId, 16> values;
  for (const auto& [feature, value] : ordered) {
    features.push_back(feature);
    values.push_back(value);
  }
  return to_.structure(node.label(), {features.data(), features.size()},
                       {values.data(), values.size()});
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
