#include "prefix/clash_sieve.hpp"

#include <algorithm>

namespace concord::detail {

ClashSieve::Row ClashSieve::row_of(TermId category) {
  const auto [known, is_new] =
      row_numbers_.try_emplace(category, Row{static_cast<std::uint32_t>(rows_.size())});
  if (is_new) rows_.push_back({category});
  return known->second;
}

Type ClashSieve::type_of(TermId value) const {
  return store_.is_compound(value, kCons) ? types_.type_of_constant(kCons)
                                          : types_.type_of(store_, value);
}

Type ClashSieve::type_at(TermId category, const Path& path) const {
  for (const TermId step : path) {
    category = store_.untagged(category);
    if (store_.is_compound(category, kCons)) {
      category = store_.arguments(category)[step == kFirst ? 0 : 1];
    } else {
      category = kind_of(category) == Kind::structure ? store_.node(category).value_of(step) : kAny;
    }
  }
  return type_of(store_.untagged(category));
}

inline const ClashSieve::Types& ClashSieve::filled(Row row) {
  Types& types = rows_[static_cast<std::size_t>(row)];
  for (; types.size < paths_.size(); ++types.size, ++work_)
    types.at[types.size] = type_at(types.category, paths_[types.size]);
  return types;
}

inline bool ClashSieve::are_apart(Type a, Type b) {
  if (a == b || a == Type::top || b == Type::top) return false;
  KnownPair& known = pairs_[Hasher().add(a).add(b).hash() >> 16U];
  if (known.a != a || known.b != b) known = {a, b, !types_.meet(a, b)};
  return known.clashes;
}

bool ClashSieve::may_pass(Row wanted, Row found, std::size_t most) {
  const Types& left = filled(wanted);
  const Types& right = filled(found);
  ++work_;
  std::uint64_t places = 0;
  for (std::size_t i = 0; i < left.size; ++i) {
    if ((places & places_[i]) != 0 || !are_apart(left.at[i], right.at[i])) continue;
    if (most-- == 0) return false;
    places |= places_[i];
  }
  return true;
}

std::optional<std::vector<TypeClash>> ClashSieve::clashes(Row wanted, Row found, std::size_t most) {
  ++walk_;
  clashes_.clear();
  places_left_ = static_cast<std::ptrdiff_t>(most);
  if (walk(filled(wanted).category, filled(found).category)) --places_left_;
  if (places_left_ >= 0) return clashes_;
  for (const TypeClash& clash : clashes_) learn(clash.path);
  return std::nullopt;
}

bool ClashSieve::is_first_visit(TermId value, std::vector<std::uint32_t>& visits) const {
  if (kind_of(value) != Kind::shared) return true;
  const std::uint32_t tag = store_.node(value).tag();
  if (tag >= visits.size()) visits.resize(tag + 1);
  return std::exchange(visits[tag], walk_) != walk_;
}

// Returns whether the two clash of themselves.
bool ClashSieve::walk(TermId wanted, TermId found) {
  const TermId left = store_.untagged(wanted);
  const TermId right = store_.untagged(found);
  if (left == right || left == kAny || right == kAny) return false;
  if (!is_first_visit(wanted, visits_[0]) || !is_first_visit(found, visits_[1])) return false;
  ++work_;
  const Type a = type_of(left);
  const Type b = type_of(right);
  const bool is_clash = are_apart(a, b);
  if (is_clash) clashes_.push_back({path_, a, b});
  if (kind_of(left) == Kind::structure && kind_of(right) == Kind::structure)
    walk_features(store_.node(left), store_.node(right));
  if (store_.is_compound(left, kCons) && store_.is_compound(right, kCons))
    walk_lists(store_.node(left), store_.node(right));
  return is_clash;
}

void ClashSieve::walk_lists(Node wanted, Node found) {
  for (const std::size_t i : {0, 1}) {
    path_.push_back(i == 0 ? kFirst : kOthers);
    if (walk(wanted.arguments()[i], found.arguments()[i])) --places_left_;
    path_.pop_back();
  }
}

void ClashSieve::walk_features(Node wanted, Node found) {
  const std::span<const TermId> left = wanted.features();
  const std::span<const TermId> right = found.features();
  bool has_clash = false;
  for (std::size_t i = 0, j = 0; i < left.size() && j < right.size() && places_left_ >= 0;) {
    const TermId first = left[i];
    const TermId second = right[j];
    if (first == second && !is_hidden_feature(first)) {
      path_.push_back(first);
      if (walk(wanted.arguments()[i], found.arguments()[j]) && !std::exchange(has_clash, true))
        --places_left_;
      path_.pop_back();
    }
    i += first <= second ? 1 : 0;
    j += second <= first ? 1 : 0;
  }
}

// Each path must do more to earn its place than the one before.
void ClashSieve::learn(const Path& path) {
  constexpr std::size_t kMissesPerPath = 4;
  if (paths_.size() == kMaxPaths || ++misses_[path] <= kMissesPerPath * paths_.size() ||
      std::ranges::count(paths_, path) > 0)
    return;
  const auto is_sister = [&](const Path& other) {
    return other.size() == path.size() &&
           (path.empty() || std::equal(path.begin(), path.end() - 1, other.begin()));
  };
  places_.push_back(std::uint64_t{1} << (std::ranges::find_if(paths_, is_sister) - paths_.begin()));
  paths_.push_back(path);
}

}  // namespace concord::detail
