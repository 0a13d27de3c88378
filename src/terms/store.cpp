#include "terms/store.hpp"

#include <algorithm>
#include <cstring>
#include <functional>

#include <boost/container/small_vector.hpp>

#include "terms/types.hpp"

namespace concord::detail {
namespace {

std::uint32_t hash_text(std::string_view text) {
  return static_cast<std::uint32_t>(std::hash<std::string_view>{}(text));
}

bool are_equal(std::span<const TermId> a, std::span<const TermId> b) {
  return a.size() == b.size() &&
         (a.empty() || std::memcmp(a.data(), b.data(), a.size_bytes()) == 0);
}

}  // namespace

TermId Node::value_of(TermId feature) const {
  const std::span<const TermId> all = features();
  const auto found = std::ranges::lower_bound(all, feature);
  return found != all.end() && *found == feature ? arguments()[found - all.begin()] : kAny;
}

TermStore::TermStore(const TermStore* base)
    : base_(base), arena_(base != nullptr ? Arena(&base->arena_) : Arena()) {
  if (base == nullptr) {
    for (const std::string_view text : kBuiltInSymbols) symbol(text);
    return;
  }
  types_ = base->types_;
  first_symbol_ = static_cast<std::uint32_t>(base->symbol_count());
  signed_ = base->signed_;
}

void TermStore::set_types(std::shared_ptr<const TypeHierarchy> types,
                          std::weak_ptr<const TermStore> self) {
  types_ = types.get();
  own_types_ = std::move(types);
  self_ = std::move(self);
}

std::shared_ptr<const TermStore> TermStore::base_for_copies() const {
  return own_types_ || types_ == nullptr ? self_.lock() : base_->base_for_copies();
}

std::optional<std::uint32_t> TermStore::find_symbol(std::string_view text,
                                                    std::uint32_t hash) const {
  for (const TermStore* store = this; store != nullptr; store = store->base_) {
    const auto matches = [&](std::uint32_t index) {
      return store->texts_[index - store->first_symbol_] == text;
    };
    if (const auto found = store->symbols_.find(hash, matches)) return found;
  }
  return std::nullopt;
}

std::uint32_t TermStore::symbol(std::string_view text) {
  const std::uint32_t hash = hash_text(text);
  if (const auto found = find_symbol(text, hash)) return *found;
  auto* copy = static_cast<char*>(characters_.allocate(text.size() + 1, 1));
  text.copy(copy, text.size());
  character_count_ += text.size() + 1;
  const auto index = static_cast<std::uint32_t>(symbol_count());
  texts_.emplace_back(copy, text.size());
  symbols_.insert(hash, index);
  return index;
}

std::optional<TermId> TermStore::find_atom(std::string_view text) const {
  const auto found = find_symbol(text, hash_text(text));
  return found ? std::optional(make_term(Kind::atom, *found)) : std::nullopt;
}

std::string_view TermStore::text(TermId constant) const {
  const std::uint32_t index = payload_of(constant);
  return index < first_symbol_ ? base_->text(constant) : texts_[index - first_symbol_];
}

TermId TermStore::intern(Kind kind, TermId label, std::span<const TermId> arguments,
                         std::span<const TermId> features) {
  const std::uint32_t hash =
      Hasher().add(kind).add(label).add_all(arguments).add_all(features).hash();
  const auto matches = [&](TermId candidate) {
    const Node other = node(candidate);
    return kind_of(candidate) == kind && other.label() == label &&
           are_equal(other.arguments(), arguments) && are_equal(other.features(), features);
  };
  for (const TermStore* store = this; store != nullptr; store = store->base_) {
    if (const auto found = store->nodes_.find(hash, matches)) return *found;
    // The stores below have nothing that is made of this one's terms.
    if (std::ranges::any_of(arguments, [&](TermId part) { return store->is_own(part); })) break;
  }

  bool closed = kind == Kind::compound;
  bool pending = kind == Kind::compound && is_pending_functor(label);
  std::uint32_t tags = kind == Kind::shared ? static_cast<std::uint32_t>(label) + 1 : 0;
  for (const TermId argument : arguments) {
    closed = closed && argument != kAny;
    if (!is_node(argument)) continue;
    const Node part = node(argument);
    closed = closed && (part.flags() & Node::kClosed) != 0;
    pending = pending || (part.flags() & Node::kPending) != 0;
    tags = std::max(tags, part.tag_count());
  }
  const std::uint32_t offset = arena_.allocate(Node::kHeader + arguments.size() + features.size());
  TermId* cells = arena_.at(offset);
  cells[0] = label;
  cells[1] = TermId{static_cast<std::uint32_t>(Node::shape_of(kind, arguments.size())) |
                    (closed ? Node::kClosed : 0) | (pending ? Node::kPending : 0)};
  cells[2] = TermId{tags};
  std::ranges::copy(features, std::ranges::copy(arguments, cells + Node::kHeader).out);
  const TermId term = make_term(kind, offset);
  nodes_.insert(hash, term);
  return term;
}

TermId TermStore::compound(TermId functor, std::span<const TermId> arguments) {
  return intern(Kind::compound, functor, arguments);
}

TermId TermStore::list(std::span<const TermId> elements, TermId tail) {
  for (std::size_t i = elements.size(); i-- > 0;) tail = compound(kCons, {elements[i], tail});
  return tail;
}

TermId TermStore::structure(TermId label, std::span<const TermId> features,
                            std::span<const TermId> values) {
  const auto says_nothing = [&](std::size_t i) {
    return values[i] == kAny ||
           (is_typed_label(label) && values[i] == types_->usual_value(features[i]));
  };
  if (label == kNltkStructure ||
      (label == kGulpStructure && std::ranges::find(values, kAny) == values.end())) {
    return intern(Kind::structure, label, values, features);
  }
  boost::container::small_vector<TermId, 32> kept_features;
  boost::container::small_vector<TermId, 32> kept_values;
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (says_nothing(i)) continue;
    kept_features.push_back(features[i]);
    kept_values.push_back(values[i]);
  }
  return intern(Kind::structure, label, {kept_values.data(), kept_values.size()},
                {kept_features.data(), kept_features.size()});
}

