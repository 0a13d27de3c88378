// Typed unification by the book, to test the real one against.
//
// A type is the set of the written types at and below it, so a meet is an intersection and none
// need be added. Every node has every feature that it may have, and the constraint of each type
// above it is applied to it until nothing changes.
#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <vector>

namespace concord::naive {

using TypeSet = std::uint64_t;
using Path = std::vector<std::string>;

/// The value at `path` has a type, or if `other` is not empty, is the value there.
struct Equation {
  Path path;
  std::size_t type = 0;
  Path other;
};

struct WrittenType {
  std::vector<std::size_t> parents;  // Each comes earlier. The first type is the top.
  std::vector<Equation> constraint;
};

struct Hierarchy {
  std::vector<WrittenType> types;
  std::map<std::string, std::size_t> introducers;

  TypeSet below(std::size_t type) const {
    TypeSet set = TypeSet{1} << type;
    for (std::size_t other = type + 1; other < types.size(); ++other) {
      for (const std::size_t parent : types[other].parents) set |= (set >> parent & 1U) << other;
    }
    return set;
  }
};

class Structure {
 public:
  explicit Structure(const Hierarchy& hierarchy) : hierarchy_(hierarchy) { add_node(); }

  /// Returns whether it is still consistent.
  bool add(const std::vector<Equation>& equations) {
    apply(0, equations);
    for (bool changed = true; changed && !has_clash_;) {
      changed = false;
      for (std::size_t node = 0; node < nodes_.size() && !has_clash_; ++node) {
        for (std::size_t type = 0; type < hierarchy_.types.size(); ++type) {
          Node& own = nodes_[find(node)];
          if ((own.types & ~hierarchy_.below(type)) != 0 || !own.applied.insert(type).second)
            continue;
          apply(node, hierarchy_.types[type].constraint);
          changed = true;
        }
      }
    }
    return !has_clash_;
  }

  /// The node at every path. The strata of the tests' hierarchies allow no cycle.
  std::map<Path, std::size_t> paths() const {
    std::map<Path, std::size_t> found{{{}, find(0)}};
    for (const auto& [path, node] : found) {
      for (const auto& [feature, value] : nodes_[node].features) {
        Path longer = path;
        longer.push_back(feature);
        found[longer] = find(value);
      }
    }
    return found;
  }

  TypeSet types_of(std::size_t node) const { return nodes_[node].types; }

 private:
  struct Node {
    std::size_t same_as;
    TypeSet types;
    std::map<std::string, std::size_t> features;
    std::set<std::size_t> applied;
  };

  std::size_t add_node() {
    nodes_.push_back({nodes_.size(), hierarchy_.below(0)});
    return nodes_.size() - 1;
  }

  std::size_t find(std::size_t node) const {
    while (nodes_[node].same_as != node) node = nodes_[node].same_as;
    return node;
  }

  void narrow(std::size_t node, TypeSet types) {
    has_clash_ = (nodes_[find(node)].types &= types) == 0 || has_clash_;
  }

  std::size_t follow(std::size_t node, const Path& path) {
    for (const std::string& feature : path) {
      node = find(node);
      narrow(node, hierarchy_.below(hierarchy_.introducers.at(feature)));
      if (!nodes_[node].features.contains(feature)) {
        const std::size_t added = add_node();
        nodes_[node].features[feature] = added;
      }
      node = nodes_[node].features[feature];
    }
    return node;
  }

  void identify(std::size_t a, std::size_t b) {
    a = find(a);
    b = find(b);
    if (a == b) return;
    nodes_[b].same_as = a;
    narrow(a, nodes_[b].types);
    for (const auto& [feature, value] : std::map(nodes_[b].features))
      identify(nodes_[find(a)].features.try_emplace(feature, value).first->second, value);
  }

  void apply(std::size_t node, const std::vector<Equation>& equations) {
    for (const auto& [path, type, other] : equations) {
      const std::size_t value = follow(node, path);
      other.empty() ? narrow(value, hierarchy_.below(type)) : identify(value, follow(node, other));
    }
  }

  const Hierarchy& hierarchy_;
  std::vector<Node> nodes_;
  bool has_clash_ = false;
};

}  // namespace concord::naive
