// The part of unification that knows types. Two typed values have the meet of their types, and
// where that is a third type, the result is unified with its constraint, so it stays well formed.
#include <algorithm>
#include <memory>

#include "terms/types.hpp"
#include "terms/unifier.hpp"

namespace concord::detail {
namespace {

// An array that is not filled beforehand, and is on the stack unless it is large.
template <typename T>
class Room {
 public:
  explicit Room(std::size_t size) : large_(size > kSmall ? std::make_unique<T[]>(size) : nullptr) {}

  T& operator[](std::size_t i) { return elements_[i]; }
  std::span<const T> first(std::size_t size) const { return {elements_, size}; }

 private:
  static constexpr std::size_t kSmall = 32;

  alignas(T) std::byte small_[kSmall * sizeof(T)];
  std::unique_ptr<T[]> large_;
  T* elements_ = large_ ? large_.get() : reinterpret_cast<T*>(small_);
};

bool is_kept(Value before, Value after) {
  return kind_of(before.term) == Kind::shared ||
         (before.term == after.term && (!is_node(after.term) || before.frame == after.frame));
}

}  // namespace

[[gnu::always_inline]] inline TermId Unifier::meet_of(TermId a, TermId b) {
  constexpr unsigned kBits = 14;
  if (a == b) return a;
  if (meets_.empty()) meets_.resize(std::size_t{1} << kBits);
  KnownMeet& known = meets_[Hasher().add(a).add(b).hash() >> (32 - kBits)];
  if (known.a != a || known.b != b) {
    const std::optional<Type> meet = store_.types()->meet(type_of_label(a), type_of_label(b));
    known = {a, b, meet ? label_of(*meet) : kNoMeet};
  }
  return known.meet;
}

bool Unifier::join_with_type(Value a, Value b, Value* result) {
  if (kind_of(a.term) != Kind::structure) std::swap(a, b);
  if (kind_of(a.term) != Kind::structure) return false;
  const Parts typed = parts(a);
  if (!is_typed_label(typed.label()) || typed.size() > 0) return false;
  const TypeHierarchy& types = *store_.types();
  const auto admits = [&](TermId constant) {
    return types.is_subtype(types.type_of_constant(constant), type_of_label(typed.label()));
  };
  if (kind_of(b.term) == Kind::set) {
    const TermId members = members_of_type(store_.node(b.term), type_of_label(typed.label()));
    return members != kAny && give({members}, result);
  }
  if (kind_of(b.term) == Kind::compound)
    return parts(b).label() == kCons && admits(kCons) && give(b, result);
  return is_constant(b.term) && admits(b.term) && give(b, result);
}

// It is kAny if there are none. A complement has them among the types that are atoms, unless the
// type has all strings too.
TermId Unifier::members_of_type(Node set, Type type) {
  const TypeHierarchy& types = *store_.types();
  const bool stays_complement =
      set.label() == kNoneOf && types.is_subtype(types.string_type(), type);
  std::vector<TermId> members;
  std::ranges::copy_if(set.arguments(), std::back_inserter(members), [&](TermId member) {
    return stays_complement ||
           (set.label() == kOneOf && types.is_subtype(types.type_of_constant(member), type));
  });
  for (std::uint32_t i = 0; i < types.size() && set.label() == kNoneOf; ++i) {
    if (types.is_subtype(Type{i}, type) == stays_complement) continue;
    const TermId atom = types.constraint(Type{i});
    if (is_constant(atom) && atom != kCons && !std::ranges::binary_search(set.arguments(), atom))
      members.push_back(atom);
  }
  if (members.empty()) return kAny;
  return store_.set(stays_complement ? kNoneOf : kOneOf, std::move(members));
}

// Where one side already says it all, that side is the result, and nothing is drafted.
bool Unifier::merge_typed(Value a, Value b, TermId label, Value* result) {
  constexpr TermId kPastAll{~0U};
  const Parts left = parts(a);
  const Parts right = parts(b);
  const std::span<const TermId> left_features = left.features();
  const std::span<const TermId> right_features = right.features();
  const std::size_t most = left.size() + right.size();
  Room<TermId> features(most);
  Room<Value> values(most);
  bool is_left = label == left.label();
  bool is_right = label == right.label();
  std::size_t size = 0;
  for (std::size_t i = 0, j = 0; i + j < most; ++size) {
    const TermId next_left = i < left_features.size() ? left_features[i] : kPastAll;
    const TermId next_right = j < right_features.size() ? right_features[j] : kPastAll;
    features[size] = std::min(next_left, next_right);
    Value& value = values[size];
    if (next_left != next_right) {
      value = next_left < next_right ? left[i++] : right[j++];
      (next_left < next_right ? is_right : is_left) = false;
      continue;
    }
    const Value one = value = left[i++];
    const Value other = right[j++];
    if (one.term == other.term && !may_hold_cells(one) && !may_hold_cells(other)) continue;
    if (!join(one, other, &value)) return false;
    is_left = is_left && is_kept(one, value);
    is_right = is_right && is_kept(other, value);
  }
  if (is_left || is_right) return give(is_left ? a : b, result);
  return give(draft(Kind::structure, label, features.first(size), values.first(size)), result);
}

bool Unifier::join_typed(Value a, Value b, Value* result) {
  const Parts left = parts(a);
  const Parts right = parts(b);
  const TermId label = meet_of(left.label(), right.label());
  if (label == kNoMeet) return false;
  if (label == left.label() && right.size() == 0) return give(a, result);
  if (label == right.label() && left.size() == 0) return give(b, result);
  const Descent descent(*this);
  if (label == left.label() || label == right.label())
    return result == nullptr ? match_structures(left, right) : merge_typed(a, b, label, result);

  const TermId constraint = store_.types()->constraint(type_of_label(label));
  if (left.size() + right.size() == 0) return give(instantiate(constraint), result);
  Value merged;
  return merge_typed(a, b, label, &merged) && join(merged, instantiate(constraint), result);
}

}  // namespace concord::detail
