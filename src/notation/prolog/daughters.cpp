#include "notation/prolog/daughters.hpp"

#include <array>
#include <string>
#include <utility>

#include "grammar/marks.hpp"
#include "notation/fault.hpp"
#include "solver/control.hpp"
#include "text/unicode.hpp"

namespace concord::detail {

std::optional<char> repetition_in(Unifier& unifier, Value value) {
  value = unifier.resolve(value);
  if (kind_of(value.term) != Kind::compound || unifier.parts(value).size() != 1)
    return std::nullopt;
  const std::string_view name = unifier.store().text(unifier.parts(value).label());
  return name == "?" || name == "*" || name == "+" ? std::optional(name[0]) : std::nullopt;
}

Value unmarked(Unifier& unifier, Value value) {
  while (const std::optional<Parts> pair = unifier.as_compound(value, kMark, 2)) value = (*pair)[0];
  return value;
}

void DaughterReader::add(Value value, std::optional<Value> mark) {
  if (mark) value = unifier_.compound(kMark, {value, *mark});
  parts_.push_back(value);
  part(value, 0);
}

std::optional<Order> DaughterReader::finish() {
  if (order_.is_plain()) return std::nullopt;
  order_ = OrderBuilder();
  daughters_.clear();
  marks_.clear();
  return order_.finish(joined({parts_.data(), parts_.size()}, 0));
}

std::vector<Value> DaughterReader::marks() const {
  std::vector<Value> all(marks_.empty() ? 0 : daughters_.size(), Value{kUnmarked});
  for (const auto& [daughter, mark] : marks_) all[daughter] = mark;
  return all;
}

void DaughterReader::add_words(Value words) {
  const TermId resolved = unifier_.resolve(words).term;
  add(is_constant(resolved) && resolved != kNil ? unifier_.list({&words, 1}) : words);
}

DaughterReader::Fragment DaughterReader::part(Value value, std::size_t depth) {
  if (++depth > kMaxNesting) throw Error(nesting_fault({}).message);
  if (unifier_.resolve(value).term == kNil || unifier_.as_compound(value, kCons, 2))
    return words(value);
  if (unifier_.as_compound(value, kAnd, 2)) return joined(conjuncts(unifier_, value), depth);
  if (unifier_.as_compound(value, kOr, 2)) return alternatives(value, depth);
  if (const auto pair = unifier_.as_compound(value, kMark, 2)) return marked(*pair, depth);
  if (unifier_.as_compound(value, kBraces, 1) || unifier_.as_compound(value, kAt, 2)) {
    throw Error("a goal gave this rule more goals among its daughters, which cannot be honoured");
  }
  const std::optional<char> repeat = is_plain_ ? std::nullopt : repetition_in(unifier_, value);
  if (!repeat) return daughter(value);
  const std::uint32_t first = order_.daughter_count();
  order_.write(std::string{*repeat, '('});
  Fragment inner = part(unifier_.parts(unifier_.resolve(value))[0], depth);
  order_.write(")");
  if (*repeat != '?') inner = order_.repeated(std::move(inner), first);
  return *repeat == '+' ? inner : order_.optional(std::move(inner));
}

DaughterReader::Fragment DaughterReader::marked(Parts pair, std::size_t depth) {
  const std::optional<Value> outer = std::exchange(mark_, pair[1]);
  Fragment result = part(pair[0], depth);
  mark_ = outer;
  return result;
}

DaughterReader::Fragment DaughterReader::joined(std::span<const Value> parts, std::size_t depth) {
  Fragment result = part(parts.front(), depth);
  for (const Value each : parts.subspan(1)) {
    order_.write(", ");
    result = order_.sequence(std::move(result), part(each, depth));
  }
  return result;
}

DaughterReader::Fragment DaughterReader::alternatives(Value choice, std::size_t depth) {
  const std::vector<Value> ways = operands_of(unifier_, kOr, choice);
  order_.write("(");
  Fragment result = part(ways.front(), depth);
  for (const Value each : std::span(ways).subspan(1)) {
    order_.write(" ; ");
    result = order_.alternative(std::move(result), part(each, depth));
  }
  order_.write(")");
  return result;
}

DaughterReader::Fragment DaughterReader::words(Value list) {
  Fragment result;
  const auto append = [&](Value value) {
    const bool is_later = !result.may_be_empty;
    if (is_later) order_.write(", ");
    result = order_.sequence(std::move(result), daughter(value, is_later));
  };
  for (const Value each : unifier_.take_elements(list)) {
    const TermId term = unifier_.resolve(each).term;
    if (unifier_.as_compound(each, kMark, 2))
      throw Error("the mark of a word stands after its list, as in [to]@mark");
    const std::vector<std::string_view> tokens =
        is_constant(term) ? split_at_space(store_.text(term)) : std::vector<std::string_view>();
    for (const std::string_view token : tokens) append({store_.word(token)});
    if (!tokens.empty()) continue;
    const bool is_type = kind_of(term) == Kind::structure && store_.types() != nullptr &&
                         unifier_.parts(unifier_.resolve(each)).size() == 0;
    has_impossible_word_ |= term != kAny && kind_of(term) != Kind::set && !is_type;
    append(unifier_.compound(kToken, {each}));
  }
  if (list.term != kNil) {
    has_impossible_word_ |= unifier_.resolve(list).term != kAny;
    append(unifier_.compound(kTokens, {list}));
  }
  if (result.may_be_empty) order_.write("[]");
  return result;
}

DaughterReader::Fragment DaughterReader::daughter(Value value, bool continues_word) {
  if (mark_) marks_.emplace_back(daughters_.size(), continues_word ? Value{kContinuation} : *mark_);
  daughters_.push_back(value);
  return order_.daughter();
}

}  // namespace concord::detail
