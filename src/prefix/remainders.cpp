#include "prefix/remainders.hpp"

#include "lexicon/signs.hpp"

namespace concord::detail {

Remainders::Remainders(const GrammarModel& model, Unifier& unifier)
    : unifier_(unifier), store_(unifier.store()) {
  model.tdl ? void(omitted_ = omitted_for_surveys(model)) : void(restrictor_.emplace(unifier));
}

TermId Remainders::whole(const Rule& rule) {
  std::vector<TermId> parts{rule.mother};
  parts.insert(parts.end(), rule.daughters.begin(), rule.daughters.end());
  const TermId remainder = store_.compound(kGroup, parts);
  if (restrictor_) restrictor_->note_lists(remainder);
  return remainder;
}

TermId Remainders::surveyed(TermId category) {
  if (restrictor_) restrictor_->note_lists(category);
  unifier_.clear();
  return frozen(unifier_.instantiate(category)).value_or(category);
}

std::optional<TermId> Remainders::read(TermId remainder, TermId category) {
  return read(remainder, category, [this](Value a, Value b) {
    return restrictor_ ? unifier_.unify(a, b) : unifier_.unify_allowing_cycles(a, b);
  });
}

std::optional<TermId> Remainders::after_daughter(Parts remainder) {
  std::vector<Value> left{remainder[0]};
  for (std::size_t i = 2; i < remainder.size(); ++i) left.push_back(remainder[i]);
  return frozen(left.size() == 1 ? left[0] : unifier_.compound(kGroup, left));
}

std::optional<TermId> Remainders::frozen(Value value) {
  return restrictor_ ? restrictor_->restrict(value) : freezer_.freeze(unifier_, value);
}

}  // namespace concord::detail
