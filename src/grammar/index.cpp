#include "grammar/index.hpp"

#include <algorithm>

namespace concord::detail {

RuleIndex::RuleIndex(const TermStore& store, const Rules& rules, TermId start) {
  number_names(store, rules, start);
  find_nullable(store, rules);
  const std::size_t all_names = category_names_ + store.symbol_count();
  by_mother_ = {
      category_names_, [&](auto add) {
        rules.for_each([&](RuleId id, const Rule& rule) { add(name_of(store, rule.mother), id); });
      }};
  by_opening_ = {all_names, [&](auto add) {
                   rules.for_each([&](RuleId id, const Rule& rule) {
                     boost::container::small_vector<Name, 4> seen;
                     for (const Move& move : rule.moves_after({})) {
                       const Name name = name_of(store, rule.daughters[move.to.daughter]);
                       if (std::ranges::find(seen, name) != seen.end()) continue;
                       seen.push_back(name);
                       add(name, id);
                     }
                   });
                 }};
  links_ = {all_names, [&](auto add) {
              rules.for_each([&](RuleId, const Rule& rule) {
                const Name mother = name_of(store, rule.mother);
                for_each_corner(store, rule, [&](Name corner) { add(corner, mother); });
              });
            }};
}

Name RuleIndex::name_of(const TermStore& store, TermId term) const {
  if (kind_of(term) == Kind::word) {
    return Name{static_cast<std::uint32_t>(category_names_ + payload_of(term))};
  }
  const bool is_own_name = kind_of(term) == Kind::atom && store.types() == nullptr;
  const TermId atom = is_own_name ? term : name_atom(store, term);
  if (atom == kAny) return Name::open;
  return payload_of(atom) < names_.size() ? names_[payload_of(atom)] : Name::foreign;
}

void RuleIndex::number_names(const TermStore& store, const Rules& rules, TermId start) {
  names_.assign(store.symbol_count(), Name::foreign);
  words_.assign(store.symbol_count(), false);
  const auto number = [&](TermId term) {
    if (kind_of(term) == Kind::word) {
      words_[payload_of(term)] = true;
    } else if (name_of(store, term) == Name::foreign) {
      names_[payload_of(name_atom(store, term))] =
          Name{static_cast<std::uint32_t>(category_names_++)};
    }
  };
  number(start);
  rules.for_each([&](RuleId id, const Rule& rule) {
    number(rule.mother);
    std::ranges::for_each(rule.daughters, number);
    if (rule.may_end_after({})) empty_rules_.push_back(id);
  });
}

template <typename Visit>
bool RuleIndex::for_each_corner(const TermStore& store, const Rule& rule, Visit visit) const {
  const auto is_passable = [&](std::size_t daughter) {
    const Name name = name_of(store, rule.daughters[daughter]);
    visit(name);
    return is_nullable(name);
  };
  if (rule.order == nullptr || rule.order->is_free()) {
    bool all = true;
    for (std::size_t i = 0; i < rule.daughters.size() && (all || rule.order != nullptr); ++i) {
      all = is_passable(i) && all;
    }
    return all;
  }
  bool may_end = false;
  std::vector<bool> reached(rule.daughters.size());
  for (std::vector<std::optional<Dot>> dots(1); !dots.empty();) {
    const std::optional<Dot> dot = dots.back();
    dots.pop_back();
    may_end = may_end || rule.may_end_after(dot);
    for (const Move& move : rule.moves_after(dot)) {
      if (reached[move.to.daughter]) continue;
      reached[move.to.daughter] = true;
      if (is_passable(move.to.daughter)) dots.emplace_back(move.to);
    }
  }
  return may_end;
}

void RuleIndex::find_nullable(const TermStore& store, const Rules& rules) {
  nullable_.assign(category_names_, false);
  if (empty_rules_.empty()) return;
  const Buckets<Name, RuleId> users(category_names_, [&](auto add) {
    rules.for_each([&](RuleId id, const Rule& rule) {
      for (const TermId daughter : rule.daughters) {
        if (kind_of(daughter) != Kind::word) add(name_of(store, daughter), id);
      }
    });
  });
  std::vector<RuleId> agenda = empty_rules_;
  const auto mark = [&](Name name) {
    if (is_nullable(name)) return;
    nullable_[static_cast<std::size_t>(name)] = true;
    agenda.insert(agenda.end(), users[name].begin(), users[name].end());
  };
  mark(Name::open);
  while (!agenda.empty()) {
    const Rule rule = rules[agenda.back()];
    agenda.pop_back();
    if (!for_each_corner(store, rule, [](Name) {})) continue;
    const Name mother = name_of(store, rule.mother);
    if (mother == Name::open) return nullable_.assign(category_names_, true);
    mark(mother);
  }
}

}  // namespace concord::detail
