#include "terms/tag_paths.hpp"

namespace concord::detail {

std::multimap<std::uint32_t, Path> tag_paths(const TermStore& store, TermId term) {
  std::multimap<std::uint32_t, Path> found;
  std::vector<std::pair<TermId, Path>> parts{{term, {}}};
  for (std::size_t next = 0; next < parts.size(); ++next) {
    const auto [part, path] = std::move(parts[next]);
    if (kind_of(part) == Kind::shared) {
      found.emplace(store.node(part).tag(), path);
      if (found.count(store.node(part).tag()) > 1) continue;
    }
    const TermId value = store.untagged(part);
    if (kind_of(value) != Kind::structure || store.tag_count(value) == 0) continue;
    const Node node = store.node(value);
    for (std::size_t i = 0; i < node.size(); ++i)
      parts.emplace_back(node.arguments()[i], path).second.push_back(node.features()[i]);
  }
  return found;
}

}  // namespace concord::detail