TermId TermStore::set(TermId label, std::vector<TermId> constants) {
  std::ranges::sort(constants);
  constants.erase(std::unique(constants.begin(), constants.end()), constants.end());
  if (label == kOneOf && constants.size() == 1) return constants.front();
  return intern(Kind::set, label, constants);
}

TermId TermStore::shared(std::uint32_t tag, TermId value) {
  constexpr std::uint32_t kUsualTags = 256;
  if (value != kAny || tag >= kUsualTags) return intern(Kind::shared, TermId{tag}, {&value, 1});
  if (variables_.size() <= tag) variables_.resize(tag + 1);
  if (variables_[tag] == kAny) variables_[tag] = intern(Kind::shared, TermId{tag}, {&value, 1});
  return variables_[tag];
}

TermId TermStore::rebuild(TermId original, std::span<const TermId> arguments) {
  const Node old = node(original);
  if (kind_of(original) == Kind::structure) {
    return structure(old.label(), old.features(), arguments);
  }
  return intern(kind_of(original), old.label(), arguments);
}

std::optional<std::vector<TermId>> TermStore::elements(TermId list) const {
  std::vector<TermId> result;
  for (; is_compound(list, kCons) && node(list).size() == 2; list = node(list).arguments()[1]) {
    result.push_back(node(list).arguments()[0]);
  }
  return list == kNil ? std::optional(std::move(result)) : std::nullopt;
}

void TermStore::mark_signed(TermId feature) {
  if (signed_.size() <= payload_of(feature)) signed_.resize(payload_of(feature) + 1);
  signed_[payload_of(feature)] = true;
}

bool TermStore::is_signed(TermId feature) const {
  return payload_of(feature) < signed_.size() && signed_[payload_of(feature)];
}

std::size_t TermStore::memory() const {
  return character_count_ + texts_.capacity() * sizeof(std::string_view) + symbols_.memory() +
         arena_.memory() + nodes_.memory();
}

TermId name_atom(const TermStore& store, TermId category) {
  category = store.untagged(store.bare(category));
  if (kind_of(category) == Kind::compound) return store.node(category).label();
  if (kind_of(category) == Kind::structure) category = store.node(category).value_of(kType);
  // An atom that is a type also unifies with the types above it.
  if (store.types() != nullptr && is_constant(category) && store.types()->find(category))
    return kAny;
  return is_constant(category) ? respell(category, Kind::atom) : kAny;
}

}  // namespace concord::detail
