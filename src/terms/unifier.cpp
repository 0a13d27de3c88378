#include "terms/unifier.hpp"

#include <algorithm>
#include <iterator>

#include <boost/container/small_vector.hpp>

namespace concord::detail {
namespace {

bool set_admits(Node set, TermId term) {
  return (kind_of(term) == Kind::atom || kind_of(term) == Kind::number) &&
         std::ranges::binary_search(set.arguments(), term) == (set.label() == kOneOf);
}

// It is kAny if they have nothing in common.
TermId intersect_sets(TermStore& store, Node a, Node b) {
  if (a.label() == kNoneOf) std::swap(a, b);
  std::vector<TermId> constants;
  const auto out = std::back_inserter(constants);
  if (a.label() == kNoneOf) {
    std::ranges::set_union(a.arguments(), b.arguments(), out);
  } else if (b.label() == kNoneOf) {
    std::ranges::set_difference(a.arguments(), b.arguments(), out);
  } else {
    std::ranges::set_intersection(a.arguments(), b.arguments(), out);
  }
  if (constants.empty()) return kAny;
  return store.set(a.label(), std::move(constants));
}

// Runs a query on stored terms, and leaves the unifier as it was.
template <typename Query>
auto on_instances(Unifier& unifier, TermId a, TermId b, Query query) {
  const Unifier::Mark mark = unifier.mark();
  const auto answer = query(unifier.instantiate(a), unifier.instantiate(b));
  unifier.undo(mark);
  return answer;
}

}  // namespace

std::optional<Value> Unifier::merge(Value a, Value b) {
  Value result;
  return run(a, b, &result) ? std::optional(result) : std::nullopt;
}

// Nothing holds a variable that has not been met, so it can take a value with no check for cycles.
bool Unifier::unify_head(Parts goal, TermId head, Frame frame) {
  const std::span<const TermId> own = store_.arguments(head);
  for (std::size_t i = 0; i < own.size(); ++i) {
    if (own[i] == kAny || goal[i].term == kAny) continue;
    const bool is_variable = kind_of(own[i]) == Kind::shared && store_.node(own[i]).value() == kAny;
    const std::uint32_t tag = is_variable ? store_.node(own[i]).tag() : 0;
    if (is_variable && cells_[static_cast<std::uint32_t>(frame) + tag].value == kUntouched) {
      preset(frame, tag, goal[i]);
    } else if (!unify(goal[i], {own[i], frame})) {
      return false;
    }
  }
  return true;
}

bool Unifier::run(Value a, Value b, Value* result) {
  const std::size_t first_change = trail_.size();
  begin_walk();
  if (!join(a, b, result)) return false;
  // A new cycle passes through a cell that was just written.
  for (std::size_t i = first_change; i < trail_.size(); ++i) {
    const std::uint32_t cell = trail_[i].first;
    if (may_hold_cells(cells_[cell].value) && !is_acyclic(cell_value(cell))) return false;
  }
  return true;
}

bool Unifier::unify_allowing_cycles(Value a, Value b) {
  begin_walk();
  return join(a, b, nullptr);
}

bool Unifier::join_cell(std::uint32_t cell, Value other, Value* result) {
  // To meet a cell again while its own value is being unified is to find it inside itself.
  if (cells_[cell].busy) return false;
  if (kind_of(other.term) == Kind::shared) {
    std::uint32_t second = cell_of(other);
    if (second == cell) return give(other, result);
    if (cells_[second].busy) return false;
    // The younger points to the older, which keeps chains short as a tree is built up.
    if (second < cell) std::swap(cell, second);
    other = cells_[second].value;
    assign(second, cell_value(cell));
  }
  const Value before = cells_[cell].value;
  if (before.term == kAny) {
    if (other.term != kAny) assign(cell, other);
    return give(cell_value(cell), result);
  }
  Value after;
  cells_[cell].busy = true;
  const bool joined = join(before, other, &after);
  cells_[cell].busy = false;
  if (!joined) return false;
  if (after != before) assign(cell, after);
  return give(cell_value(cell), result);
}

bool Unifier::join_nodes(Value a, Value b, Value* result) {
  if (store_.types() != nullptr &&
      (kind_of(a.term) == Kind::structure || kind_of(b.term) == Kind::structure)) {
    if (kind_of(a.term) != kind_of(b.term)) return join_with_type(a, b, result);
    if (a.term == b.term && is_stored(b) && !may_hold_cells(a)) return give(a, result);
    return join_typed(a, b, result);
  }
  if (kind_of(b.term) == Kind::set) std::swap(a, b);
  if (kind_of(a.term) == Kind::set) {
    return kind_of(b.term) == Kind::set
               ? join_sets(a.term, b.term, result)
               : set_admits(store_.node(a.term), b.term) && give(b, result);
  }
  if (kind_of(a.term) != kind_of(b.term)) return false;
  if (is_stored(a) && is_stored(b)) {
    if (a.term == b.term && !may_hold_cells(a)) return give(a, result);
    if (store_.is_closed(a.term) && store_.is_closed(b.term)) return false;
  }
  const Descent descent(*this);
  if (kind_of(a.term) == Kind::compound) return join_compounds(parts(a), parts(b), result);
  return result == nullptr ? match_structures(parts(a), parts(b))
                           : merge_structures(parts(a), parts(b), result);
}

bool Unifier::join_sets(TermId a, TermId b, Value* result) {
  if (a == b) return give({a}, result);
  auto known = intersections_.find(pair_key(a, b));
  if (known == intersections_.end())
    known = intersections_
                .emplace(pair_key(a, b), intersect_sets(store_, store_.node(a), store_.node(b)))
                .first;
  return known->second != kAny && give({known->second}, result);
}

bool Unifier::join_compounds(Parts a, Parts b, Value* result) {
  if (a.label() != b.label() || a.size() != b.size()) return false;
  boost::container::small_vector<Value, 4> merged(result != nullptr ? a.size() : 0);
  for (std::size_t i = 0; i < a.size(); ++i) {
    if (!join(a[i], b[i], result != nullptr ? &merged[i] : nullptr)) return false;
  }
  return result == nullptr ||
         give(draft(Kind::compound, a.label(), {}, {merged.data(), merged.size()}), result);
}

bool Unifier::match_structures(Parts a, Parts b) {
  const std::span<const TermId> left = a.features();
  const std::span<const TermId> right = b.features();
  for (std::size_t i = 0, j = 0; i < left.size() && j < right.size();) {
    // Most steps pass over a feature that one side lacks, or over an equal constant.
    const TermId first = left[i];
    const TermId second = right[j];
    const bool needs_join = first == second && (a[i].term != b[j].term || is_node(a[i].term));
    if (needs_join && !join(a[i], b[j], nullptr)) return false;
    i += first <= second ? 1 : 0;
    j += second <= first ? 1 : 0;
  }
  return true;
}

bool Unifier::merge_structures(Parts a, Parts b, Value* result) {
  const std::span<const TermId> left = a.features();
  const std::span<const TermId> right = b.features();
  boost::container::small_vector<TermId, 16> features;
  boost::container::small_vector<Value, 16> values;
  for (std::size_t i = 0, j = 0; i < left.size() || j < right.size();) {
    const bool from_left = j == right.size() || (i < left.size() && left[i] <= right[j]);
    const bool from_right = i == left.size() || (j < right.size() && right[j] <= left[i]);
    features.push_back(from_left ? left[i] : right[j]);
    const Value first = from_left ? a[i++] : Value{};
    const Value second = from_right ? b[j++] : Value{};
    if (!join(first, second, &values.emplace_back())) return false;
  }
  return give(draft(Kind::structure, std::max(a.label(), b.label()),
                    {features.data(), features.size()}, {values.data(), values.size()}),
              result);
}

bool Unifier::is_acyclic(Value value) {
  if (!may_hold_cells(value)) return true;
  if (kind_of(value.term) == Kind::shared) {
    Cell& cell = cells_[cell_of(value)];
    if (cell.visit == walk_) return !cell.busy;
    cell.visit = walk_;
    cell.busy = true;
    const bool acyclic = is_acyclic(cell.value);
    cell.busy = false;
    return acyclic;
  }
  const Descent descent(*this);
  const Parts node = parts(value);
  for (std::size_t i = 0; i < node.size(); ++i) {
    if (is_node(node[i].term) && !is_acyclic(node[i])) return false;
  }
  return true;
}

std::optional<TermId> unify(Unifier& unifier, TermId a, TermId b) {
  return on_instances(unifier, a, b, [&](Value first, Value second) {
    const std::optional<Value> merged = unifier.merge(first, second);
    return merged ? std::optional(unifier.freeze(*merged)) : std::nullopt;
  });
}

bool unifiable(Unifier& unifier, TermId a, TermId b) {
  return on_instances(unifier, unifier.store().bare(a), unifier.store().bare(b),
                      [&](Value first, Value second) { return unifier.unify(first, second); });
}

// Terms are canonical, so this definition of subsumption is one comparison of ids.
bool subsumes(Unifier& unifier, TermId general, TermId specific) {
  // A typed term may be a block, whose id is not the canonical one.
  if (unifier.store().types() != nullptr) specific = unify(unifier, kAny, specific).value_or(kAny);
  return unify(unifier, general, specific) == specific;
}

}  // namespace concord::detail
