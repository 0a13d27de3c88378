#include "prefix/remainders.hpp"

#include "lexicon/signs.hpp"

namespace concord::detail {

Remainders::Remainders(const GrammarModel& model, Unifier& unifier)
    : unifier_(unifier),
      store_(unifier.store()),
      omitted_(model.tdl ? omitted_for_surveys(model) : std::vector<bool>()),
      restrictor_(model, unifier),
      is_tdl_(model.tdl != nullptr) {}

TermId Remainders::whole(const Rule& rule) {
  std::vector<TermId> parts{rule.mother};
  parts.insert(parts.end(), rule.daughters.begin(), rule.daughters.end());
  const TermId remainder = store_.compound(kGroup, parts);
  if (!is_tdl_) restrictor_.note_lists(remainder);
  return remainder;
}

TermId Remainders::surveyed(TermId category) {
  restrictor_.note_lists(category);
  unifier_.clear();
  return frozen(unifier_.instantiate(category)).value_or(category);
}

TermId Remainders::shortened(TermId term) {
  if (!is_tdl_) return term;
  unifier_.clear();
  return frozen(restrictor_.restrict(unifier_.instantiate(term))).value_or(term);
}

std::optional<TermId> Remainders::read(TermId remainder, TermId category) {
  return read(remainder, category, [this](Value a, Value b) {
    return is_tdl_ ? unifier_.unify_allowing_cycles(a, b) : unifier_.unify(a, b);
  });
}

std::optional<TermId> Remainders::after_daughter(Parts remainder) {
  std::vector<Value> left{remainder[0]};
  for (std::size_t i = 2; i < remainder.size(); ++i) left.push_back(remainder[i]);
  return frozen(left.size() == 1 ? left[0] : unifier_.compound(kGroup, left));
}

std::optional<TermId> Remainders::frozen(Value value) {
  return is_tdl_ ? freezer_.freeze(unifier_, value) : unifier_.freeze(restrictor_.restrict(value));
}

}  // namespace concord::detail
