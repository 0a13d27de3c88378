#include "terms/restrictor.hpp"

#include <algorithm>

#include <boost/container/small_vector.hpp>

namespace concord::detail {
namespace {

constexpr std::uint32_t kTrieLeaf = 0;
constexpr std::uint32_t kTrieRoot = 1;

}  // namespace

class Restrictor::Walk {
 public:
  Walk(const Restrictor& restrictor, Unifier& unifier)
      : trie_(restrictor.trie_), unifier_(unifier) {}

  Value category(Value value) {
    const Value resolved = unifier_.resolve(value);
    if (kind_of(resolved.term) != Kind::compound) return cut(value, kTrieRoot);
    const Parts parts = unifier_.parts(resolved);
    std::vector<Value> arguments;
    for (std::size_t i = 0; i < parts.size(); ++i) arguments.push_back(cut(parts[i], kTrieRoot));
    return unifier_.compound(parts.label(), arguments);
  }

 private:
  Value cut(Value value, std::uint32_t node) {
    const Value resolved = unifier_.resolve(value);
    if (is_constant(resolved.term)) return resolved;
    if (kind_of(resolved.term) == Kind::compound) {
      const Parts parts = unifier_.parts(resolved);
      // What a pending value will be is not known yet.
      if (is_pending_functor(parts.label())) return {};
      return unifier_.compound(parts.label(), std::vector<Value>(parts.size()));
    }
    const bool is_structure = kind_of(resolved.term) == Kind::structure;
    const Value kept = is_structure ? cut_structure(unifier_.parts(resolved), node) : resolved;
    const std::optional<std::uint32_t> cell = unifier_.identity(value);
    if (!cell) return kept;
    for (const auto& [original, copy] : copies_) {
      // Two views of one value always unify.
      if (original == *cell && unifier_.unify(copy, kept)) return copy;
    }
    return copies_.emplace_back(*cell, unifier_.variable(kept)).second;
  }

  Value cut_structure(Parts parts, std::uint32_t node) {
    boost::container::small_vector<TermId, 16> features;
    boost::container::small_vector<Value, 16> values;
    auto branch = trie_[node].begin();
    for (std::size_t i = 0; i < parts.size(); ++i) {
      const TermId feature = parts.features()[i];
      while (branch != trie_[node].end() && branch->first < feature) ++branch;
      const bool listed = branch != trie_[node].end() && branch->first == feature;
      if (!listed && feature != kType) continue;
      const Value value = cut(parts[i], listed ? branch->second : kTrieLeaf);
      if (value.term == kAny) continue;
      features.push_back(feature);
      values.push_back(value);
    }
    // As a GULP structure it drops features without values, so that fewer results differ.
    const TermId label = is_typed_label(parts.label()) ? parts.label() : kGulpStructure;
    return unifier_.structure(label, {features.data(), features.size()},
                              {values.data(), values.size()});
  }

  const std::vector<Branches>& trie_;
  Unifier& unifier_;
  boost::container::small_vector<std::pair<std::uint32_t, Value>, 16> copies_;
};

Restrictor::Restrictor(std::span<const Path> paths) : trie_(2) {
  for (const Path& path : paths) {
    std::uint32_t node = kTrieRoot;
    for (const TermId feature : path) {
      auto branch = std::ranges::lower_bound(trie_[node], std::pair(feature, 0U));
      if (branch != trie_[node].end() && branch->first == feature) {
        node = branch->second;
        continue;
      }
      const auto added = static_cast<std::uint32_t>(trie_.size());
      trie_[node].emplace(branch, feature, added);
      trie_.emplace_back();
      node = added;
    }
  }
}

std::vector<Value> Restrictor::apply(Unifier& unifier, std::span<const Value> categories) const {
  Walk walk(*this, unifier);
  std::vector<Value> restricted;
  for (const Value category : categories) restricted.push_back(walk.category(category));
  return restricted;
}

TermId Restrictor::apply(Unifier& unifier, Value category) const {
  return unifier.freeze(Walk(*this, unifier).category(category));
}

TermId Restrictor::apply(Unifier& unifier, TermId category) const {
  if (!is_node(category)) return category;
  const Unifier::Mark mark = unifier.mark();
  const TermId restricted = apply(unifier, unifier.instantiate(category));
  unifier.undo(mark);
  return restricted;
}

}  // namespace concord::detail
