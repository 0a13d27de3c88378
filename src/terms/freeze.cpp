// From the unifier's values to canonical terms, in two walks: the first finds the cells that are
// reached more than once, and the second interns the nodes and tags those cells.
#include <boost/container/small_vector.hpp>

#include "terms/unifier.hpp"

namespace concord::detail {

[[gnu::always_inline]] inline void Unifier::count_uses(Value value) {
  if (kind_of(value.term) == Kind::shared) {
    Cell& cell = cells_[cell_of(value)];
    if (is_constant(cell.value.term)) return;
    if (cell.visit == walk_) return count_second_use(value);
    cell.visit = walk_;
    cell.uses = 1;
    cell.frozen = kAny;
    value = cell.value;
  }
  if (may_hold_cells(value)) count_uses_within(value);
}

void Unifier::count_uses_within(Value value) {
  const Descent descent(*this);
  const Parts node = parts(value);
  for (std::size_t i = 0; i < node.size(); ++i) count_uses(node[i]);
}

// A compound carries no tag of its own, so sharing it shares each of its arguments.
void Unifier::count_second_use(Value value) {
  if (kind_of(value.term) == Kind::shared) {
    Cell& cell = cells_[cell_of(value)];
    if (std::exchange(cell.uses, 2) == 1) count_second_use(cell.value);
  } else if (kind_of(value.term) == Kind::compound && may_hold_cells(value)) {
    const Descent descent(*this);
    const Parts node = parts(value);
    for (std::size_t i = 0; i < node.size(); ++i) count_second_use(node[i]);
  }
}

[[gnu::always_inline]] inline TermId Unifier::build(Value value, bool shared) {
  if (kind_of(value.term) != Kind::shared)
    return is_constant(value.term) ? value.term : build_open(value, shared);
  Cell& cell = cells_[cell_of(value)];
  if (is_constant(cell.value.term)) return cell.value.term;
  if (cell.frozen == kAny) cell.frozen = build_open(cell.value, cell.uses > 1);
  return cell.frozen;
}

TermId Unifier::build_open(Value value, bool shared) {
  if (kind_of(value.term) == Kind::compound) {
    const bool unchanged = !may_hold_cells(value) && (!shared || store_.is_closed(value.term));
    return unchanged ? value.term : build_node(value, shared);
  }
  const TermId term = may_hold_cells(value) ? build_node(value, false) : value.term;
  return shared ? store_.shared(next_tag_++, term) : term;
}

TermId Unifier::build_node(Value value, bool shared_arguments) {
  const Descent descent(*this);
  const Parts node = parts(value);
  boost::container::small_vector<TermId, 32> built(node.size(), boost::container::default_init);
  for (std::size_t i = 0; i < node.size(); ++i) {
    built[i] = build(node[i], shared_arguments);
  }
  const std::span<const TermId> arguments(built.data(), built.size());
  return kind_of(value.term) == Kind::compound
             ? store_.compound(node.label(), arguments)
             : store_.structure(node.label(), node.features(), arguments);
}

TermId Unifier::freeze(Value value) {
  TermId term = kAny;
  freeze({&value, 1}, {&term, 1});
  return term;
}

void Unifier::freeze(std::span<const Value> values, std::span<TermId> terms) {
  begin_walk();
  next_tag_ = 0;
  for (const Value value : values) count_uses(value);
  for (std::size_t i = 0; i < values.size(); ++i) terms[i] = build(values[i], false);
}

TermId Unifier::freeze_group(std::span<const Value> values) {
  boost::container::small_vector<TermId, 32> terms(values.size());
  freeze(values, {terms.data(), terms.size()});
  return store_.compound(kGroup, {terms.data(), terms.size()});
}

}  // namespace concord::detail
