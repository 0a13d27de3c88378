#include "chart/followers.hpp"

#include <algorithm>
#include <utility>

namespace concord::detail {

Followers::Followers(const GrammarModel& model) : uses_(model.index.category_names()) {
  const auto name_of = [&](TermId term) { return model.index.name_of(model.store, term); };
  model.rules.for_each([&](RuleId, const Rule& rule) {
    const bool is_free = rule.order != nullptr && rule.order->is_free();
    for (std::uint32_t i = 0; i < rule.daughters.size(); ++i) {
      const Name daughter = name_of(rule.daughters[i]);
      if (model.index.is_word(daughter)) continue;
      Uses& uses = at(daughter);
      if (is_free || rule.may_end_after(Dot{i})) uses.mothers.insert(name_of(rule.mother));
      if (is_free) {
        for (const TermId other : rule.daughters) uses.next.insert(name_of(other));
        continue;
      }
      for (const Move& move : rule.moves_after(Dot{i}))
        uses.next.insert(name_of(rule.daughters[move.to.daughter]));
    }
  });
}

// Any phrase may be a daughter of open name. A mother of open name may be followed by anything, and
// the look-ahead always admits that name.
std::vector<Name> Followers::find_followers(Name phrase) {
  std::set<Name> followers;
  std::set<Name> reached{phrase, Name::open};
  if (phrase == Name::open) return {Name::open};
  for (std::vector agenda{phrase, Name::open}; !agenda.empty();) {
    const Uses& uses = at(agenda.back());
    agenda.pop_back();
    followers.insert(uses.next.begin(), uses.next.end());
    for (const Name mother : uses.mothers) {
      if (mother == Name::open) return {Name::open};
      if (reached.insert(mother).second) agenda.push_back(mother);
    }
  }
  return {followers.begin(), followers.end()};
}

bool Followers::may_end_here(Name phrase, const LookAhead& look_ahead) {
  Uses& uses = at(phrase);
  if (std::exchange(uses.asked, moment_) == moment_) return uses.answer;
  if (!uses.followers) uses.followers = find_followers(phrase);
  return uses.answer = std::ranges::any_of(*uses.followers,
                                           [&](Name next) { return look_ahead.admits(next); });
}

}  // namespace concord::detail
