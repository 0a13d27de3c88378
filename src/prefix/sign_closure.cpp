#include "prefix/sign_closure.hpp"

#include <algorithm>

#include "lexicon/signs.hpp"

namespace concord::detail {

SignClosure::SignClosure(const GrammarModel& model, Unifier& unifier, Watch& watch)
    : unifier_(unifier), watch_(watch), remainders_(model, unifier), sieve_(unifier.store()) {
  model.rules.for_each([&](RuleId, const Rule& rule) {
    if (!rule.is_lexical() && !is_word_sign(model.store, rule.mother))
      openings_.push_back(member(remainders_.whole(rule), {}));
  });
  for (const TermId root : roots_of(model))
    openings_.push_back(member(remainders_.of_root(root), {}));
}

SignClosure::Member SignClosure::member(TermId term, std::optional<Symbol> symbol) {
  const TermId compared = remainders_.is_remainder(term) ? remainders_.next_daughter(term) : term;
  return {term, sieve_.row_of(compared), symbol};
}

SignClosure::Symbol SignClosure::add_word(TermId category, std::size_t length) {
  const auto [known, is_new] = words_.try_emplace(category);
  if (is_new) known->second = add(remainders_.surveyed(category), length);
  return known->second;
}

SignClosure::Symbol SignClosure::add(TermId term, std::size_t length) {
  if (const auto known = symbols_.find(term); known != symbols_.end()) return known->second;
  const TermId kept = remainders_.shortened(term);
  const auto [known, is_new] = symbols_.try_emplace(kept, symbols_.size());
  const Symbol symbol = known->second;
  symbols_.emplace(term, symbol);
  if (!is_new) return symbol;
  if (layers_.size() <= length) layers_.resize(length + 1);
  Layer& layer = layers_[length];
  (remainders_.is_remainder(kept) ? layer.remainders : layer.categories)
      .push_back(member(kept, symbol));
  return symbol;
}

std::optional<std::size_t> SignClosure::close(std::size_t max_length) {
  work_before_ = unifier_.work();
  for (std::size_t length = 1; length <= max_length && length < 2 * layers_.size(); ++length) {
    if (!fill(length)) return length - 1;
  }
  return std::nullopt;
}

// The layers grow and move meanwhile, so they are read by number.
bool SignClosure::fill(std::size_t length) {
  for (std::size_t left = 1; left < std::min(length, layers_.size()); ++left) {
    const std::size_t right = length - left;
    for (std::size_t i = 0; right < layers_.size() && i < layers_[left].remainders.size(); ++i) {
      if (is_spent()) return false;
      for (std::size_t j = 0; j < layers_[right].categories.size(); ++j)
        read(layers_[left].remainders[i], layers_[right].categories[j], length);
    }
  }
  for (std::size_t i = 0; length < layers_.size() && i < layers_[length].categories.size(); ++i) {
    if (is_spent()) return false;
    for (const Member opening : openings_) read(opening, layers_[length].categories[i], length);
  }
  return true;
}

void SignClosure::read(Member remainder, Member category, std::size_t length) {
  constexpr std::size_t kStepsOfReading = 64;
  watch_.tick();
  if (!sieve_.may_pass(remainder.row, category.row, 0) ||
      !sieve_.clashes(remainder.row, category.row, 0))
    return;
  watch_.tick(kStepsOfReading);
  if (const std::optional<TermId> next = remainders_.read(remainder.term, category.term))
    productions_.push_back({add(*next, length), remainder.symbol, category.symbol.value_or(0)});
}

// These come to a few seconds, on any machine the same work.
bool SignClosure::is_spent() const {
  constexpr std::size_t kMostWork = 60'000'000;
  constexpr std::size_t kMostProductions = 80'000;
  return unifier_.work() - work_before_ + sieve_.work() > kMostWork ||
         productions_.size() > kMostProductions;
}

std::vector<SignClosure::Production> SignClosure::useful_productions() const {
  std::vector<std::vector<Production>> by_mother(symbols_.size());
  for (const Production& each : productions_) by_mother[each.mother].push_back(each);
  std::vector<Production> useful = std::exchange(by_mother[kSentence], {});
  for (std::size_t i = 0; i < useful.size(); ++i) {
    for (const Symbol symbol : {useful[i].remainder.value_or(kSentence), useful[i].daughter})
      std::ranges::copy(std::exchange(by_mother[symbol], {}), std::back_inserter(useful));
  }
  return useful;
}

std::size_t SignClosure::memory() const {
  return sieve_.memory() + productions_.capacity() * sizeof(Production);
}

}  // namespace concord::detail
