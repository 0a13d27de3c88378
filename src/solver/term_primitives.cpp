// The primitives that test, compare, sort, build and take apart terms.
#include <algorithm>
#include <array>

#include "solver/goal_error.hpp"
#include "solver/primitives.hpp"
#include "terms/numbers.hpp"
#include "terms/walk.hpp"

namespace concord::detail {
namespace {

// What can still gain information comes first, as variables do, and in the order of its tags.
int rank_in_standard_order(TermId term) {
  switch (kind_of(term)) {
    case Kind::number:
      return 1;
    case Kind::atom:
      return 2;
    case Kind::compound:
      return 3;
    default:
      return 0;
  }
}

// Prolog's standard order of terms. Equal parts have equal ids, so only one path is followed.
std::strong_ordering standard_order(TermStore& store, TermId a, TermId b) {
  while (a != b) {
    if (const auto order = rank_in_standard_order(a) <=> rank_in_standard_order(b); order != 0) {
      return order;
    }
    if (kind_of(a) == Kind::atom) return store.text(a) <=> store.text(b);
    if (kind_of(a) == Kind::number) {
      const std::partial_ordering order = compare_numbers(store, a, b);
      if (order != 0) return order < 0 ? std::strong_ordering::less : std::strong_ordering::greater;
      return std::pair(is_integer(store, a), store.text(a)) <=>
             std::pair(is_integer(store, b), store.text(b));
    }
    const Node left = store.node(a);
    const Node right = store.node(b);
    if (kind_of(a) != Kind::compound) return left.tag() <=> right.tag();
    if (left.size() != right.size()) return left.size() <=> right.size();
    if (left.label() != right.label())
      return store.text(left.label()) <=> store.text(right.label());
    const auto [first, second] = std::ranges::mismatch(left.arguments(), right.arguments());
    a = *first;
    b = *second;
  }
  return std::strong_ordering::equal;
}

std::strong_ordering order_of(Call& call) { return standard_order(call.store(), call[0], call[1]); }

bool is_plain_atom(TermId term) { return kind_of(term) == Kind::atom && term != kNil; }

bool has_parts(Call& call) {
  const Kind kind = kind_of(call.store().untagged(call[0]));
  return kind == Kind::compound || kind == Kind::structure;
}

void compare_terms(Call& call) {
  const std::strong_ordering order = standard_order(call.store(), call[1], call[2]);
  call.answer({call.store().atom(order < 0 ? "<" : order > 0 ? ">" : "=")});
}

void functor_of_term(Call& call) {
  TermStore& store = call.store();
  if (is_constant(call[0])) return call.answer({kAny, call[0], call.make_integer(0)});
  if (kind_of(call[0]) == Kind::compound) {
    const Node node = store.node(call[0]);
    return call.answer({kAny, node.label(), call.make_integer(node.size())});
  }
  if (!call.is_unbound(call[0])) throw type_error(store, "compound", call[0]);
  const std::int64_t arity = call.integer(call[2]);
  if (!is_constant(call[1])) throw type_error(store, "atomic", call[1]);
  if (arity == 0) return call.answer({call[1]});
  if (arity < 0) throw type_error(store, "natural number", call[2]);
  if (kind_of(call[1]) != Kind::atom) throw type_error(store, "callable", call[1]);
  call.spend(static_cast<std::size_t>(arity));
  call.answer({store.compound(call[1], std::vector(static_cast<std::size_t>(arity), kAny))});
}

void argument_of_term(Call& call) {
  if (kind_of(call[1]) != Kind::compound) throw type_error(call.store(), "compound", call[1]);
  const std::span<const TermId> arguments = call.store().arguments(call[1]);
  if (call.is_unbound(call[0])) {
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      call.answer({call.make_integer(i + 1), kAny, arguments[i]});
    }
  } else if (const std::int64_t n = call.integer(call[0]); n > 0 && n <= std::ssize(arguments)) {
    call.answer({kAny, kAny, arguments[static_cast<std::size_t>(n - 1)]});
  }
}

void univ(Call& call) {
  TermStore& store = call.store();
  if (is_constant(call[0])) return call.answer({kAny, store.list(std::array{call[0]})});
  if (kind_of(call[0]) == Kind::compound) {
    const Node node = store.node(call[0]);
    return call.answer(
        {kAny, store.compound(kCons, {node.label(), call.make_list(node.arguments())})});
  }
  if (!call.is_unbound(call[0])) throw type_error(store, "compound", call[0]);
  const std::vector<TermId> parts = call.list(call[1]);
  if (parts.empty()) throw type_error(store, "list with a name", call[1]);
  if (parts.size() == 1 && is_constant(parts[0])) return call.answer({parts[0]});
  if (kind_of(parts[0]) != Kind::atom) throw type_error(store, "atom", parts[0]);
  call.answer({store.compound(parts[0], std::span(parts).subspan(1))});
}

void copy_term(Call& call) {
  TermStore& store = call.store();
  TermMap done;
  const TermId copy = rewrite(
      store, call[0], done, [&](TermId part) { return store.tag_count(part) > 0; },
      [](TermId part) { return part; },
      [&](TermId node, std::span<const TermId> parts) {
        if (kind_of(node) != Kind::shared) return store.rebuild(node, parts);
        return store.shared(store.node(call.make_variable()).tag(), parts[0]);
      });
  call.answer({kAny, copy});
}

void term_variables(Call& call) {
  std::vector<TermId> variables;
  for_each_part(call.store(), call[0], [&](TermId part) {
    if (kind_of(part) == Kind::shared && call.is_unbound(part)) variables.push_back(part);
    return call.store().tag_count(part) > 0;
  });
  call.answer({kAny, call.make_list(variables)});
}

// sort(Key, Order, List, Sorted), which is stable.
void sort_list(Call& call) {
  TermStore& store = call.store();
  const std::int64_t position = call.integer(call[0]);
  const std::string_view order = call.text(call[1]);
  if (order != "@<" && order != "@=<" && order != "@>" && order != "@>=") {
    throw type_error(store, "order", call[1]);
  }
  std::vector<TermId> terms = call.list(call[2]);
  const auto key = [&](TermId term) {
    if (position == 0) return term;
    const std::span<const TermId> arguments = store.arguments(term);
    if (position < 0 || position > std::ssize(arguments)) throw type_error(store, "compound", term);
    return arguments[static_cast<std::size_t>(position - 1)];
  };
  std::ranges::for_each(terms, key);
  const bool descends = order.starts_with("@>");
  std::ranges::stable_sort(terms, [&](TermId a, TermId b) {
    return standard_order(store, key(descends ? b : a), key(descends ? a : b)) < 0;
  });
  if (order.size() == 2) {
    const auto is_same = [&](TermId a, TermId b) { return key(a) == key(b); };
    terms.erase(std::unique(terms.begin(), terms.end(), is_same), terms.end());
  }
  call.answer({kAny, kAny, kAny, call.make_list(terms)});
}

// '$skip_list'(List, Length, Tail).
void skip_list(Call& call) {
  std::size_t length = 0;
  TermId rest = call[0];
  for (; call.store().is_compound(rest, kCons, 2); ++length) rest = call.store().arguments(rest)[1];
  call.spend(length / 4);
  call.answer({kAny, call.make_integer(length), rest});
}

// '$extend'(Closure, Arguments, Whole), from either side.
void extend_closure(Call& call) {
  TermStore& store = call.store();
  const std::vector<TermId> more = call.list(call[1]);
  const bool is_forward = !call.is_unbound(call[0]);
  const TermId known = is_forward ? call[0] : call[2];
  if (kind_of(known) != Kind::atom && kind_of(known) != Kind::compound) {
    throw type_error(store, "callable", known);
  }
  const TermId name = name_atom(store, known);
  std::vector<TermId> parts(store.arguments(known).begin(), store.arguments(known).end());
  if (is_forward) {
    parts.insert(parts.end(), more.begin(), more.end());
    return call.answer({kAny, kAny, store.compound(name, parts)});
  }
  if (parts.size() < more.size()) return;
  const std::span<const TermId> own = std::span(parts).first(parts.size() - more.size());
  call.answer({own.empty() ? name : store.compound(name, own),
               store.list(std::span(parts).last(more.size()))});
}

void throw_ball(Call& call) {
  if (call.is_unbound(call[0])) throw instantiation_error(call.store());
  const std::span<const TermId> parts = call.store().arguments(call[0]);
  if (parts.size() == 2 && parts[0] == call.store().atom("instantiation_error")) {
    throw instantiation_error(call.store());
  }
  throw GoalError({.message = "this goal threw " + excerpt(call.store(), call[0])}, call[0]);
}

}  // namespace

