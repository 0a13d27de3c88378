#include "terms/block_freezer.hpp"

#include <algorithm>

#include <boost/container/small_vector.hpp>

#include "terms/types.hpp"

namespace concord::detail {

std::optional<TermId> BlockFreezer::freeze(Unifier& unifier, Value value) {
  unifier_ = &unifier;
  if (++walk_ == 0) {
    visits_.clear();
    walk_ = 1;
  }
  if (visits_.size() < unifier.mark().cells) visits_.resize(unifier.mark().cells);
  if (!survey(value, 0)) return std::nullopt;
  next_tag_ = 0;
  block_.clear();
  links_.clear();
  const Built top = build(value);
  return top.tags == 0 ? top.term : intern_block(top.term);
}

// Finds the cells that are reached twice, and fails at one that is reached from itself.
[[gnu::always_inline]] inline bool BlockFreezer::survey(Value value, std::size_t depth) {
  const std::optional<std::uint32_t> cell = unifier_->identity(value);
  if (!cell) return !unifier_->may_hold_cells(value) || survey_parts(value, depth);
  Visit& visit = visits_[*cell];
  if (visit.walk == walk_) return visit.is_shared = !visit.is_open;
  visit = {walk_, true};
  value = unifier_->value_in(*cell);
  const bool is_acyclic = !unifier_->may_hold_cells(value) || survey_parts(value, depth);
  visit.is_open = false;
  return is_acyclic;
}

bool BlockFreezer::survey_parts(Value value, std::size_t depth) {
  if (depth == kMaxValueDepth) throw_too_deep();
  const Parts parts = unifier_->parts(value);
  const std::span<const TermId> features = parts.features();
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (!is_node(parts[i].term) || (!features.empty() && is_omitted(features[i]))) continue;
    if (!survey(parts[i], depth + 1)) return false;
  }
  return true;
}

[[gnu::always_inline]] inline BlockFreezer::Built BlockFreezer::build(Value value) {
  const auto build_resolved = [this](Value resolved) {
    if (unifier_->may_hold_cells(resolved)) return build_parts(resolved);
    return Built{omitted_ == nullptr ? resolved.term : thinned(resolved.term)};
  };
  const std::optional<std::uint32_t> cell = unifier_->identity(value);
  if (!cell) return build_resolved(value);
  Visit& visit = visits_[*cell];
  if (std::exchange(visit.is_built, true)) return visit.built;
  const Built inner = build_resolved(unifier_->value_in(*cell));
  if (!visit.is_shared || (inner.tags == 0 && store_.is_closed(inner.term)))
    return visit.built = inner;
  const std::uint32_t tag = next_tag_++;
  return visit.built = write(Kind::shared, TermId{tag}, {&inner, 1}, {}, tag + 1);
}

BlockFreezer::Built BlockFreezer::build_parts(Value value) {
  using boost::container::default_init;
  const Parts parts = unifier_->parts(value);
  const bool is_structure = kind_of(value.term) == Kind::structure;
  boost::container::small_vector<Built, 16> kept(parts.size(), default_init);
  boost::container::small_vector<TermId, 16> features(parts.size(), default_init);
  std::size_t size = 0;
  std::uint32_t tags = 0;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const TermId feature = is_structure ? parts.features()[i] : kAny;
    if (is_structure && is_omitted(feature)) continue;
    const Built part = build(parts[i]);
    if (is_structure && part.tags == 0 && part.term == types_.usual_value(feature)) continue;
    tags = std::max(tags, part.tags);
    features[size] = feature;
    kept[size++] = part;
  }
  const std::span<const TermId> keys(features.data(), is_structure ? size : 0);
  if (tags > 0) return write(kind_of(value.term), parts.label(), {kept.data(), size}, keys, tags);
  boost::container::small_vector<TermId, 16> terms(size, default_init);
  for (std::size_t i = 0; i < size; ++i) terms[i] = kept[i].term;
  return {is_structure ? store_.structure(parts.label(), keys, {terms.data(), size})
                       : store_.compound(parts.label(), {terms.data(), size})};
}

inline BlockFreezer::Built BlockFreezer::write(Kind kind, TermId label,
                                               std::span<const Built> arguments,
                                               std::span<const TermId> features,
                                               std::uint32_t tags) {
  const auto offset = static_cast<std::uint32_t>(block_.size());
  block_.push_back(label);
  block_.push_back(Node::shape_of(kind, arguments.size()));
  block_.push_back(TermId{tags});
  for (const Built& argument : arguments) {
    if (argument.tags > 0) links_.push_back(static_cast<std::uint32_t>(block_.size()));
    block_.push_back(argument.term);
  }
  block_.insert(block_.end(), features.begin(), features.end());
  return {make_term(kind, offset), tags};
}

// A stored term without tags, less what is omitted.
TermId BlockFreezer::thinned(TermId term) {
  if (kind_of(term) == Kind::atom)
    return is_omitted(term) ? types_.constraint(types_.string_type()) : term;
  if (kind_of(term) != Kind::structure || store_.node(term).size() == 0) return term;
  if (const auto known = thinned_.find(term); known != thinned_.end()) return known->second;
  const TermId result = build_parts({term}).term;
  thinned_[result] = result;
  return thinned_[term] = result;
}

void BlockFreezer::move_block(std::uint32_t distance) {
  for (const std::uint32_t link : links_)
    block_[link] = TermId{static_cast<std::uint32_t>(block_[link]) + distance};
}

TermId BlockFreezer::intern_block(TermId top) {
  const std::uint32_t hash = Hasher().add_all(std::span<const TermId>(block_)).hash();
  const auto matches = [this](std::uint32_t number) {
    const auto [offset, size] = blocks_[number];
    if (size != block_.size()) return false;
    move_block(offset);
    const bool is_same = std::ranges::equal(block_, store_.block(offset, size));
    move_block(-offset);
    return is_same;
  };
  std::optional<std::uint32_t> number = block_numbers_.find(hash, matches);
  if (!number) {
    const auto size = static_cast<std::uint32_t>(block_.size());
    const std::uint32_t offset = store_.add_block(size);
    move_block(offset);
    std::ranges::copy(block_, store_.block(offset, size).begin());
    number = static_cast<std::uint32_t>(blocks_.size());
    blocks_.push_back({offset, size});
    block_numbers_.insert(hash, *number);
  }
  return make_term(kind_of(top), payload_of(top) + blocks_[*number].offset);
}

std::size_t BlockFreezer::memory() const {
  return blocks_.capacity() * sizeof(Block) + block_numbers_.memory() +
         thinned_.bucket_count() * sizeof(decltype(thinned_)::value_type);
}

}  // namespace concord::detail
