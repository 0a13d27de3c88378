#include "explain/relaxed_unifier.hpp"

#include <algorithm>
#include <iterator>

namespace concord::detail {
namespace {

// Deeper values clash as wholes.
constexpr std::size_t kMaxClashDepth = 100;
constexpr Cost kMaxInOneMerge = 100 * kClashCost;

bool is_cell(Value value) { return kind_of(value.term) == Kind::shared; }

bool has_parts(Value value) {
  return kind_of(value.term) == Kind::compound || kind_of(value.term) == Kind::structure;
}

Value part_at(Parts structure, TermId feature) {
  const std::span<const TermId> features = structure.features();
  const auto found = std::ranges::lower_bound(features, feature);
  if (found == features.end() || *found != feature) return {};
  return structure[static_cast<std::size_t>(found - features.begin())];
}

Value name_in(Parts structure) {
  const std::span<const TermId> features = structure.features();
  return !features.empty() && features.front() == kType ? structure[0] : Value{};
}

}  // namespace

TermId type_alone(TermStore& store, TermId term) {
  const TermId value = store.untagged(term);
  if (kind_of(value) != Kind::structure || !is_typed_label(store.node(value).label())) return term;
  return store.structure(store.node(value).label(), {}, {});
}

bool RelaxedUnifier::is_typed(Value value) const {
  return kind_of(value.term) == Kind::structure && unifier_.store().types() != nullptr;
}

// A type without features, such as a case that has subtypes, is as plain as an atom.
Cost RelaxedUnifier::cost_of_clash(Value a, Value b, bool is_bound) const {
  const auto is_complex = [&](Value value) {
    return has_parts(value) && (!is_typed(value) || unifier_.parts(value).size() > 0);
  };
  return kClashCost + (is_bound ? 0 : kRuleClashPenalty) +
         (is_complex(a) || is_complex(b) ? kStructureClashPenalty : 0);
}

bool RelaxedUnifier::is_list(Value value) const {
  return kind_of(value.term) == Kind::compound && unifier_.parts(value).label() == kCons;
}

// Whether a clash between two resolved values is better sought in their parts.
bool RelaxedUnifier::have_one_shape(Value a, Value b) {
  if (!has_parts(a) || kind_of(a.term) != kind_of(b.term)) return false;
  const Parts left = unifier_.parts(a);
  const Parts right = unifier_.parts(b);
  if (is_typed(a)) {
    const TypeHierarchy& types = *unifier_.store().types();
    return types.meet(type_of_label(left.label()), type_of_label(right.label())).has_value();
  }
  if (kind_of(a.term) == Kind::structure) {
    const TermId first = unifier_.resolve(name_in(left)).term;
    const TermId second = unifier_.resolve(name_in(right)).term;
    return first == second || first == kAny || second == kAny;
  }
  const bool is_expression = left.label() >= kValueSet && left.label() <= kFormulaTemplate;
  return left.label() == right.label() && left.size() == right.size() && !is_expression &&
         have_one_length(a, b);
}

bool RelaxedUnifier::have_one_length(Value a, Value b) {
  if (!is_list(a)) return true;
  while (is_list(a) && is_list(b)) {
    a = unifier_.resolve(unifier_.parts(a)[1]);
    b = unifier_.resolve(unifier_.parts(b)[1]);
  }
  return a.term == kAny || b.term == kAny || is_list(a) == is_list(b);
}

std::optional<RelaxedUnifier::Merged> RelaxedUnifier::merge(Value expected, Value found,
                                                            std::vector<RelaxedClash>* clashes) {
  cost_ = 0;
  path_.clear();
  constraint_.reset();
  clashes_ = clashes;
  const std::optional<Value> merged = join(expected, found, false);
  return merged ? std::optional(Merged{*merged, cost_}) : std::nullopt;
}

std::optional<Value> RelaxedUnifier::join(Value a, Value b, bool is_bound) {
  const Unifier::Mark mark = unifier_.mark();
  if (const std::optional<Value> merged = unifier_.merge(a, b)) return merged;
  unifier_.undo(mark);

  is_bound = is_bound || is_cell(a);
  const Value left = unifier_.resolve(a);
  const Value right = unifier_.resolve(b);
  if (left.term == kAny || right.term == kAny || cost_ > kMaxInOneMerge) return std::nullopt;
  const bool are_typed = is_typed(left) && is_typed(right);
  if (path_.size() < kMaxClashDepth && (are_typed || have_one_shape(left, right))) {
    const Parts first = unifier_.parts(left);
    const Parts second = unifier_.parts(right);
    const std::optional<Value> merged =
        are_typed ? join_typed(a, b, is_bound)
        : kind_of(left.term) == Kind::compound
            ? join_arguments(left, right, is_bound)
            : join_features(first, second, std::max(first.label(), second.label()), is_bound);
    return merged ? overwrite(a, b, *merged) : std::nullopt;
  }
  if (path_.empty()) return std::nullopt;
  note_clash(a, b, is_bound);
  return overwrite(a, b, stand_in_for(left, right));
}

// A typed grammar's rules take members off lists, and would never finish with one that is open. So
// there, lists that clash are taken as used up.
Value RelaxedUnifier::stand_in_for(Value a, Value b) {
  if (unifier_.store().types() == nullptr || (!is_list(a) && !is_list(b))) return {};
  for (Value list : {a, b}) {
    while (is_list(unifier_.resolve(list))) list = unifier_.parts(unifier_.resolve(list))[1];
    const Unifier::Mark mark = unifier_.mark();
    if (!unifier_.unify(list, {kNil})) unifier_.undo(mark);
  }
  return {kNil};
}

void RelaxedUnifier::note_clash(Value a, Value b, bool is_bound) {
  cost_ += cost_of_clash(unifier_.resolve(a), unifier_.resolve(b), is_bound);
  if (clashes_ == nullptr) return;
  const auto shown = [&](Value value) {
    const Value resolved = unifier_.resolve(value);
    if (!is_typed(resolved) || !is_typed_label(unifier_.parts(resolved).label()))
      return unifier_.freeze(value);
    return unifier_.store().structure(unifier_.parts(resolved).label(), {}, {});
  };
  clashes_->push_back({path_, shown(a), shown(b), is_cell(a) ? a : b, constraint_});
}

std::optional<Value> RelaxedUnifier::join_typed(Value a, Value b, bool is_bound) {
  const TypeHierarchy& types = *unifier_.store().types();
  const Parts left = unifier_.parts(unifier_.resolve(a));
  const Parts right = unifier_.parts(unifier_.resolve(b));
  const Type first = type_of_label(left.label());
  const Type second = type_of_label(right.label());
  const std::optional<Type> meet = types.meet(first, second);
  if (!meet) note_clash(a, b, is_bound);
  std::optional<Value> merged =
      join_features(left, right, label_of(meet ? *meet : types.join(first, second)), is_bound);
  if (!merged || !meet || meet == first || meet == second) return merged;
  const std::optional<Type> outer = std::exchange(constraint_, meet);
  merged = join(unifier_.instantiate(types.constraint(*meet)), *merged, is_bound);
  constraint_ = outer;
  return merged;
}

std::optional<Value> RelaxedUnifier::join_at(PathStep step, Value a, Value b, bool is_bound) {
  path_.push_back(step);
  const std::optional<Value> joined = join(a, b, is_bound);
  path_.pop_back();
  return joined;
}

std::optional<Value> RelaxedUnifier::join_arguments(Value a, Value b, bool is_bound) {
  std::vector<Value> merged;
  const auto add = [&](std::size_t position, Value left, Value right) {
    const std::optional<Value> joined = join_at({kAny, position}, left, right, is_bound);
    if (joined) merged.push_back(*joined);
    return joined.has_value();
  };
  if (!is_list(a)) {
    const Parts left = unifier_.parts(a);
    const Parts right = unifier_.parts(b);
    for (std::size_t i = 0; i < left.size(); ++i) {
      if (!add(left.size() == 1 ? 0 : i + 1, left[i], right[i])) return std::nullopt;
    }
    return unifier_.compound(left.label(), merged);
  }
  while (is_list(unifier_.resolve(a)) && is_list(unifier_.resolve(b))) {
    const Parts left = unifier_.parts(unifier_.resolve(a));
    const Parts right = unifier_.parts(unifier_.resolve(b));
    if (!add(merged.size() + 1, left[0], right[0])) return std::nullopt;
    a = left[1];
    b = right[1];
  }
  if (!add(merged.size() + 1, a, b)) return std::nullopt;
  return unifier_.list(std::span(merged).first(merged.size() - 1), merged.back());
}

std::optional<Value> RelaxedUnifier::join_features(Parts a, Parts b, TermId label, bool is_bound) {
  const std::span<const TermId> left = a.features();
  const std::span<const TermId> right = b.features();
  std::vector<TermId> features;
  std::ranges::set_union(left, right, std::back_inserter(features));
  if (const TypeHierarchy* types = unifier_.store().types()) {
    std::erase_if(features, [&](TermId feature) {
      return !types->is_subtype(type_of_label(label),
                                types->introducer(feature).value_or(Type::top));
    });
  }
  std::vector<Value> values;
  values.reserve(features.size());
  for (const TermId feature : features) {
    const std::optional<Value> joined =
        join_at({feature}, part_at(a, feature), part_at(b, feature), is_bound);
    if (!joined) return std::nullopt;
    values.push_back(*joined);
  }
  return unifier_.structure(label, features, values);
}

// Makes those of `a` and `b` that are cells one cell, which holds `merged` and nothing else.
std::optional<Value> RelaxedUnifier::overwrite(Value a, Value b, Value merged) {
  for (const Value side : {a, b}) {
    if (const auto cell = unifier_.identity(side)) unifier_.preset(Frame{*cell}, 0, {});
  }
  std::optional<Value> result = merged;
  for (const Value side : {a, b}) {
    if (result && is_cell(side)) result = unifier_.merge(side, *result);
  }
  return result;
}

Cost RelaxedUnifier::estimate(Value expected, Value found) {
  blamed_cells_.clear();
  nodes_compared_ = 0;
  return compare(expected, found, false, 0);
}

bool RelaxedUnifier::leaves_agree(Value a, Value b) {
  if (!is_node(a.term) && !is_node(b.term)) return a.term == b.term;
  const Unifier::Mark mark = unifier_.mark();
  const bool agree = unifier_.unify(a, b);
  unifier_.undo(mark);
  return agree;
}

Cost RelaxedUnifier::compare(Value a, Value b, bool is_bound, std::size_t depth) {
  constexpr std::size_t kMaxNodes = 1000;
  const Value left = unifier_.resolve(a);
  const Value right = unifier_.resolve(b);
  if (left.term == kAny || right.term == kAny) return 0;
  is_bound = is_bound || is_cell(a);
  Cost cost = 0;
  if (have_one_shape(left, right)) {
    if (depth >= kMaxClashDepth || ++nodes_compared_ > kMaxNodes) return 0;
    cost = std::min(compare_parts(left, right, is_bound, depth + 1), kMaxInOneMerge);
  } else if (!leaves_agree(left, right)) {
    cost = depth == 0 ? kImpossible : cost_of_clash(left, right, is_bound);
  }
  if (cost == 0) return 0;
  // A shared value is forgotten at its first clash, so it cannot be counted on for a second.
  for (const Value side : {a, b}) {
    const std::optional<std::uint32_t> cell = unifier_.identity(side);
    if (!cell) continue;
    if (std::ranges::find(blamed_cells_, *cell) != blamed_cells_.end()) return 0;
    blamed_cells_.push_back(*cell);
  }
  return cost;
}

Cost RelaxedUnifier::compare_parts(Value a, Value b, bool is_bound, std::size_t depth) {
  const Parts left = unifier_.parts(a);
  const Parts right = unifier_.parts(b);
  Cost cost = 0;
  const auto add = [&](Value first, Value second) {
    if (first.term == kAny || (first.term == second.term && !is_node(first.term))) return;
    cost = std::min(cost + compare(first, second, is_bound, depth), kMaxInOneMerge);
  };
  if (kind_of(a.term) == Kind::compound) {
    // Once more is known of two lists, they may differ in length, which is a single clash.
    for (std::size_t i = 0; i < left.size() && (cost == 0 || !is_list(a)); ++i) {
      add(left[i], right[i]);
    }
    return is_list(a) ? std::min(cost, kClashCost + kStructureClashPenalty) : cost;
  }
  const std::span<const TermId> first = left.features();
  const std::span<const TermId> second = right.features();
  for (std::size_t i = 0, j = 0; i < first.size() && j < second.size();) {
    if (first[i] < second[j]) {
      ++i;
    } else if (second[j] < first[i]) {
      ++j;
    } else {
      add(left[i++], right[j++]);
    }
  }
  return cost;
}

}  // namespace concord::detail
