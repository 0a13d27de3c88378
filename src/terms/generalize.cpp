#include "terms/generalize.hpp"

#include "terms/types.hpp"

namespace concord::detail {
namespace {

// Shared values would be walked once for each path to them, so deep ones are given up.
constexpr std::size_t kMaxGeneralizedDepth = 12;

TermId common_part(TermStore& store, TermId a, TermId b, std::size_t depth) {
  a = store.untagged(a);
  b = store.untagged(b);
  if (a == b && store.tag_count(a) == 0) return a;
  const TypeHierarchy& types = *store.types();
  const Type type = types.join(types.type_of(store, a), types.type_of(store, b));
  std::vector<TermId> features;
  std::vector<TermId> values;
  if (kind_of(a) == Kind::structure && kind_of(b) == Kind::structure &&
      depth < kMaxGeneralizedDepth) {
    for (const TermId feature : store.node(a).features()) {
      if (!types.is_subtype(type, types.introducer(feature).value_or(Type::top))) continue;
      features.push_back(feature);
      values.push_back(common_part(store, store.node(a).value_of(feature),
                                   store.node(b).value_of(feature), depth + 1));
    }
  }
  if (type == Type::top && features.empty()) return kAny;
  return store.structure(label_of(type), features, values);
}

}  // namespace

TermId generalize(TermStore& store, std::span<const TermId> terms) {
  TermId common = terms.front();
  for (const TermId term : terms.subspan(1)) common = common_part(store, common, term, 0);
  return common;
}

}  // namespace concord::detail
