// The unifier's scratch memory: making values, and taking them back.
#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "concord/error.hpp"
#include "terms/unifier.hpp"

namespace concord::detail {

void throw_too_deep() {
  throw LimitError(Limit::size,
                   fmt::format("a value nests past the limit of {} levels", kMaxValueDepth));
}

void Unifier::check_limits() const {
  constexpr std::size_t kMaxParts = 50'000'000;
  if (depth_ == kMaxValueDepth) throw_too_deep();
  if (work_ - work_before_walk_ > kMaxParts) {
    throw LimitError(Limit::size, "a value is past the limit of 50 million parts");
  }
  pulse();
}

std::size_t Unifier::memory() const {
  return cells_.capacity() * sizeof(Cell) + trail_.capacity() * sizeof(trail_.front()) +
         drafts_.memory() +
         intersections_.bucket_count() * sizeof(decltype(intersections_)::value_type);
}

Value Unifier::variable(Value initial) {
  if (kind_of(initial.term) == Kind::shared) return initial;
  cells_.push_back({initial});
  return cell_value(static_cast<std::uint32_t>(cells_.size() - 1));
}

Value Unifier::draft(Kind kind, TermId label, std::span<const TermId> features,
                     std::span<const Value> arguments) {
  const std::size_t size = arguments.size();
  const std::uint32_t offset = drafts_.allocate(Node::kHeader + 2 * size + features.size());
  TermId* cells = drafts_.at(offset);
  cells[0] = label;
  cells[1] = Node::shape_of(kind, size);
  TermId* terms = cells + Node::kHeader;
  TermId* frames = std::ranges::copy(features, terms + size).out;
  for (std::size_t i = 0; i < size; ++i) {
    terms[i] = arguments[i].term;
    frames[i] = TermId{static_cast<std::uint32_t>(arguments[i].frame)};
  }
  return {make_term(kind, offset), kDraftFrame};
}

Value Unifier::compound(TermId functor, std::span<const Value> arguments) {
  const auto is_closed = [&](Value value) {
    return is_stored(value) && store_.is_closed(value.term);
  };
  if (!std::ranges::all_of(arguments, is_closed)) {
    return draft(Kind::compound, functor, {}, arguments);
  }
  // Interned at once, a long closed list never has to be walked.
  std::vector<TermId> terms(arguments.size());
  std::ranges::transform(arguments, terms.begin(), &Value::term);
  return {store_.compound(functor, terms)};
}

Value Unifier::list(std::span<const Value> elements, Value tail) {
  for (std::size_t i = elements.size(); i-- > 0;) {
    tail = compound(kCons, std::array{elements[i], tail});
  }
  return tail;
}

Value Unifier::structure(TermId label, std::span<const TermId> features,
                         std::span<const Value> values) {
  return draft(Kind::structure, label, features, values);
}

std::optional<Parts> Unifier::as_compound(Value value, TermId functor, std::size_t arity) {
  value = resolve(value);
  if (kind_of(value.term) != Kind::compound) return std::nullopt;
  const Parts found = parts(value);
  return found.label() == functor && found.size() == arity ? std::optional(found) : std::nullopt;
}

std::vector<Value> Unifier::take_elements(Value& list) {
  std::vector<Value> elements;
  while (const std::optional<Parts> pair = as_compound(list, kCons, 2)) {
    elements.push_back((*pair)[0]);
    list = (*pair)[1];
  }
  if (resolve(list).term == kNil) list = {kNil};
  return elements;
}

// Whatever is reached twice is tagged.
Value Unifier::with_all_tags(Value value) {
  const Value cell = variable(value);
  std::array<TermId, 2> twice{};
  freeze(std::array{cell, cell}, twice);
  const Value tagged = instantiate(twice[0]);
  if (!store_.is_closed(tagged.term)) unify(value, tagged);
  return tagged;
}

void Unifier::begin_walk() {
  work_before_walk_ = work_;
  if (++walk_ != 0) return;
  for (Cell& cell : cells_) cell.visit = 0;
  walk_ = 1;
}

void Unifier::undo(const Mark& mark) {
  for (; trail_.size() > mark.trail; trail_.pop_back()) {
    cells_[trail_.back().first].value = trail_.back().second;
  }
  cells_.resize(mark.cells);
  drafts_.rewind(mark.drafts);
}

void Unifier::clear() {
  cells_.clear();
  trail_.clear();
  drafts_.rewind({});
}

}  // namespace concord::detail