std::span<const Primitive> term_primitives() {
  constexpr Timing kOrderMatters = Timing::ordered;
  // clang-format off
  static constexpr auto kTable = std::to_array<Primitive>({
      {"var", 1, [](Call& c) { c.succeed_if(c.is_unbound(c[0])); }, kOrderMatters},
      {"nonvar", 1, [](Call& c) { c.succeed_if(!c.is_unbound(c[0])); }, kOrderMatters},
      {"atom", 1, [](Call& c) { c.succeed_if(is_plain_atom(c[0])); }, kOrderMatters},
      {"atomic", 1, [](Call& c) { c.succeed_if(is_constant(c[0])); }, kOrderMatters},
      {"number", 1, [](Call& c) { c.succeed_if(kind_of(c[0]) == Kind::number); }, kOrderMatters},
      {"integer", 1, [](Call& c) { c.succeed_if(is_integer(c.store(), c[0])); }, kOrderMatters},
      {"compound", 1, [](Call& c) { c.succeed_if(has_parts(c)); }, kOrderMatters},
      {"callable", 1, [](Call& c) { c.succeed_if(is_plain_atom(c[0]) || has_parts(c)); }, kOrderMatters},
      {"is_list", 1, [](Call& c) { c.succeed_if(c.store().elements(c[0]).has_value()); }, kOrderMatters},
      {"ground", 1, [](Call& c) { c.succeed_if(c.store().is_closed(c[0])); }, kOrderMatters},
      {"==", 2, [](Call& c) { c.succeed_if(c[0] == c[1]); }, kOrderMatters},
      {"\\==", 2, [](Call& c) { c.succeed_if(c[0] != c[1]); }, kOrderMatters},
      {"@<", 2, [](Call& c) { c.succeed_if(order_of(c) < 0); }, kOrderMatters},
      {"@>", 2, [](Call& c) { c.succeed_if(order_of(c) > 0); }, kOrderMatters},
      {"@=<", 2, [](Call& c) { c.succeed_if(order_of(c) <= 0); }, kOrderMatters},
      {"@>=", 2, [](Call& c) { c.succeed_if(order_of(c) >= 0); }, kOrderMatters},
      {"compare", 3, compare_terms, kOrderMatters},
      {"copy_term", 2, copy_term, kOrderMatters},
      {"term_variables", 2, term_variables, kOrderMatters},
      {"sort", 4, sort_list, kOrderMatters},
      {"$skip_list", 3, skip_list, kOrderMatters},
      {"functor", 3, functor_of_term},
      {"arg", 3, argument_of_term},
      {"=..", 2, univ},
      {"$extend", 3, extend_closure},
      {"throw", 1, throw_ball},
  });
  // clang-format on
  return kTable;
}

}  // namespace concord::detail
