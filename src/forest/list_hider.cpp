#include "forest/list_hider.hpp"

#include <algorithm>

#include "grammar/tdl_grammar.hpp"

namespace concord::detail {
namespace {

// The one feature of a stand-in. No TDL grammar can write it.
constexpr TermId kOpenEnd = kSlash;

}  // namespace

ListHider::ListHider(const GrammarModel& model, Unifier& unifier, BlockFreezer& freezer)
    : grammar_(*model.tdl),
      unifier_(unifier),
      store_(unifier.store()),
      types_(*store_.types()),
      freezer_(freezer),
      cons_(types_.find(grammar_.lists.cons)) {}

Value ListHider::open(TermId phrase) {
  const Value whole = unifier_.instantiate(phrase);
  if (kind_of(phrase) != Kind::compound) return whole;
  const Parts parts = unifier_.parts(whole);
  for (std::size_t i = 1; i < parts.size(); ++i)
    stand_ins_.emplace_back(parts[i], unifier_.parts(unifier_.resolve(parts[i])).label());
  return parts[0];
}

// Two that have met are one cell, even if their unification then failed.
void ListHider::check_stand_ins() {
  std::set<std::optional<std::uint32_t>> cells;
  for (const auto& [value, label] : std::exchange(stand_ins_, {})) {
    const Parts now = unifier_.parts(unifier_.resolve(value));
    if (now.label() != label || now.size() != 1 || !cells.insert(unifier_.identity(value)).second)
      throw Unsure{};
  }
}

TermId ListHider::apply(const Rule& rule, std::span<const TermId> daughters) {
  unifier_.clear();
  const Frame frame = unifier_.open_frame(rule.tag_count);
  bool fits = true;
  for (std::size_t i = 0; i < daughters.size() && fits; ++i)
    fits = unifier_.unify_allowing_cycles({rule.daughters[i], frame}, open(daughters[i]));
  check_stand_ins();
  const std::optional<TermId> mother =
      fits ? freezer_.freeze(unifier_, {rule.mother, frame}) : std::nullopt;
  if (!mother) return kAny;
  return value_of(*mother, kLexical) == kTrue ? *mother : hide(*mother);
}

bool ListHider::unifies(TermId root, TermId phrase) {
  unifier_.clear();
  const bool fits = unifier_.unify(unifier_.instantiate(root), open(phrase));
  check_stand_ins();
  return fits;
}

void ListHider::check_for_cycles() const {
  for (const Type dropped : dropped_) {
    for (const Type holder : holders_) {
      if (types_.meet(dropped, holder)) throw Unsure{};
    }
  }
}

bool ListHider::is_cons(TermId term) const {
  return cons_ && types_.is_subtype(types_.type_of(store_, term), *cons_);
}

TermId ListHider::value_of(TermId term, TermId feature) const {
  term = store_.untagged(term);
  return kind_of(term) == Kind::structure ? store_.node(term).value_of(feature) : kAny;
}

// Those at either end of an omitted difference list.
boost::unordered_flat_set<TermId> ListHider::lists_in(TermId sign) const {
  const std::vector<bool>& omitted = grammar_.omitted_for_packing;
  boost::unordered_flat_set<TermId> lists;
  for_each_part(store_, sign, [&](TermId part) {
    if (store_.tag_count(part) == 0) return false;
    for (const TermId feature : store_.node(part).features()) {
      if (payload_of(feature) >= omitted.size() || !omitted[payload_of(feature)]) continue;
      for (const TermId end : {grammar_.lists.members, grammar_.lists.last}) {
        const TermId list = value_of(value_of(part, feature), end);
        if (is_cons(list) && store_.tag_count(store_.untagged(list)) > 0) lists.insert(list);
      }
    }
    return true;
  });
  return lists;
}

TermId ListHider::stand_in_for(TermId list, const boost::unordered_flat_set<TermId>& lists) {
  const auto note_shared = [&](TermId part) {
    if (kind_of(part) == Kind::shared) dropped_.insert(types_.type_of(store_, part));
    return store_.tag_count(part) > 0;
  };
  TermId end = list;
  while (is_cons(end)) {
    if (const TermId open_end = value_of(end, kOpenEnd); open_end != kAny) {
      end = open_end;
      continue;
    }
    if (!lists.contains(end)) note_shared(end);
    const Node cell = store_.node(store_.untagged(end));
    for (std::size_t i = 0; i < cell.size(); ++i) {
      if (cell.features()[i] != grammar_.lists.rest)
        for_each_part(store_, cell.arguments()[i], note_shared);
    }
    end = cell.value_of(grammar_.lists.rest);
  }
  if (end == kAny || store_.tag_count(store_.untagged(end)) > 0) throw Unsure{};
  holders_.insert(types_.type_of(store_, list));
  return store_.structure(store_.node(store_.untagged(list)).label(), {&kOpenEnd, 1}, {&end, 1});
}

TermId ListHider::hide(TermId sign) {
  const boost::unordered_flat_set<TermId> lists = lists_in(sign);
  const auto is_list = [&](TermId part) {
    return lists.contains(part) || value_of(part, kOpenEnd) != kAny;
  };
  std::vector<TermId> group(1);
  TermMap stand_ins;
  const auto replace = [&](TermId part) {
    if (!is_list(part)) return part;
    const auto [known, is_new] = stand_ins.try_emplace(part);
    const auto tag = static_cast<std::uint32_t>(store_.tag_count(sign) + group.size() - 1);
    if (is_new) known->second = group.emplace_back(store_.shared(tag, stand_in_for(part, lists)));
    return known->second;
  };
  const auto rebuild = [&](TermId part, std::span<const TermId> arguments) {
    if (std::ranges::equal(arguments, store_.node(part).arguments())) return part;
    holders_.insert(types_.type_of(store_, part));
    return store_.rebuild(part, arguments);
  };
  TermMap done;
  const TermId hidden = rewrite(
      store_, sign, done, [&](TermId part) { return store_.tag_count(part) > 0 && !is_list(part); },
      replace, rebuild);
  group.front() = hidden;
  unifier_.clear();
  return freezer_.freeze(unifier_, unifier_.instantiate(store_.compound(kGroup, group)))
      .value_or(kAny);
}

}  // namespace concord::detail
